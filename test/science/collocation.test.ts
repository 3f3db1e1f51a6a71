import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { basinOf } from '../../src/main/collocation/basins';
import { collocateLidar } from '../../src/main/collocation/lidar-pixels';
import { summariseColumn } from '../../src/main/collocation/lidar-track';
import { PixelIndex } from '../../src/main/collocation/pixel-index';
import { iceSaturationHpa } from '../../src/main/physics/cirrus/atmospheres';
import { iceRadiusUm } from '../../src/main/physics/cirrus/slab';
import { toVectors } from '../../src/shared/model/sphere';

const RADIANS = Math.PI / 180;
const SIZE = 40;

/** Spherical trigonometry, which the code under test does not use. */
function travel([lat, lon], bearing, km) {
  const [from, arc] = [lat * RADIANS, km / 6371];
  const to = Math.asin(
    Math.sin(from) * Math.cos(arc) + Math.cos(from) * Math.sin(arc) * Math.cos(bearing),
  );
  const east = Math.atan2(
    Math.sin(bearing) * Math.sin(arc) * Math.cos(from),
    Math.cos(arc) - Math.sin(from) * Math.sin(to),
  );
  return [to / RADIANS, ((lon + east / RADIANS + 540) % 360) - 180].map(Math.fround);
}

function haversine([lat0, lon0], [lat1, lon1]) {
  const half = (deg) => Math.sin((deg * RADIANS) / 2) ** 2;
  return (
    2 *
    6371 *
    Math.asin(
      Math.sqrt(
        half(lat1 - lat0) + Math.cos(lat0 * RADIANS) * Math.cos(lat1 * RADIANS) * half(lon1 - lon0),
      ),
    )
  );
}

/** The height of the triangle over the step, or the nearer end if the foot lies beyond it. */
function toStepKm(place, from, to) {
  const [a, b, step] = [haversine(place, from), haversine(place, to), haversine(from, to)];
  const foot = (a * a - b * b + step * step) / (2 * step);
  return foot < 0 || foot > step ? Math.min(a, b) : Math.sqrt(Math.max(0, a * a - foot * foot));
}

function trackOf(places) {
  return {
    product: 'test',
    detail: 3,
    records: places.length,
    lat: Float32Array.from(places, ([lat]) => lat),
    lon: Float32Array.from(places, ([, lon]) => lon),
    times: new Float64Array(places.length),
  };
}

test('the indexed search equals brute force, over the poles and the date line, and across files', () => {
  const within = (min, max) => fc.double({ min, max, noNaN: true });
  const centres = fc.oneof(
    fc.constantFrom([89.99, 10], [-89.99, -100], [0, 180], [60, -179.99]),
    fc.tuple(within(-89, 89), within(-180, 180)),
  );
  fc.assert(
    fc.property(
      centres,
      within(0, 6.28),
      within(0.5, 6),
      fc.integer({ min: 1, max: 12 }),
      (centre, bearing, km, cut) => {
        const pixels = Array.from({ length: SIZE * SIZE }, (_, index) => {
          const [down, across] = [Math.floor(index / SIZE) - 19.3, (index % SIZE) - 19.6];
          return travel(centre, Math.atan2(across, down), Math.hypot(across, down));
        });
        const line = Array.from({ length: 13 }, (_, record) =>
          travel(centre, bearing, 5 * (record - 6.2)),
        );
        const { lat, lon } = trackOf(pixels);
        const index = new PixelIndex(toVectors(lat, lon), SIZE, SIZE);
        const tracks = [trackOf(line.slice(cut)), trackOf(line.slice(0, cut))];
        const found = collocateLidar(tracks, { index, timeAt: () => 0, km, windowMs: 1 });

        const wrong = pixels.filter((place, pixel) => {
          const expectedKm = Math.min(
            ...line.slice(1).map((to, at) => toStepKm(place, line[at], to)),
          );
          // Positions are 32-bit, which is good to a few metres.
          if (Math.abs(expectedKm - km) < 0.005) return false;
          const match = found.get(pixel);
          if (!match) return expectedKm < km;
          const own = haversine(place, [
            match.track.lat[match.record],
            match.track.lon[match.record],
          ]);
          const nearest = Math.min(...line.map((record) => haversine(place, record)));
          return (
            expectedKm > km ||
            Math.abs(match.distanceKm - expectedKm) > 0.005 ||
            own > nearest + 0.01
          );
        });
        expect(wrong).toEqual([]);
        expect(found.size).toBeGreaterThan(20);
      },
    ),
    { numRuns: 60 },
  );
});

describe('a column of layers', () => {
  const cloud = (celsius, depth, more) => ({
    type: 'cloud',
    topKm: 12,
    topTemperatureK: 273.15 + celsius,
    opticalDepth: Math.fround(depth),
    ...more,
  });
  test.each([
    [
      'depths add up',
      [cloud(-70, 0.1), cloud(-37, 0.2)],
      { class: 'thin_cirrus', subvisual: false },
    ],
    ['past 0.3', [cloud(-70, 0.1), cloud(-40, 0.21)], { class: 'other_cirrus' }],
    ['under 0.03', [cloud(-70, 0.029)], { subvisual: true }],
    ['0.03 itself', [cloud(-70, 0.03)], { subvisual: false }],
    [
      'over water cloud',
      [cloud(-70, 0.01), cloud(5, 1)],
      { class: 'other_cloud', cirrusOverCloud: true, subvisual: false },
    ],
    [
      'by type alone',
      [cloud(Number.NaN, Number.NaN, { cirrusByType: true })],
      { class: 'cirrus_unknown_depth' },
    ],
    [
      'blocked by smoke',
      [{ type: 'aerosol', opaque: true }],
      { class: 'unknown', opticalDepth: Number.NaN },
    ],
  ])('%s', (_, layers, expected) => {
    const complete = !layers.some(({ opaque }) => opaque);
    expect(summariseColumn({ layers, complete })).toMatchObject(expected);
  });
});

test.each([
  ['Gulf of Mexico', 25, -92, 'atlantic'],
  ['off Colón', 9.6, -79.9, 'atlantic'],
  ['Gulf of Panama', 8.3, -79.2, 'pacific'],
  ['Gulf of Tehuantepec', 15, -95, 'pacific'],
  ['Mediterranean', 34, 30, 'atlantic'],
  ['Red Sea', 20, 38.5, 'indian'],
  ['Andaman Sea', 10, 96, 'indian'],
  ['South China Sea', 10, 112, 'pacific'],
  ['Great Australian Bight', -35, 130, 'indian'],
  ['date line', 0, 180, 'pacific'],
  ['Barents Sea', 73, 40, 'polar'],
])('%s is in its basin', (_, lat, lon, basin) => expect(basinOf(lat, lon)).toBe(basin));

test('ice size and saturation have their published values', () => {
  for (const [celsius, um] of [
    [-40, 83.95],
    [-60, 41],
    [-80, 9.56],
  ])
    expect(iceRadiusUm(273.15 + celsius)).toBeCloseTo(um, 1);
  expect(iceSaturationHpa(236.15)).toBeCloseTo(0.179221, 5);
  expect(iceSaturationHpa(200)).toBeCloseTo(0.00162201, 7);
});
