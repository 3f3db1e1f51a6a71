/** The WebAssembly loops against plain ones, at sizes that cross their strips and vectors. */
import { randomLcg } from 'd3-random';
import { expect, test } from 'vitest';
import { binValues } from '../../src/main/analysis/bins';
import { summarise } from '../../src/main/analysis/statistics';
import { sampleGrid } from '../../src/main/collocation/sample-grid';
import { openProduct } from '../../src/main/inputs/open-product';
import { anyHasBits, extentOf } from '../../src/main/kernels/arrays';
import { signedAngles } from '../../src/main/kernels/equations';
import {
  countOutcomes,
  judge,
  packOutcomes,
  unpackOutcomes,
} from '../../src/main/kernels/screening';
import { unitVectors, zenithAngles } from '../../src/main/kernels/sphere';
import { lookUp } from '../../src/main/kernels/tables';
import { storedImage, withoutPixels } from '../../src/main/products/image-field';
import { range } from '../../src/main/screening/neighbourhood';
import { field } from '../../src/main/screening/quantities';
import { cached, setCacheBudget, trimCache } from '../../src/shared/model/cache';
import { resampledField } from '../../src/shared/model/fields';
import { memoryGranule } from '../support/memory-swath';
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
  [3, 70_001, 5],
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
  const { scene } = memoryGranule({ bt11: (row, col) => values[row * cols + col] }, { rows, cols });
  const ranges = scene.gather(Float32Array, range('', field('bt11'), size).values);
  expect(mismatches(ranges, plain)).toBe(0);
});

test('a bound between two floats passes the same values as in double precision', () => {
  const values = Float32Array.of(0.1, 0.7, 0.5, Number.NaN, -0.1, 9);
  const outcomes = new Uint8Array(6);
  // As floats, 0.1 is a little more and 0.7 a little less.
  judge(outcomes, values, { min: -0.1, max: 0.1, ifMissing: 2 }, Uint8Array.of(1, 1, 1, 1, 1, 0));
  expect([...outcomes, ...countOutcomes(outcomes)]).toEqual([3, 3, 3, 2, 3, 0, 1, 0, 1, 4]);
});

test.each([1, 63, 64, 65_065])('%i outcomes come back as they were packed', (pixels) => {
  const plain = Uint8Array.from(noise(pixels), (value) => 0.4 * value);
  expect(unpackOutcomes(packOutcomes(plain), pixels)).toEqual(plain);
});

test('more tables than the workspace holds at once each give their own values', () => {
  const entries = Uint16Array.of(1, 2, 3, 4, 65_535);
  const tables = Array.from({ length: 60 }, (_, at) =>
    new Float32Array(2 ** 16).map((_, entry) => at * entry),
  );
  for (const [at, table] of [...tables.entries(), ...tables.entries()])
    expect([...lookUp(entries, table)]).toEqual([...entries].map((entry) => at * entry));
});

test('a field that is made from a packed one never gives the values of that one', () => {
  const stored = Int16Array.from(noise(70_003), (value) => 6553 * value - 32_768);
  const read = ({ row, rows }) => stored.subarray(row, row + rows);
  const size = { rows: stored.length, cols: 1 };
  const packed = storedImage({ name: 'a' }, size, read, { decode: (count) => count / 4 });
  const isOdd = (index) => index % 2 === 1;
  const oddIn = (window) => (at) => isOdd(window.row + at);
  const cases = [
    [packed, (index) => stored[index] / 4],
    [withoutPixels(packed, 'none', () => undefined), (index) => stored[index] / 4],
    [withoutPixels(packed, 'odd', oddIn), (index) => (isOdd(index) ? NaN : stored[index] / 4)],
    [resampledField(packed, stored.length, () => 8), () => stored[8] / 4],
  ];
  for (const [made, plain] of cases) expect(mismatches(made.values(), plain)).toBe(0);
});

test('extents and angles', () => {
  expect(extentOf(Float32Array.of(5, 6, 7, 8, -1))).toEqual({ least: -1, greatest: 8, gaps: 0 });
  expect(extentOf(Float32Array.of(NaN))).toEqual({ least: NaN, greatest: NaN, gaps: 1 });
  const zeniths = noise(70 * 1001, 0.1).map((value) => 7 * value);
  const plain = (index) =>
    ((index % 1001 < 400 ? -180 : 180) / Math.PI) *
    Math.asin(0.9 * Math.sin((zeniths[index] * Math.PI) / 180));
  expect(
    mismatches(signedAngles(zeniths, 0.9, 1001, 400), (index) => Math.fround(plain(index))),
  ).toBe(0);
});

test("places and zenith angles are those of JavaScript's own trigonometry", () => {
  const lat = noise(3001, 0.01).map((value) => 18 * value - 90);
  const lon = noise(3001, 0.01).map((value) => 36 * value - 180);
  const radians = Math.PI / 180;
  const plain = Array.from(lat, (deg, at) => {
    const level = Math.cos(deg * radians);
    const east = lon[at] * radians;
    return [level * Math.cos(east), level * Math.sin(east), Math.sin(deg * radians) + 0 * east];
  });
  const close = (value, digits) => (Number.isNaN(value) ? value : expect.closeTo(value, digits));
  expect([...unitVectors(lat, lon)]).toEqual(plain.flat().map((value) => close(value, 7)));
  expect([...zenithAngles(lat, lon, [[0.6, 0, 0.8]])]).toEqual(
    plain.map(([x, , z]) => close(Math.acos(0.6 * x + 0.8 * z) / radians, 3)),
  );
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
