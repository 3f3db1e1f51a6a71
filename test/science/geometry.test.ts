/** The mesh that draws a swath, the search for the pixel under the cursor, and the spatial index. */
import { least, range } from 'd3-array';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { coastlineLandMask } from '../../src/main/collocation/land-mask';
import { PixelIndex } from '../../src/main/collocation/pixel-index';
import { shoresOf } from '../../src/main/collocation/shores';
import { Session } from '../../src/main/questions/session';
import { buildMesh } from '../../src/shared/mesh/build-mesh';
import { MeshLocator } from '../../src/shared/mesh/locate';
import { blocksOf } from '../../src/shared/mesh/mesh';
import { PixelGeometry } from '../../src/shared/mesh/pixel-geometry';
import { mapSurface, pixelsAt, toCommonSpace } from '../../src/shared/mesh/surface';
import {
  distanceKm,
  toLatLon,
  toVector,
  toVectors,
  wrapLongitude,
} from '../../src/shared/model/sphere';
import { hasShared, SAMPLES } from '../support/samples';
import { image, polarPosition } from '../support/write-scenes';

function swathOf(rows, cols, placeOf, scans) {
  const [lat, lon] = ['lat', 'lon'].map((name) =>
    image(rows, cols, (row, col) => placeOf(row, col)[name]),
  );
  const geometry = new PixelGeometry(toVectors(lat, lon), rows, cols, scans);
  return { geometry, mesh: buildMesh(geometry).mesh };
}

function finder(mesh, projection) {
  const surface = mapSurface(mesh, projection);
  return (lat, lon) => pixelsAt(surface, toCommonSpace(lat, lon, projection));
}

test.each(['mercator', 'globe'])('a swath over the date line stays there (%s)', (projection) => {
  const { mesh } = swathOf(4, 4, (row, col) => ({
    lat: row * 0.5,
    lon: wrapLongitude(179 + (2 * col) / 3),
  }));
  const at = finder(mesh, projection);
  expect(at(0.5, 179.1)[0]).toEqual({ row: 1, col: 0 });
  expect(at(1, 179.99)[0]).toEqual({ row: 2, col: 1 });
  expect(at(1, -179.99)[0]).toEqual({ row: 2, col: 2 });
  expect(at(1, 0)).toEqual([]);
  const { west, east } = new MeshLocator(mesh).footprint();
  expect(east - west).toBeCloseTo(8 / 3, 1);
});

describe.each([1, -1])('a swath centred on pole %d', (pole) => {
  const { geometry, mesh } = swathOf(21, 21, (row, col) => polarPosition(pole, 21, 0.1, row, col));
  const places = fc.tuple(
    fc.double({ min: 89.05, max: 90, noNaN: true }),
    fc.double({ min: -180, max: 180, noNaN: true }),
  );
  const distances = (lat, lon) =>
    range(441).map((index) =>
      distanceKm(toVector(lat, lon), geometry.centre(Math.floor(index / 21), index % 21)),
    );

  test('has no missing wedge', () => {
    const at = finder(mesh, 'globe');
    const property = fc.property(places, ([lat, lon]) => {
      const [{ row, col }] = at(pole * lat, lon);
      // Half the diagonal of an 11 km pixel, and the overlap between blocks.
      expect(distances(pole * lat, lon)[row * 21 + col]).toBeLessThan(8.7);
    });
    fc.assert(property, { seed: 2, numRuns: 300 });
  });

  test('gives the nearest pixel that brute force gives', () => {
    const index = new PixelIndex(geometry.vectors, 21, 21);
    const property = fc.property(places, ([lat, lon]) => {
      expect(index.nearest(pole * lat, lon).distanceKm).toBeCloseTo(
        least(distances(pole * lat, lon)),
        6,
      );
    });
    fc.assert(property, { seed: 3 });
  });
});

test('in a bow tie no block bridges two scans, and the later scan is on top', () => {
  const overlapping = (row, col) => ({
    lat: 0.05 * Math.floor(row / 10) + 0.01 * (row % 10),
    lon: 0.01 * col,
  });
  const { mesh } = swathOf(20, 6, overlapping, { rowsPerScan: 10, rowsCut: 0 });
  expect([...blocksOf(mesh)].map(({ row, rows }) => [row, rows])).toEqual([
    [0, 10],
    [10, 10],
  ]);
  expect(finder(mesh, 'mercator')(0.07, 0.02)).toEqual([
    { row: 12, col: 2 },
    { row: 7, col: 2 },
  ]);
});

test('nothing is drawn across a jump in the track or over a pixel without a position', () => {
  const broken = (row, col) => ({
    lat: row === 3 && col === 3 ? Number.NaN : 0.01 * row + (row >= 25 ? 5 : 0),
    lon: 0.01 * col,
  });
  const at = finder(swathOf(50, 8, broken).mesh, 'mercator');
  expect([at(2.5, 0.03), at(0.03, 0.03)]).toEqual([[], []]);
  expect([at(0.24, 0.03)[0], at(5.25, 0.03)[0], at(0.03, 0.04)[0]]).toEqual([
    { row: 24, col: 3 },
    { row: 25, col: 3 },
    { row: 3, col: 4 },
  ]);
});

test.skipIf(!hasShared).each(['modis', 'navo', 'vgac', 'avhrr', 'tmi', 'amsr2'])(
  'each measured position of %s falls in its own drawn pixel',
  async (name) => {
    const { vectors, swath } = (await Session.open([SAMPLES[name]])).granule;
    const geometry = new PixelGeometry(vectors(), swath.rows, swath.cols, swath.scans);
    const { mesh, tolerancePixels } = buildMesh(geometry);
    expect(tolerancePixels).toBe(0.15);
    const at = finder(mesh, name === 'amsr2' ? 'globe' : 'mercator');
    const pixels = fc
      .sample(fc.noBias(fc.record({ row: fc.nat(swath.rows - 1), col: fc.nat(swath.cols - 1) })), {
        seed: 4,
        numRuns: 400,
      })
      .map(({ row, col }) => ({ row, col, ...toLatLon(geometry.centre(row, col)) }))
      .filter(({ lat }) => !Number.isNaN(lat));
    const missed = pixels.filter(
      ({ row, col, lat, lon }) => !at(lat, lon).some((one) => one.row === row && one.col === col),
    );
    expect(pixels.length).toBeGreaterThan(250);
    expect(missed).toEqual([]);
  },
);

test('every parallel leaves the land as often as it enters it', () => {
  const parallels = Array.from({ length: 18_000 }, (_, at) => at);
  const unmatched = parallels.filter((at) => shoresOf(at).filter((lon) => lon > -180).length % 2);
  expect(unmatched).toEqual([]);
});

test.each([
  ['the Pacific, east of a shore that two rings share', 31.445, 160, 0],
  ['Paris', 48.85, 2.35, 1],
  ['Viti Levu', -17.8, 178, 1],
  ['Chukotka, east of the date line', 66.8, -175, 1],
  ['Chukotka, on the date line', 67, 180, 1],
  ['the South Pole', -90, 0, 1],
  ['Antarctica', -80, 100, 1],
  ['the North Pole', 90, 0, 0],
  ['the Pacific on the date line', 0, 180, 0],
  ['the Mediterranean', 35, 18, 0],
  ['the Weddell Sea', -68, -40, 0],
])('the coastline mask at %s', (_, lat, lon, land) => {
  expect(coastlineLandMask(Float32Array.of(lat), Float32Array.of(lon))[0]).toBe(land);
});
