/** Detectors or single rows that stand out from the rows on both sides. */

import { groups, median, range } from 'd3-array';
import { USUAL_LABELS } from '../../../shared/api/case-words';
import { pixelLine } from '../../../shared/api/shapes';
import { formatSigned } from '../../../shared/model/format';
import { sstName } from '../../fields/derivations/retrievals';
import { TESTED_SST } from '../../screening/screen';
import { type Finder, whereClear } from './finder';

const DETECTOR_K = 0.05;
const ROW_K = 0.3;
const LEAST_PIXELS = 30;
/** A stripe itself fails the tests of uniformity, which lower it to this. */
const LEAST_QUALITY = 3;
const LEAST_SCANS = 5;
const HALF_TRANSECT = 20;

/** How far a value lies beyond both of its neighbours. A front has none, nor has a stripe's neighbour. */
function standsOut(fromAbove: number, fromBelow: number): number {
  return fromAbove * fromBelow > 0
    ? Math.sign(fromAbove) * Math.min(Math.abs(fromAbove), Math.abs(fromBelow))
    : 0;
}

export const stripes: Finder = {
  label: USUAL_LABELS.stripe,
  find(run) {
    const { scene, granule } = run;
    const { rows, cols, scans } = granule.swath;
    if (!scene.has(TESTED_SST)) return 'needs an SST';
    const sst = whereClear(run, scene.values(TESTED_SST), LEAST_QUALITY);
    const rowOf = (row: number): Float32Array => sst.subarray(row * cols, (row + 1) * cols);
    const steps = range(rows).map((row) => {
      const known = rowOf(row)
        .map((kelvin, col) => kelvin - sst[(row - 1) * cols + col])
        .filter((step) => !Number.isNaN(step));
      return known.length >= LEAST_PIXELS ? (median(known) as number) : Number.NaN;
    });
    const judged = range(1, rows - 1).filter((row) => !Number.isNaN(steps[row] + steps[row + 1]));
    const offsetOf = (some: number[]): number =>
      standsOut(
        median(some, (row) => steps[row]) as number,
        median(some, (row) => -steps[row + 1]) as number,
      );

    const detectors = (
      scans ? groups(judged, (row) => ((row + scans.rowsCut) % scans.rowsPerScan) + 1) : []
    ).filter(([, some]) => some.length >= LEAST_SCANS && Math.abs(offsetOf(some)) > DETECTOR_K);
    const explained = new Set(detectors.flatMap(([, some]) => some));
    const found: [name: string, rows: number[]][] = [
      ...detectors.map(([detector, some]): [string, number[]] => [`Detector ${detector}`, some]),
      ...judged
        .filter((row) => !explained.has(row) && Math.abs(offsetOf([row])) > ROW_K)
        .map((row): [string, number[]] => [`Row ${row}`, [row]]),
    ];
    return found.map(([name, some]) => {
      const row = some[some.length >> 1];
      const clear = range(cols).filter((col) => !Number.isNaN(rowOf(row)[col]));
      const col = clear[clear.length >> 1];
      const ends = [Math.max(0, row - HALF_TRANSECT), Math.min(rows - 1, row + HALF_TRANSECT)];
      return {
        row,
        col,
        shape: pixelLine(
          'transect',
          ends.map((end) => ({ row: end, col })),
        ),
        kelvin: Math.abs(offsetOf(some)),
        field: sstName(scene),
        reason: `${name} is ${formatSigned(offsetOf(some), 2)} K from the rows on both sides.`,
      };
    });
  },
};
