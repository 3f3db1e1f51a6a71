/** The check of stated errors, on planted ones. `TRIALS=1000` measures the coverage at length, and prints it. */
import { mean, range } from 'd3-array';
import { randomLcg, randomNormal } from 'd3-random';
import { expect, test } from 'vitest';
import { checkErrors } from '../../src/main/analysis/error-check';
import { tallyErrors } from '../../src/main/analysis/error-tally';
import { placeKey } from '../../src/main/analysis/places';
import { ssesNames } from '../../src/main/fields/derivations/sses';

const TRIALS = Number(process.env.TRIALS ?? 200);
const RULES = { skinOffsetK: 0, referenceErrorK: 0, minQuality: 4 };

/** The bias and sd are 0.1 and 0.4 K, just as stated. `lasting` is the share of the variance that stays with a platform. */
function check(seed, platforms, visits, lasting) {
  const normal = randomNormal.source(randomLcg(seed))();
  const own = range(platforms).map(() => normal() * Math.sqrt(lasting));
  const owners = range(platforms * visits).map((at) => at % platforms);
  const samples = {
    differencesK: owners.map((at) => 0.1 + 0.4 * (own[at] + normal() * Math.sqrt(1 - lasting))),
    biasesK: owners.map(() => 0.1),
    deviationsK: owners.map(() => 0.4),
    levels: owners.map(() => 5),
    places: owners.map((at) => placeKey(0, 3 * at, `buoy ${at}`)),
  };
  return checkErrors(tallyErrors(samples, RULES).levels[5]);
}

test.each([
  [30, 1, 0],
  [10, 20, 0.5],
  [40, 10, 0.5],
])('%i platforms, %i visits, %f lasting: true statements are seldom faulted', (...design) => {
  const checks = range(TRIALS).map((trial) => check(1000 + 7919 * trial, ...design));
  const share = (holds) => mean(checks, (one) => Number(holds(one)));
  const within = ([low, high], value) => low <= value && value <= high;
  const shares = {
    mean: share(({ seen }) => within(seen.interval, 0.1)),
    spread: share(({ normalised }) => within(normalised.std_interval, 1)),
    faulted: share(({ verdict }) => /warmer|colder|wider|narrower/.test(Object.values(verdict))),
  };
  if (process.env.TRIALS) console.log({ design, ...shares });
  expect(shares.mean).toBeGreaterThan(0.9);
  expect(shares.spread).toBeGreaterThan(0.85);
  expect(shares.faulted).toBeLessThan(0.1);
});

test('many samples from four platforms get no verdict', () => {
  expect(check(1, 4, 500, 0).verdict).toEqual({ bias: 'undecided', spread: 'undecided' });
});

test.each([
  [['sst', 'sst4', 'bias_sst4', 'bias_sst'], 'bias_sst'],
  [['sst', 'bias_sst4'], 'bias_sst4'],
  [['sst', 'sst4', 'bias_sst4'], undefined],
  [['sst', 'sses_bias_4um'], undefined],
])("among %j, the SST's own bias is %s", (names, bias) => {
  expect(ssesNames({ fields: new Set(names) })?.bias).toBe(bias);
});
