import { range } from 'd3-array';
import { expect, test } from 'vitest';
import { flagMeanings } from '../../src/main/products/flag-meanings';
import { Session } from '../../src/main/questions/session';
import { flagHolds } from '../../src/shared/model/products';
import { writeL2p, writeL4 } from '../support/write-scenes';

const place = { lat: () => 10, lon: (_, col) => 200 + col };
const packed = (values, attributes) => ({
  values: Int16Array.from(values),
  attributes: {
    _FillValue: Int16Array.of(-32768),
    scale_factor: Float32Array.of(0.01),
    ...attributes,
  },
});

test('an L2P is unpacked by the CF rule, with the reason for each gap', async () => {
  const path = await writeL2p(1, 3, {
    ...place,
    sea_surface_temperature: packed([1000, -32768, 5001], {
      add_offset: Float32Array.of(273.15),
      valid_max: Int16Array.of(5000),
    }),
    dt_analysis: packed([-50, 0, 0]),
  });
  const session = await Session.open([path]);
  expect(session.probe({ judge: 'producer' }, 0, 0)).toMatchObject({
    time: '2017-01-01T00:00:00.000Z',
    values: { sst: 283.15, sst_reference: 283.65, lon: -160, quality: 5 },
    screened: false,
  });
  expect([1, 2].map((col) => session.probe({}, 0, col).missing.sst)).toEqual([
    'fill',
    'out of range',
  ]);
});

test('repeated flag names stay distinct, and bit 31 decodes', () => {
  const attributes = { flag_meanings: 'SPARE HIGH_GLINT SPARE', flag_masks: [1, 2, -2147483648] };
  const set = flagMeanings({ attributes }).filter((flag) => flagHolds(flag, -2147483646));
  expect(set.map(({ meaning }) => meaning)).toEqual(['HIGH GLINT', 'SPARE (bit 31)']);
});

async function referenceAt(points, grid) {
  const swath = await writeL2p(1, points.length, {
    lat: (_, col) => points[col][0],
    lon: (_, col) => points[col][1],
    sea_surface_temperature: () => 290,
  });
  return [...(await Session.open([grid, swath])).run({}).scene.values('sst_reference')];
}

test.each([
  ['ascending, from -180', range(-9.5, 10), range(-179.5, 180)],
  ['descending, from 0', range(9.5, -10, -1), range(0.5, 360)],
])('bilinear interpolation is exact on a saddle across both seams (%s)', async (_, lats, lons) => {
  const saddle = (lat, lon) => {
    const east = lon - 180 * Math.round(lon / 180);
    return 290 + 0.5 * lat + 0.25 * east + 0.125 * lat * east;
  };
  const points = [
    [1.25, 179.75],
    [-3.75, -179.875],
    [2, 180],
    [0.25, -0.25],
    [7.125, 0.375],
  ];
  const values = await referenceAt(points, await writeL4(lats, lons, saddle));
  for (const [at, point] of points.entries()) expect(values[at]).toBeCloseTo(saddle(...point), 4);
});

test('beside land the sea corners count; beyond a regional grid there is no value', async () => {
  const grid = await writeL4(
    [0, 1],
    [10, 11],
    (lat, lon) => (lon === 11 ? Number.NaN : 10 + 2 * lat),
    { units: 'degree_C' },
  );
  const [coastal, ...others] = await referenceAt(
    [
      [0.25, 10.5],
      [0.5, 11.2],
      [0.5, 9],
      [2, 10],
    ],
    grid,
  );
  expect(coastal).toBeCloseTo(283.65, 4);
  expect(others).toEqual([Number.NaN, Number.NaN, Number.NaN]);
});

test('an uneven axis is followed', async () => {
  const grid = await writeL4([0, 1, 3], [0, 1], (lat) => 290 + lat);
  expect(await referenceAt([[2.5, 0.5]], grid)).toEqual([292.5]);
});

test('units that are no temperature are refused', async () => {
  const grid = await writeL4([0, 1], [0, 1], () => 60, { units: 'counts' });
  await expect(Session.open([grid])).rejects.toThrow(/counts/);
});
