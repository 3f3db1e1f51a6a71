/** The WebAssembly loops against plain ones, at sizes that cross their strips and vectors. */
import { randomLcg } from 'd3-random';
import { expect, test } from 'vitest';
import { binValues, summarise } from '../../src/main/analysis/statistics';
import { sampleGrid } from '../../src/main/collocation/sample-grid';
import { openProduct } from '../../src/main/inputs/open-inputs';
import { anyHasBits, extentOf, subtractInto } from '../../src/main/kernels/arrays';
import { expand, tabulate } from '../../src/main/kernels/coded';
import { signedAngles } from '../../src/main/kernels/equations';
import { Outcomes } from '../../src/main/kernels/outcomes';
import { judgeAll, rowStrips, windowRange } from '../../src/main/kernels/screening';
import { storedField, withoutPixels } from '../../src/main/products/stored-field';
import { cached, setCacheBudget, trimCache } from '../../src/shared/model/cache';
import { compactValues, resampledField } from '../../src/shared/model/fields';
import { writeL4 } from '../support/write-scenes';

const random = randomLcg(0.9);
const noise = (length, gaps = 0) =>
  new Float32Array(length).map(() => (random() < gaps ? Number.NaN : 10 * random()));
const mismatches = (actual, expectedAt) =>
  actual.filter((value, index) => !Object.is(value, expectedAt(index))).length;

test.each([
  [1, 1, 3],
  [40, 1001, 3],
  [23, 3001, 5],
  [2, 40_001, 3],
])('the range of a window over %i × %i pixels, %i wide', (rows, cols, size) => {
  const entries = Uint16Array.from(noise(rows * cols), (value) => 6553 * value);
  const decode = (entry) => (entry % 5 < 3 ? Number.NaN : entry / 7);
  const values = Float32Array.from(entries, decode);
  const steps = Array.from({ length: size }, (_, at) => at - (size - 1) / 2);
  const plain = (index) => {
    const inRow = steps.filter(
      (across) => (index % cols) + across >= 0 && (index % cols) + across < cols,
    );
    const near = steps
      .flatMap((down) => inRow.map((across) => values[index + down * cols + across]))
      .filter((value) => value >= 0);
    return near.length < 2 || Number.isNaN(values[index])
      ? Number.NaN
      : Math.fround(Math.max(...near) - Math.min(...near));
  };
  const [fromFloats, fromCodes] = [values, tabulate(entries, decode)].map((source) => {
    const result = new Float32Array(rows * cols);
    for (const [from, to] of rowStrips(rows, cols))
      windowRange(result.subarray(from * cols, to * cols), source, from, { cols, size });
    return result;
  });
  expect(mismatches(fromFloats, plain)).toBe(0);
  expect(mismatches(fromCodes, (index) => fromFloats[index])).toBe(0);
});

test('a bound between two floats passes the same values as in double precision', () => {
  const values = Float32Array.of(0.1, 0.7, 0.5, Number.NaN, -0.1, 9);
  const [outcomes, counts] = [new Uint8Array(6), [0, 0, 0, 0]];
  // As floats, 0.1 is a little more and 0.7 a little less.
  judgeAll(
    outcomes,
    [{ values, masks: [Uint8Array.of(1, 1, 1, 1, 1, 0)], min: -0.1, max: 0.1, ifMissing: 2 }],
    counts,
  );
  expect([...outcomes, ...counts]).toEqual([3, 3, 3, 2, 3, 0, 1, 0, 1, 4]);
});

test.each([
  [1, 1],
  [71, 1001],
  [5, 40_001],
])('outcomes of %i × %i pixels come back as they were packed', (rows, cols) => {
  const plain = Uint8Array.from(noise(rows * cols), (value) => 0.4 * value);
  const outcomes = new Outcomes(plain.length);
  for (const [from, to] of rowStrips(rows, cols))
    outcomes.set(plain.subarray(from * cols, to * cols), from * cols);
  expect(mismatches(plain, (index) => outcomes.at(index))).toBe(0);
  expect(mismatches(outcomes.where(3), (index) => Number(plain[index] === 3))).toBe(0);
});

test('more tables than the workspace holds at once each give their own values', () => {
  const entries = Uint16Array.of(1, 2, 3, 4, 65_535);
  const tables = Array.from({ length: 20 }, (_, at) => tabulate(entries, (entry) => at * entry));
  const difference = new Float32Array(5);
  for (const [at, first] of tables.entries()) {
    for (const [other, second] of tables.entries()) {
      subtractInto(difference, first, second, 0);
      expect([...difference]).toEqual([...entries].map((entry) => (at - other) * entry));
    }
  }
});

test('a field that is made from a packed one never gives kernels the values of that one', () => {
  const stored = Int16Array.from(noise(70_003), (value) => 6553 * value - 32_768);
  const field = storedField({ name: 'a' }, () => stored, { decode: (count) => count / 4 });
  const isOdd = (index) => index % 2 === 1;
  const cases = [
    [field, (index) => stored[index] / 4],
    [withoutPixels(field, 'none', () => undefined), (index) => stored[index] / 4],
    [withoutPixels(field, 'odd', () => isOdd), (index) => (isOdd(index) ? NaN : stored[index] / 4)],
    [resampledField(field, stored.length, () => 8), () => stored[8] / 4],
  ];
  expect(compactValues(field)).not.toBeInstanceOf(Float32Array);
  for (const [made, plain] of cases) expect(mismatches(expand(compactValues(made)), plain)).toBe(0);
});

test('tables, extents and angles', () => {
  const entries = Uint16Array.from(noise(70_003), (value) => 6553 * value);
  expect(
    mismatches(expand(tabulate(entries, Math.sqrt)), (index) =>
      Math.fround(Math.sqrt(entries[index])),
    ),
  ).toBe(0);
  expect(extentOf(Float32Array.of(5, 6, 7, 8, -1))).toEqual({
    least: -1,
    greatest: 8,
    hasGaps: false,
  });
  expect(extentOf(Float32Array.of(Number.NaN))).toEqual({
    least: Number.NaN,
    greatest: Number.NaN,
    hasGaps: true,
  });
  const zeniths = noise(70 * 1001, 0.1).map((value) => 7 * value);
  const plain = (index) =>
    ((index % 1001 < 400 ? -180 : 180) / Math.PI) *
    Math.asin(0.9 * Math.sin((zeniths[index] * Math.PI) / 180));
  expect(
    mismatches(signedAngles(zeniths, 0.9, 1001, 400), (index) => Math.fround(plain(index))),
  ).toBe(0);
});

test.each([
  ['even', (value) => value],
  ['tied', Math.floor],
  ['with an outlier', (value, at) => (at ? value : 1e30)],
])('quartiles of %s values are those of a sort', (_, shape) => {
  const values = noise(80_001).map(shape);
  const sorted = values.toSorted();
  expect(summarise(values)).toMatchObject({
    q25: sorted[20_000],
    median: sorted[40_000],
    q75: sorted[60_000],
  });
});

test('runs of keys are binned as single keys are', () => {
  const keys = Float32Array.of(0.61, 0.65, 0.7, 0.71, Number.NaN, 0.69, -0.05, 0);
  const bins = binValues(
    keys.map((_, at) => at),
    keys,
    0.1,
  ).map(([bin, some]) => [bin, ...some]);
  expect(bins).toEqual([
    [-1, 6],
    [0, 7],
    [6, 0, 1, 5],
    [7, 2, 3],
  ]);
});

test('many points are sampled as single ones are, beside gaps too', async () => {
  const axis = (first) => Array.from({ length: 20 }, (_, at) => first + at);
  const grid = await openProduct(
    await writeL4(axis(-5).reverse(), axis(175), () =>
      random() < 0.3 ? Number.NaN : 280 + 10 * random(),
    ),
  );
  const [lat, lon] = [noise(1000, 0.01), noise(1000).map((deg) => deg - 179)];
  const sample = (from, to) =>
    sampleGrid(grid, grid.fields.get('sst'), 0, lat.subarray(from, to), lon.subarray(from, to));
  expect([...sample(0, 1000)]).toEqual(
    Array.from(lat, (_, at) => sample(at, at + 1)[0]).map(
      (kelvin) => kelvin && expect.closeTo(kelvin, 3),
    ),
  );
});

test('past its budget, the cache lets the least recently used go', () => {
  setCacheBudget(250);
  const made = [];
  const [a, b, c] = ['a', 'b', 'c'].map((name) =>
    cached(() => made.push(name) && new Uint8Array(100)),
  );
  for (const use of [a, b, a, c, trimCache, a, c, b]) use();
  expect(made).toEqual(['a', 'b', 'c', 'b']);
});

test.each([0, 15, 16, 32_767, 32_768, 40_000])(
  'the one byte with all the bits is found at %i',
  (at) => {
    const bytes = Uint8Array.from(noise(40_001), (value) => 0xf0 + 1.49 * value);
    expect(anyHasBits(bytes, 0x0f)).toBe(false);
    bytes[at] = 0x2f;
    expect(anyHasBits(bytes, 0x0f)).toBe(true);
    expect(anyHasBits(bytes.subarray(0, at), 0x0f)).toBe(false);
  },
);
