/** What the map draws, for some whole rows of the swath. Each array is the caller's own. */
import { serialOf } from '../../shared/model/cache';
import type { Granule } from '../fields/granule';
import type { Run } from '../fields/run';
import { overlayOf } from './result-summary';

/** The first row, and the row after the last. */
export type Rows = [from: number, to: number];

/** Of a field, a composite or an expression. */
export function fieldRows(run: Run, name: string, [from, to]: Rows): Float32Array {
  const { cols } = run.granule.swath;
  return run
    .drawable(name)
    .values()
    .slice(from * cols, to * cols);
}

/** Changes whenever the field's values may have. */
export function fieldStamp(run: Run, name: string): number {
  return serialOf(run.drawable(name).values());
}

export function qualityRows(run: Run, rows: Rows): Uint8Array {
  return new Uint8Array(fieldRows(run, 'quality', rows));
}

/** 1 where a test failed, a producer's flag is set or a condition holds. */
export function overlayRows(run: Run, id: string, [from, to]: Rows): Uint8Array {
  const { cols } = run.granule.swath;
  return overlayOf(run, id)
    .mask()
    .slice(from * cols, to * cols);
}

/** Each pixel's unit vector as x, y and z; NaN without a position. */
export function vectorRows(granule: Granule, [from, to]: Rows): Float32Array {
  const { cols } = granule.swath;
  return granule.vectors().slice(3 * from * cols, 3 * to * cols);
}
