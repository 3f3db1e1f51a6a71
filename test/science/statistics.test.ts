import { expect, test } from 'vitest';
import { binEdge, binValues } from '../../src/main/analysis/bins';
import { summarise } from '../../src/main/analysis/statistics';

test("statistics equal numpy's mean, std(ddof=1) and percentile", () => {
  expect(summarise(Float32Array.of(9, 1, 4, -2, 0.5, 3))).toEqual({
    count: 6,
    mean: expect.closeTo(2.583333, 5),
    std: expect.closeTo(3.773813, 5),
    stderr: expect.closeTo(1.540653, 5),
    median: 2,
    q25: 0.625,
    q75: 3.75,
    rsd: expect.closeTo(2.316531, 5),
  });
});

test('one value has no spread, and none has no mean', () => {
  expect(summarise(Float32Array.of(2))).toMatchObject({ mean: 2, std: null, rsd: null });
  expect(summarise(new Float32Array())).toMatchObject({ count: 0, mean: null });
});

test('edges are multiples of the width, and a bin holds its lower edge', () => {
  const keys = Float32Array.of(-0.1, -0.05, 0, 0.7, 0.79, Number.NaN);
  const bins = binValues(Float32Array.of(1, 3, 5, 7, 9, 11), keys, 0.1);
  expect(
    bins.map(([bin, values]) => [binEdge(bin, 0.1), binEdge(bin + 1, 0.1), summarise(values).mean]),
  ).toEqual([
    [-0.1, 0, 2],
    [0, 0.1, 5],
    [0.7, 0.8, 8],
  ]);
});
