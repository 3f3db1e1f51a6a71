/** Every scene is synthetic: 1,500 km square unless it says otherwise, with planted effects and noise. */
import { range } from 'd3-array';
import { randomLcg, randomNormal } from 'd3-random';
import { expect, test } from 'vitest';
import { distancesToMarked } from '../../src/main/kernels/distances';
import { explainParts } from '../../src/main/questions/explain/explain';
import { neutralField } from '../../src/shared/model/field-names';
import { smoothField } from '../support/smooth-field';

const SIDE = 60;
const HEAD = {
  field: neutralField('sst'),
  reference: neutralField('zero'),
  min_quality: 4,
  where: [],
};

function explained(
  seed,
  planted,
  { vapour = (at) => at.ownVapour, sideKm = 1500, noiseK = 0.2 } = {},
) {
  const random = randomLcg(seed);
  const normal = randomNormal.source(random)();
  const [wind, moisture, cloud, error] = [sideKm / 6, sideKm / 5, 30, 50].map((km) =>
    smoothField(random, km, 'Gaussian', 40),
  );
  const pixels = range(SIDE * SIDE).map((index) => {
    const [row, col] = [Math.floor(index / SIDE), index % SIDE];
    const [x, y] = [col, row].map((at) => (at * sideKm) / SIDE);
    const at = {
      lat: y / 111,
      lon: x / 111,
      sensor_zenith: Math.abs(col - SIDE / 2) * 2,
      scan_side: Number(col >= SIDE / 2),
      detector: (row % 10) + 1,
      mirror_side: Math.floor(row / 10) % 2,
      wind_speed: 7 + 2.5 * wind(x, y),
      ownVapour: 30 + 8 * moisture(x, y),
      cloud_distance: Math.min(12, 8 * Math.abs(cloud(x, y))),
    };
    const { ownVapour: _, ...fields } = { ...at, tcwv: vapour(at) };
    return { fields, difference: planted(fields) + noiseK * (normal() + error(x, y)) };
  });
  const column = (of) => Float32Array.from(pixels, of);
  const fields = Object.keys(pixels[0].fields).map((name) => [
    name,
    column((pixel) => pixel.fields[name]),
  ]);
  const sample = {
    differences: column((pixel) => pixel.difference),
    weights: column(() => 1),
    fields: Object.fromEntries(fields),
  };
  const result = explainParts([
    { head: HEAD, sample, synthetic: true, assumptions: [], warnings: [] },
  ]);
  const found = result.drivers.filter((driver) => driver.found).map(({ name }) => name);
  return { ...result, found, of: (name) => result.drivers.find((driver) => driver.name === name) };
}

const seeds = (count) => range(1, count + 1).map((at) => at / (count + 2));

test.each([1500, 500, 200])(
  'noise that is correlated over 50 km explains nothing, on %i km',
  (sideKm) => {
    const results = seeds(40).map((seed) => explained(seed, () => 0, { sideKm }));
    const fooled = results.filter(({ found }) => found.length > 0).length;
    console.log(
      `${sideKm} km: ${fooled} of 40 scenes of noise find a driver; least unexplained ${Math.min(...results.map((one) => one.unexplained))}`,
    );
    expect(fooled).toBeLessThanOrEqual(4);
  },
);

test('planted effects are ranked, with their shares and sizes', () => {
  const planted = ({ wind_speed, sensor_zenith, detector }) =>
    -0.1 * wind_speed - 0.5 * (sensor_zenith / 60) ** 2 + (detector === 3 ? 0.2 : 0);
  for (const seed of seeds(5)) {
    const { found, of, inseparable } = explained(seed, planted);
    expect(found).toEqual(['wind_speed', 'sensor_zenith', 'detector']);
    expect(inseparable).toEqual([]);
    const [first, last] = [0, -1].map((at) => of('wind_speed').curve.at(at));
    expect(Math.abs((last.effect - first.effect) / (last.value - first.value) + 0.1)).toBeLessThan(
      0.02,
    );
    // The zenith angle's 5th and 95th percentiles are 3° and 57°.
    expect(Math.abs(of('sensor_zenith').effect + 0.45)).toBeLessThan(0.15);
    // The stripe stands 0.18 K above the mean of all ten detectors.
    expect(Math.abs(of('detector').curve[2].effect - 0.18)).toBeLessThan(0.08);
  }
});

test.each([500, 200])('a plain effect is found on %i km too', (sideKm) => {
  const finds = seeds(20).filter((seed) =>
    explained(seed, ({ wind_speed }) => -0.1 * wind_speed, { sideKm, noiseK: 0.1 }).found.includes(
      'wind_speed',
    ),
  );
  console.log(`${sideKm} km: ${finds.length} of 20 find the wind`);
  expect(finds.length).toBeGreaterThanOrEqual(17);
});

test('the share is that of the variance', () => {
  // A step of 0.4 K on half the pixels has a variance of 0.04; the noise has 0.04 twice.
  const { of, unexplained } = explained(0.3, ({ mirror_side }) => 0.4 * mirror_side);
  expect(of('mirror_side').share).toBeCloseTo(1 / 3, 1);
  expect(unexplained).toBeCloseTo(2 / 3, 1);
});

test('a field that only goes with the true one is given nothing', () => {
  // Their correlation is 0.8.
  const vapour = ({ wind_speed, ownVapour }) => 2.56 * wind_speed + 0.6 * ownVapour;
  for (const seed of seeds(5)) {
    const { found } = explained(seed, ({ wind_speed }) => -0.12 * wind_speed, { vapour });
    expect(found).toEqual(['wind_speed']);
  }
});

test('two fields that rise together cannot be told apart, and neither is given the share', () => {
  const vapour = ({ lat, ownVapour }) => 60 - 0.2 * lat ** 2 - lat + 0.01 * ownVapour;
  for (const seed of seeds(5)) {
    const { inseparable, warnings, of } = explained(seed, ({ tcwv }) => 0.02 * tcwv, { vapour });
    expect(inseparable.map(({ names }) => names.toSorted())).toEqual([['lat', 'tcwv']]);
    expect(inseparable[0].share).toBeGreaterThan(0.4);
    expect(Math.max(of('lat').share, of('tcwv').share)).toBeLessThan(0.05);
    expect(warnings.join()).toMatch(/cannot be told apart/);
  }
});

test('a difference that is the same everywhere is said to be', () => {
  const { drivers, warnings } = explained(0.5, () => 1, { noiseK: 0 });
  expect(drivers).toEqual([]);
  expect(warnings.join()).toMatch(/the same everywhere/);
});

test('the distance to a marked pixel is that of a search through them all', () => {
  const random = randomLcg(0.2);
  const [outer, inner] = [
    { row: 10, col: 5, rows: 40, cols: 50 },
    { row: 14, col: 5, rows: 30, cols: 41 },
  ];
  const marks = Uint8Array.from(range(40 * 50), () => random() < 0.004);
  const marked = range(marks.length).filter((at) => marks[at]);
  const searched = range(30 * 41).map((at) =>
    Math.fround(
      Math.min(
        12,
        ...marked.map((mark) =>
          Math.hypot(Math.floor(mark / 50) - 4 - Math.floor(at / 41), (mark % 50) - (at % 41)),
        ),
      ),
    ),
  );
  expect([...distancesToMarked(marks, outer, inner, 12)]).toEqual(searched);
});
