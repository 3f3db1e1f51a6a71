/** The state of sea and air at every so many pixels, as means over the pixels around each. */
import { RADIANS_PER_DEGREE } from '../../../shared/model/units';
import type { Scene } from '../scene';
import { STEEPEST_ZENITH_DEG } from './bands';

const TIES_ACROSS = 64;
export const ASSUMED_WIND_MS = 5;

export interface TieLayout {
  /** Tie (j, i) lies on pixel (j × step, i × step); the last lie just past the swath. */
  step: number;
  rows: number;
  cols: number;
}

export interface TieState {
  sstK: number;
  secant: number;
  latDeg: number;
  windMs: number;
  /** NaN where the files give none. */
  tcwvMm: number;
}

export function tieLayout({ rows, cols }: Scene): TieLayout {
  const step = Math.max(2, Math.round(cols / TIES_ACROSS));
  return { step, rows: Math.floor((rows - 1) / step) + 2, cols: Math.floor((cols - 1) / step) + 2 };
}

export function secantOf(zenithDeg: number): number {
  return zenithDeg <= STEEPEST_ZENITH_DEG
    ? 1 / Math.cos(zenithDeg * RADIANS_PER_DEGREE)
    : Number.NaN;
}

/** Means, rather than the tie's own pixel, so that land or a gap there does not spoil the sea beside it. */
function meansAround(
  scene: Scene,
  { step, cols }: TieLayout,
  tieRow: number,
  name: string,
  wanted: (value: number) => boolean = Number.isFinite,
): Float64Array {
  const [sums, counts] = [new Float64Array(cols), new Float64Array(cols)];
  const values = scene.has(name) ? scene.values(name) : undefined;
  const lastRow = Math.min(scene.rows, (tieRow + 1) * step);
  for (let row = Math.max(0, (tieRow - 1) * step); values && row < lastRow; row++) {
    for (let cell = 0; cell < cols - 1; cell++) {
      const end = row * scene.cols + Math.min(scene.cols, (cell + 1) * step);
      for (let index = row * scene.cols + cell * step; index < end; index++) {
        if (!wanted(values[index])) continue;
        sums[cell] += values[index];
        counts[cell]++;
      }
    }
  }
  return sums.map(
    (sum, tie) => (sum + (sums[tie - 1] ?? 0)) / (counts[tie] + (counts[tie - 1] ?? 0)),
  );
}

export function tieStates(scene: Scene, layout: TieLayout, tieRow: number): TieState[] {
  const [sstK, latDeg, windMs, tcwvMm] = ['sst_reference', 'lat', 'wind_speed', 'tcwv'].map(
    (name) => meansAround(scene, layout, tieRow, name),
  );
  const zenithDeg = meansAround(
    scene,
    layout,
    tieRow,
    'sensor_zenith',
    (angle) => angle <= STEEPEST_ZENITH_DEG,
  );
  return Array.from(sstK, (_, tie) => ({
    sstK: sstK[tie],
    secant: secantOf(zenithDeg[tie]),
    latDeg: latDeg[tie],
    windMs: windMs[tie] >= 0 ? windMs[tie] : ASSUMED_WIND_MS,
    tcwvMm: tcwvMm[tie] > 0 ? tcwvMm[tie] : Number.NaN,
  }));
}
