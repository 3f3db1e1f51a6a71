import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { swathscope, swathscopeJson } from '../support/cli';
import { PYTHON, python, ROOT } from '../support/samples';
import { writeL2p } from '../support/write-scenes';

const OPTIONS = [
  '--by',
  'wind_speed',
  '--bin',
  2,
  '--split',
  'tcwv',
  '--split-at',
  '20,50',
  '--where',
  'lat>=-9.5',
];
const scatter = (seed) => (row, col) =>
  Math.abs(Math.sin(seed * 91.7 + row * 12.9898 + col * 78.233) * 43758.5453) % 1;

function writeGranule(day) {
  const [a, b, c, d] = [1, 2, 3, 4].map((seed) => scatter(seed + 10 * day));
  return writeL2p(60, 50, {
    lat: (row) => -10 + row / 10,
    lon: (_, col) => -120 + col / 10,
    sea_surface_temperature: () => 295,
    dt_analysis: (...at) => day + a(...at) ** 3 - b(...at) / 2,
    wind_speed: (...at) => (c(...at) > 0.97 ? Number.NaN : 15 * b(...at)),
    water_vapor: (...at) => 70 * c(...at),
    quality_level: (...at) => 2 + Math.floor(4 * d(...at)),
    sst_dtime: () => 86400 * day + 86399,
  });
}

let granules;
beforeAll(async () => {
  granules = [await writeGranule(0), await writeGranule(1)];
});

describe.skipIf(!PYTHON)("binned statistics equal numpy's", () => {
  function compare(table, files, quantileTolerance) {
    const expected = JSON.parse(python(join(ROOT, 'test/cli/binned.py'), ...files));
    const found = [table, ...table.groups].map(({ bins }) => bins);
    expect(found.map((bins) => bins.length)).toEqual([8, 8, 8, 8]);
    for (const [group, bins] of expected.entries()) {
      for (const [at, bin] of bins.entries()) {
        for (const [key, value] of Object.entries(bin)) {
          const tolerance = { median: 1, q25: 1, q75: 1, rsd: 1.5 }[key] * quantileTolerance || 0;
          expect(Math.abs(found[group][at][key] - value), key).toBeLessThan(tolerance + 5e-5);
        }
      }
    }
  }

  test('for one granule', () =>
    compare(swathscopeJson('bias', granules[0], ...OPTIONS), [granules[0]], 0));

  test('merged, with quantiles within 0.0025 K', () => {
    const table = swathscopeJson('bias', ...granules, '--all-granules', ...OPTIONS);
    compare(table, granules, 0.0025);
    expect(table.method).toContain('within 0.0025');
  });
});

test('by time, a second before midnight stays in its day', () => {
  const { bins, distribution, overall } = swathscopeJson(
    'bias',
    ...granules,
    '--all-granules',
    '--preset',
    'time',
    '--distribution',
  );
  expect(bins.map(({ start }) => start)).toEqual([
    '2017-01-01T00:00:00.000Z',
    '2017-01-02T00:00:00.000Z',
  ]);
  expect(bins[1].mean - bins[0].mean).toBeCloseTo(1, 1);
  for (const cells of [distribution.histogram, distribution.density])
    expect(cells.reduce((sum, { count }) => sum + count, distribution.beyond)).toBe(overall.count);
});

test('local time is in low wind, and a sparse bin gives only its count', () => {
  const args = ['bias', granules[0], '--preset', 'local-time', '--min-count', 1000];
  expect(swathscopeJson(...args).bins.map(({ from, enough }) => [from, enough])).toEqual([
    [15, false],
    [16, false],
  ]);
  expect(swathscope(...args).stdout).toMatch(/wind speed ≤ 3[\s\S]*16 to 17 +\d+ +– +–/);
});
