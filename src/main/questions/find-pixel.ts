/** The pixel at a place. */
import { leastIndex } from 'd3-array';
import { FileError } from '../../shared/model/errors';
import { formatPosition } from '../../shared/model/format';
import { toVector } from '../../shared/model/sphere';
import { isLarge, type PixelWindow, stripsOf, wholeWindow } from '../../shared/model/windows';
import { PixelIndex } from '../collocation/pixel-index';
import { vectorsOf } from '../fields/graph/placed-swath';
import type { Pass, Run } from '../fields/run';
import { leastSquaredChord } from '../kernels/sphere';

/** How near each strip comes to a place. */
export const NEAREST_PASS: Pass<{ lat: number; lon: number }, number> = {
  name: 'nearest',
  start:
    (_, { lat, lon }) =>
    (scene) =>
      leastSquaredChord(vectorsOf(scene), toVector(lat, lon)),
};

/** Of a large swath only the nearest strip is indexed. */
function indexNear(run: Run, lat: number, lon: number): [PixelIndex, PixelWindow] {
  const { granule } = run;
  if (!isLarge(granule.swath)) return [granule.index(), wholeWindow(granule.swath)];
  const nearest = leastIndex(run.fold(NEAREST_PASS, { lat, lon })) as number;
  const strip = stripsOf(granule.swath).window(nearest);
  return [new PixelIndex(granule.vectorsIn(strip), strip.rows, strip.cols), strip];
}

/** The pixel whose centre is nearest to a place on the swath. */
export function pixelNear(run: Run, lat: number, lon: number): { row: number; col: number } {
  const { path } = run.granule.swath;
  const [index, { row, col, cols }] = indexNear(run, lat, lon);
  const nearest = index.nearest(lat, lon);
  if (!nearest) throw new FileError(path, 'none of its pixels has a position');
  if (!index.covers(nearest)) {
    throw new FileError(
      path,
      `${formatPosition(lat, lon)} is outside the swath: the nearest pixel is ${Math.round(nearest.distanceKm)} km away`,
    );
  }
  return { row: row + Math.floor(nearest.index / cols), col: col + (nearest.index % cols) };
}
