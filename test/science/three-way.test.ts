/** Triple collocation on planted errors. `TRIALS=1000` measures the coverage at length, and prints it. */
import { mean, range } from 'd3-array';
import { randomLcg, randomNormal } from 'd3-random';
import { describe, expect, test } from 'vitest';
import { threeWayOf } from '../../src/main/questions/three-way';
import { systemTable } from '../../src/shared/text/three-way-text';

const TRIALS = Number(process.env.TRIALS ?? 80);
const LIMITS = { minQuality: 4, sigmaFilter: false };
/** In situ, infrared and microwave. */
const PLANTED = [0.2, 0.3, 0.5];

/** `lasting` is the share of each error's variance that stays with a platform. */
function planted(seed, platforms, visits, { errors = PLANTED, lasting = 0, shared = 0 } = {}) {
  const normal = randomNormal.source(randomLcg(seed))();
  return range(platforms).flatMap((platform) => {
    const own = errors.map(() => normal() * Math.sqrt(lasting));
    return range(visits).map(() => {
      const [truth, common] = [290 + 5 * normal(), shared * normal()];
      const [buoy, infrared, microwave] = errors.map(
        (sd, at) => truth + sd * (own[at] + normal() * Math.sqrt(1 - lasting)),
      );
      return {
        platform: `buoy ${platform}`,
        insitu_lat: 0,
        insitu_lon: platform % 180,
        insitu_sst: buoy,
        satellite_sst: infrared - 0.17 + common,
        sst_microwave: microwave + 0.4 - common,
        sst_reference: null,
        other_sensor: 'microwave',
      };
    });
  });
}

const threeWay = (matchups) => threeWayOf(matchups, LIMITS).three_way;

test('planted errors come back, whatever the biases', () => {
  const { systems, pairs, enough, warnings } = threeWay(planted(1, 200, 100));
  expect(systems).toMatchObject(
    ['insitu', 'infrared', 'microwave'].map((system) => ({ system, status: 'resolved' })),
  );
  for (const [at, sd] of PLANTED.entries())
    expect(Math.abs(systems[at].std - sd)).toBeLessThan(0.012);
  expect(pairs.map((pair) => pair.mean)).toEqual(
    [-0.17, 0.4, -0.57].map((bias) => expect.closeTo(bias, 1.7)),
  );
  expect({ enough, warnings }).toEqual({ enough: true, warnings: [] });
});

test('neither the order of the matchups nor the choice of subject changes a digit', () => {
  const matchups = planted(2, 20, 5);
  const swapped = matchups.map(({ satellite_sst, sst_microwave, ...rest }) => ({
    ...rest,
    satellite_sst: sst_microwave,
    sst_infrared: satellite_sst,
    other_sensor: 'infrared',
  }));
  expect(threeWay(matchups.toReversed())).toEqual(threeWay(matchups));
  expect(threeWay(swapped)).toEqual({ ...threeWay(matchups), subject: 'microwave' });
});

describe('the 95 % intervals hold the planted errors', () => {
  test.each([
    [30, 1, 0],
    [10, 3, 0],
    [10, 20, 0.5],
    [40, 10, 0.5],
    [100, 3, 0.2],
  ])('%i platforms, %i visits each, %f of the variance lasting', (platforms, visits, lasting) => {
    const trials = range(TRIALS).map(
      (trial) => threeWay(planted(1000 + 7919 * trial, platforms, visits, { lasting })).systems,
    );
    const coverage = PLANTED.map((sd, at) =>
      mean(trials, (systems) => {
        const { interval } = systems[at];
        return Number(interval !== null && interval[0] <= sd && sd <= interval[1]);
      }),
    );
    if (process.env.TRIALS) console.log({ platforms, visits, lasting, coverage });
    expect(Math.min(...coverage)).toBeGreaterThan(0.85);
    expect(mean(coverage)).toBeGreaterThan(0.9);
    expect(mean(coverage)).toBeLessThan(0.985);
  });
});

test.each([
  ['few triplets', planted(3, 29, 1)],
  ['few platforms', planted(3, 9, 100)],
  ['one platform with most of them', [...planted(3, 1, 500), ...planted(4, 30, 1)]],
  [
    'nameless records at one place',
    planted(3, 50, 1).map((one) => ({ ...one, platform: null, insitu_lon: 10 })),
  ],
])('with %s, the sample is too small for a number', (_, matchups) => {
  expect(threeWay(matchups)).toMatchObject({
    enough: false,
    systems: Array(3).fill({ std: null, interval: null, status: 'too-few' }),
    warnings: [expect.stringContaining('too small')],
  });
});

test('a variance that is negative by chance leaves only an upper limit', () => {
  const results = range(12).map((seed) =>
    threeWay(planted(50 + 7919 * seed, 40, 1, { errors: [0, 0.3, 0.5] })),
  );
  const negative = results.find(({ systems }) => systems[0].std === null);
  expect(negative.systems[0]).toMatchObject({
    status: 'unresolved',
    interval: [0, expect.any(Number)],
  });
  expect(systemTable(negative)[1].slice(0, 2)).toEqual(['In situ', '–']);
  expect(negative.warnings.join()).toContain('in situ error');
});

test('errors that are tied together give no numbers, where a variance shows it', () => {
  expect(threeWay(planted(5, 100, 10, { shared: 0.5 }))).toMatchObject({
    systems: Array(3).fill({ std: null, interval: null, status: 'contradictory' }),
    warnings: [expect.stringContaining('in situ variance is negative')],
  });
});

test('without triplets there is a reason', () => {
  const reason = (change) =>
    threeWayOf(
      planted(6, 2, 1).map((one) => ({ ...one, ...change })),
      LIMITS,
    );
  expect(reason({ sst_microwave: null })).toEqual({
    three_way: null,
    three_way_reason: 'none of the 2 matchups has a good microwave SST',
  });
  expect(reason({ other_sensor: undefined }).three_way_reason).toContain('second sensor');
});
