/** Figure 17a of Ricciardulli & Wentz 2004, for one granule. */
import { range } from 'd3-array';
import type { SplitDensity } from '../../shared/api/analyses';
import type { Run } from '../fields/run';
import { STEEPEST_ZENITH_DEG } from '../physics/infrared/bands';
import { clearSplitK } from '../physics/infrared/trained';
import { VAPOUR_SPLIT_LIMIT_K } from '../screening/virs';

const CELL = { tcwv: 1, split: 0.1 };
const SPLIT_K = { min: -2, max: 8 };
const MOST_VAPOUR_MM = 80;

export function splitDensity(run: Run, minQuality: number): SplitDensity {
  const [bt11, bt12, tcwv, zenith, quality] = [
    'bt11',
    'bt12',
    'tcwv',
    'sensor_zenith',
    'quality',
  ].map((name) => run.field(name).values());
  const across = MOST_VAPOUR_MM / CELL.tcwv;
  const counts = new Uint32Array((across * (SPLIT_K.max - SPLIT_K.min)) / CELL.split);
  let steepest = 0;
  for (let index = 0; index < bt11.length; index++) {
    const split = bt11[index] - bt12[index];
    const inside =
      split >= SPLIT_K.min &&
      split < SPLIT_K.max &&
      tcwv[index] >= 0 &&
      tcwv[index] < MOST_VAPOUR_MM;
    if (!inside || quality[index] < minQuality) continue;
    counts[
      Math.floor((split - SPLIT_K.min) / CELL.split) * across + Math.floor(tcwv[index] / CELL.tcwv)
    ]++;
    if (zenith[index] > steepest) steepest = Math.min(zenith[index], STEEPEST_ZENITH_DEG);
  }
  const cells = Array.from(counts, (count, at) => ({
    tcwv: (at % across) * CELL.tcwv,
    split: SPLIT_K.min + Math.floor(at / across) * CELL.split,
    count,
  }));
  const { thresholds } = run.resolved.recipe;
  const limits = [...new Set([0, Math.round(steepest)])].flatMap((angle) =>
    range(0, MOST_VAPOUR_MM + 1, 5).map((mm) => {
      const clearK = clearSplitK(run.scene.sensor ?? 'VIRS', mm, angle);
      return {
        zenith: angle,
        tcwv: mm,
        min: clearK + (thresholds['VAPOURSPLIT.min_shift'] ?? -VAPOUR_SPLIT_LIMIT_K),
        max: clearK + (thresholds['VAPOURSPLIT.max_shift'] ?? VAPOUR_SPLIT_LIMIT_K),
      };
    }),
  );
  return { cells: cells.filter(({ count }) => count > 0), cell: CELL, limits, ...run.caveats() };
}
