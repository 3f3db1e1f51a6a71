/** A swath that is placed a strip at a time. */
import { pairs, range } from 'd3-array';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { foreseeFootprint } from '../../src/shared/mesh/foresee-footprint';
import { MeshLocator } from '../../src/shared/mesh/locate';
import { blocksOf } from '../../src/shared/mesh/mesh';
import { buildStripMesh } from '../../src/shared/mesh/strip-mesh';
import { mapStripsOf } from '../../src/shared/mesh/strips';
import { toLatLon, toVector, wrapLongitude } from '../../src/shared/model/sphere';

/** `placeOf` gives a pixel's latitude and longitude. */
function meshOf(swath, rows, placeOf) {
  const vectorsOf = ([from, to]) =>
    Float32Array.from(
      range(from, to).flatMap((row) =>
        range(swath.cols).flatMap((col) => toVector(...placeOf(row, col))),
      ),
    );
  return buildStripMesh(swath, rows, vectorsOf).mesh;
}

test('strips hold every row once, and split no scan', () => {
  const scans = fc
    .integer({ min: 1, max: 40 })
    .chain((size) => fc.record({ rowsPerScan: fc.constant(size), rowsCut: fc.nat(size - 1) }));
  const swaths = fc.record({
    rows: fc.integer({ min: 1, max: 20_000 }),
    cols: fc.integer({ min: 1, max: 100_000 }),
    scans: fc.option(scans, { nil: undefined }),
  });
  const property = fc.property(swaths, (swath) => {
    const strips = mapStripsOf(swath);
    const { rowsPerScan = 1, rowsCut = 0 } = swath.scans ?? {};
    expect([strips[0][0], strips.at(-1)[1]]).toEqual([0, swath.rows]);
    expect(strips.every(([from, to]) => from < to)).toBe(true);
    expect(
      pairs(strips).every(
        ([[, end], [start]]) => end === start && (start + rowsCut) % rowsPerScan === 0,
      ),
    ).toBe(true);
  });
  fc.assert(property, { seed: 5 });
});

test('two strips meet halfway between their rows, even where the spacing changes', () => {
  const swath = { rows: 64, cols: 4 };
  const place = (row, col) => [0.01 * row + (row >= 32 ? 0.002 : 0), 0.01 * col];
  const latitudes = (rows) =>
    [...blocksOf(meshOf(swath, rows, place))].flatMap(({ corners }) =>
      corners.map((corner) => toLatLon(corner).lat),
    );
  // Rows 31 and 32 lie at 0.31° and 0.322°.
  expect(Math.max(...latitudes([0, 32]))).toBeCloseTo(0.316, 4);
  expect(Math.min(...latitudes([32, 64]))).toBeCloseTo(0.316, 4);
});

test('a later strip keeps to the scans of a swath whose first scan is cut', () => {
  const swath = { rows: 37, cols: 6, scans: { rowsPerScan: 10, rowsCut: 3 } };
  const place = (row, col) => [
    0.05 * Math.floor((row + 3) / 10) + 0.01 * ((row + 3) % 10),
    0.01 * col,
  ];
  const meshes = [meshOf(swath, [0, 17], place), meshOf(swath, [17, 37], place)];
  expect([...blocksOf(meshes[1])].map(({ row, rows }) => [row, rows])).toEqual([
    [17, 10],
    [27, 10],
  ]);
  const locator = new MeshLocator(...meshes);
  expect(locator.centreOf({ row: 16, col: 2 }).lat).toBeCloseTo(0.14, 4);
  expect(locator.centreOf({ row: 17, col: 2 }).lat).toBeCloseTo(0.1, 4);
});

test('the first strip foretells a track over the date line', () => {
  const swath = { rows: 1000, cols: 21 };
  const eastwards = (row, col) => [0.1 * (col - 10), wrapLongitude(170 + 0.02 * row)];
  const { west, east, south, north } = foreseeFootprint(meshOf(swath, [0, 32], eastwards), swath);
  for (const [found, expected] of [
    [west, 170],
    [east, 189.98],
    [south, -1],
    [north, 1],
  ])
    expect(found).toBeCloseTo(expected, 1);
});

test('a first strip without positions foretells nothing', () => {
  const swath = { rows: 1000, cols: 4 };
  const mesh = meshOf(swath, [0, 32], () => [Number.NaN, Number.NaN]);
  expect(foreseeFootprint(mesh, swath)).toBeUndefined();
});
