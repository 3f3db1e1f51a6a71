import { mean, range } from 'd3-array';
import { randomLcg, randomNormal } from 'd3-random';
import { describe, expect, test } from 'vitest';
import { certaintyOf, certaintyOfValues } from '../../src/main/analysis/intervals';
import { addToPlace, cellOf, noPlaces, placesOf } from '../../src/main/analysis/places';
import { studentFactor } from '../../src/main/analysis/student';
import { crowdingOf } from '../../src/main/analysis/whereabouts';
import { cellsAt, sumByCell } from '../../src/main/kernels/cells';
import { smoothField } from '../support/smooth-field';

const TRIALS = 400;
const STEP_KM = 20;
const KM_PER_DEGREE = 111.2;

/** Samples of a field whose true mean is 0, somewhere on the globe, with half of them under cloud if `isCloudy`. */
function scene(random, { heightKm, widthKm, errors, isCloudy }) {
  const [south, west] = [120 * random() - 70, 360 * random() - 180];
  const [error, cloud] = [errors(random), smoothField(random, 80, 'Gaussian', 15)];
  const samples = [];
  for (const y of range(0, heightKm, STEP_KM)) {
    const lat = south + y / KM_PER_DEGREE;
    for (const x of range(0, widthKm, STEP_KM)) {
      const lon = west + x / KM_PER_DEGREE / Math.cos((lat * Math.PI) / 180);
      if (!isCloudy || cloud(x, y) > 0) samples.push({ lat, lon, value: error(x, y) });
    }
  }
  return samples;
}

/** The right width is that of the means' own scatter about the truth. */
function judged(draw) {
  const trials = range(TRIALS)
    .map(draw)
    .filter(({ interval }) => interval);
  const errors = trials.map(({ interval: [low, high] }) => (low + high) / 2);
  const rightWidth = 2 * 1.96 * Math.sqrt(mean(errors, (error) => error ** 2));
  return {
    given: trials.length / TRIALS,
    coverage: mean(trials, ({ interval: [low, high] }) => Number(low <= 0 && high >= 0)),
    width: mean(trials, ({ interval: [low, high] }) => high - low) / rightWidth,
  };
}

const ERRORS = {
  independent: (random) => randomNormal.source(random)(),
  'Gaussian, 50 km': (random) => smoothField(random, 50),
  'exponential, 50 km': (random) => smoothField(random, 50, 'exponential'),
  'Gaussian, 100 km': (random) => smoothField(random, 100),
};

describe.each([
  ['a cloudy granule', { heightKm: 1000, widthKm: 1000, isCloudy: true }],
  ['a bin of scan angle', { heightKm: 2000, widthKm: 80 }],
  ['a subset', { heightKm: 600, widthKm: 600 }],
])('the 95 % interval on %s', (name, shape) => {
  test.each(Object.keys(ERRORS))('with errors that are %s', (kind) => {
    const random = randomLcg(0.42);
    const { given, coverage, width } = judged(() =>
      certaintyOfValues(scene(random, { ...shape, errors: ERRORS[kind] })),
    );
    console.log(`${name}, ${kind}: holds ${coverage.toFixed(2)}, width ${width.toFixed(2)}`);
    expect(given).toBeGreaterThan(0.99);
    expect(coverage).toBeGreaterThanOrEqual(0.85);
    expect(width).toBeLessThanOrEqual(1.6);
  });
});

test('buoys count by the platform, however many records each has', () => {
  const random = randomLcg(0.7);
  const normal = randomNormal.source(random)();
  const { coverage, width } = judged(() =>
    certaintyOfValues(
      range(12).flatMap((buoy) => {
        const offset = 0.3 * normal();
        return range(5 + 3 * buoy).map((record) => ({
          lat: 4 * buoy,
          lon: record,
          platform: `b${buoy}`,
          value: offset + 0.1 * normal(),
        }));
      }),
    ),
  );
  expect(coverage).toBeGreaterThanOrEqual(0.85);
  expect(width).toBeLessThanOrEqual(1.6);
});

test("with one record a platform, it is Student's interval", () => {
  // scipy.stats.t.interval(0.95, 4, 4, scipy.stats.sem([1, 2, 3, 4, 10]))
  const values = [1, 2, 3, 4, 10].map((value) => ({
    lat: 0,
    lon: 0,
    platform: `b${value}`,
    value,
  }));
  expect(certaintyOfValues(values)).toEqual({
    interval: [expect.closeTo(-0.39, 2), expect.closeTo(8.39, 2)],
    patches: 5,
  });
});

test('one patch, or one ship, has no interval', () => {
  const patch = range(500).map((at) => ({ lat: 70.1, lon: -146.2, value: Math.sin(at) }));
  expect(certaintyOfValues(patch)).toEqual({ interval: null, patches: 1 });
  const ship = patch.map((one, at) => ({ ...one, lat: at / 10, platform: 'ship' }));
  expect(certaintyOfValues(ship)).toEqual({ interval: null, patches: 1 });
  expect(certaintyOfValues([])).toEqual({ interval: null, patches: 0 });
});

test('an error that a whole day shares widens the interval', () => {
  const random = randomLcg(0.1);
  const normal = randomNormal.source(random)();
  const { coverage } = judged(() => {
    const [places, days] = [noPlaces(), noPlaces()];
    for (const day of range(12)) {
      const offset = normal();
      for (const place of range(30)) {
        const value = offset + 0.1 * normal();
        addToPlace(places, cellOf(0, 10 * place), value);
        addToPlace(days, day, value);
      }
    }
    return certaintyOf(places, days);
  });
  expect(coverage).toBeGreaterThanOrEqual(0.85);
});

test("Student's t is that of the tables, between their rows too", () => {
  const tabled = [
    [5, 2.571],
    [8, 2.306],
    [30, 2.042],
    [120, 1.98],
  ];
  for (const [freedom, t] of tabled) expect(studentFactor(freedom)).toBeCloseTo(t, 1);
});

test('the kernels put samples in the cells that `cellOf` names', () => {
  const lat = Float32Array.of(-90, 90, 0, -0.01, 0.2, Number.NaN, 45.5);
  const lon = Float32Array.of(-180, 180, 0, -0.01, 0.3, 3, Number.NaN);
  const cells = cellsAt(lat, lon, Uint32Array.from(lat.keys()));
  expect([...cells]).toEqual([0, 258_480, 129_960, 129_239, 129_960, 259_200, 259_200]);
  expect([...lat].map((deg, at) => cellOf(deg, lon[at]))).toEqual([...cells]);
  const { counts, sums } = placesOf([sumByCell(Float32Array.of(1, 2, 3, 4, 5, 6, 7), cells)]);
  expect([counts[129_960], sums[129_960], sums[259_200]]).toEqual([2, 8, 13]);
});

test('platforms that crowd into one patch of sea are warned of', () => {
  const drifters = (stepDeg) =>
    range(20).map((at) => ({ platform: `d${at}`, insitu_lat: 10, insitu_lon: 20 + stepDeg * at }));
  expect(crowdingOf(drifters(0.01))[0]).toMatch(/20 platforms lie in only 1 patch.*10\.\d° N/);
  expect(crowdingOf(drifters(3))).toEqual([]);
});
