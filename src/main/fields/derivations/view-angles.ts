/** The view of a cross-track scanner, where a product leaves it out. */

import { EARTH_RADIUS_KM } from '../../../shared/model/units';
import { isLarge, type PixelWindow, pixelsIn } from '../../../shared/model/windows';
import { signedAngles } from '../../kernels/equations';
import { indicesOf } from '../../kernels/selection';
import { addToColumns } from '../../kernels/statistics';
import { floats, scratch, withScratch } from '../../kernels/workspace';
import { fillViewAngles } from '../../physics/fixed-grid';
import {
  isFullWidth,
  modisScanAngleDeg,
  nadirColumn,
  SCANNERS,
  zenithFromScanAngleDeg,
} from '../../physics/scan-geometry';
import type { Scene, WholeScene } from '../../physics/scene';
import type { Derivation } from '../graph/derivation';
import { vectorsOf } from '../graph/placed-swath';
import { calculated } from './calculated';
import type { FileContext } from './context';

/** Nadir does not wander by this share of the swath's width within a granule. */
const NADIR_WANDER = 1 / 64;

function byColumn({ window }: Scene, valueAt: (col: number) => number): Float32Array {
  const { col, cols } = window;
  const values = floats(pixelsIn(window));
  for (let at = 0; at < cols; at++) values[at] = valueAt(col + at);
  for (let start = cols; start < values.length; start += cols) values.copyWithin(start, 0, cols);
  return values;
}

export const column = calculated({
  name: 'column',
  compute: (_, scene) => byColumn(scene, (col) => col),
});

export function nominalZenith({ swath }: FileContext): Derivation[] {
  if (swath.sensor !== 'MODIS' || !isFullWidth(swath)) return [];
  const zenithAt = (col: number): number =>
    Math.abs(zenithFromScanAngleDeg(modisScanAngleDeg(col), SCANNERS.MODIS.altitudeKm));
  return [
    calculated({
      name: 'sensor_zenith',
      compute: (_, scene) => byColumn(scene, zenithAt),
      assumption:
        "The file has no view angle; it is estimated from the column and MODIS's nominal orbit.",
    }),
  ];
}

/** Over some whole rows, or else over all. */
function findNadir(whole: WholeScene, rows?: PixelWindow): number {
  return withScratch(() => {
    const [sums, counts] = [0, 1].map(() => scratch(Float64Array, whole.cols).fill(0));
    whole.sweep((scene) => {
      const { col, cols } = scene.window;
      const [ownSums, ownCounts] = [sums, counts].map((all) => all.subarray(col, col + cols));
      addToColumns(ownSums, ownCounts, scene.values('sensor_zenith'));
    }, rows);
    return nadirColumn(sums.map((sum, col) => sum / counts[col]));
  });
}

/** Negative on the side of the track where the scan's first column lies. */
export function scanAngle({ swath }: FileContext): Derivation[] {
  if (!swath.sensor) return [];
  const altitudeKm = swath.altitudeKm ?? SCANNERS[swath.sensor].altitudeKm;
  const ratio = EARTH_RADIUS_KM / (EARTH_RADIUS_KM + altitudeKm);
  let nadir: number | undefined;

  /** A small window of a large swath can tell its side from a few rows, unless it is near the track in one of them. */
  function nadirFor({ whole, window }: Scene): number {
    if (nadir === undefined && isLarge(whole) && window.cols < NADIR_WANDER * whole.cols) {
      const margin = NADIR_WANDER * whole.cols;
      const nadirs = [window.row, 0, whole.rows >> 1, whole.rows - window.rows].map((row) =>
        findNadir(whole, { row, rows: window.rows, col: 0, cols: whole.cols }),
      );
      const isClear =
        nadirs.every((col) => col < window.col - margin) ||
        nadirs.every((col) => col > window.col + window.cols + margin);
      if (isClear && nadirs.every(Number.isFinite)) return nadirs[0];
    }
    nadir ??= findNadir(whole);
    return nadir;
  }

  return [
    calculated({
      name: 'scan_angle',
      needs: ['sensor_zenith'],
      compute([zenithDeg], scene) {
        const { col, cols } = scene.window;
        const negativeCols = Math.max(0, Math.min(cols, (Math.ceil(nadirFor(scene)) || 0) - col));
        return signedAngles(zenithDeg, ratio, cols, negativeCols);
      },
    }),
  ];
}

export const scanSide = calculated({
  name: 'scan_side',
  auxiliary: true,
  needs: ['scan_angle'],
  spares: true,
  compute([scanDeg], _, wanted) {
    const sides = floats(scanDeg.length);
    for (const at of wanted ? indicesOf(wanted) : sides.keys())
      sides[at] = Number.isNaN(scanDeg[at]) ? Number.NaN : Number(scanDeg[at] >= 0);
    return sides;
  },
});

/** With the sign of the scan angle, as OBPG's equations and tables take it. */
export const signedZenith = calculated({
  name: 'signed_zenith',
  needs: ['sensor_zenith', 'scan_angle'],
  compute([zenithDeg, scanDeg]) {
    const values = floats(zenithDeg.length);
    for (let at = 0; at < values.length; at++)
      values[at] = scanDeg[at] < 0 ? -zenithDeg[at] : zenithDeg[at];
    return values;
  },
});

export function geostationaryView({ swath: { viewpointLonDeg } }: FileContext): Derivation[] {
  if (viewpointLonDeg === undefined) return [];
  const anglesIn = (scene: Scene): Float32Array[] =>
    scene.remember(geostationaryView, () => {
      const vectors = vectorsOf(scene);
      const angles = [floats(vectors.length / 3), floats(vectors.length / 3)];
      fillViewAngles(vectors, viewpointLonDeg, angles);
      return angles;
    });
  return ['sensor_zenith', 'sensor_azimuth'].map((name, part) =>
    calculated({ name, needs: ['lat', 'lon'], compute: (_, scene) => anglesIn(scene)[part] }),
  );
}
