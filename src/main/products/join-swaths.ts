/** Puts together the files of one granule: bands, geolocation and cloud products. */
import { fieldMap } from '../../shared/model/fields';
import { formatOffset } from '../../shared/model/format';
import type { Swath } from '../../shared/model/products';
import { UNKNOWN_PLATFORM } from './reader';

/** Less than any sensor's scan period. */
const SAME_SCAN_MS = 700;
/** A granule's nominal start can be a few scans before its first. */
export const SAME_GRANULE_MS = 15_000;

/** Why `other` is not part of the same granule; undefined if it is. */
export function whyNotSameGranule(swath: Swath, other: Swath): string | undefined {
  if (other.role !== 'simulation' && (!swath.family || swath.family !== other.family))
    return `it is ${other.product}, not a part of ${swath.product}`;
  if (other.rows !== swath.rows || other.cols !== swath.cols) {
    return `it is ${other.rows} × ${other.cols}, not ${swath.rows} × ${swath.cols}`;
  }
  const platforms = [swath.platform, other.platform];
  if (!platforms.includes(UNKNOWN_PLATFORM) && swath.platform !== other.platform) {
    return `it is from ${other.platform}, not ${swath.platform}`;
  }
  const offsetMs = other.rowTimes
    .map((time, row) => time - swath.rowTimes[row])
    .find((offset) => !Number.isNaN(offset));
  const toleranceMs =
    swath.estimated?.times || other.estimated?.times ? SAME_GRANULE_MS : SAME_SCAN_MS;
  if (offsetMs !== undefined && Math.abs(offsetMs) > toleranceMs) {
    return `its scans are ${formatOffset(offsetMs)} that granule's`;
  }
  return undefined;
}

/** Measured positions and times replace estimated ones; other fields are only added. */
export function joinSwaths(swath: Swath, other: Swath): Swath {
  const takesPositions =
    other.fields.has('lat') && (other.role === 'geolocation' || !swath.fields.has('lat'));
  const takesTimes = swath.estimated?.times && !other.estimated?.times;
  const added = [...other.fields.values()].filter(
    ({ name }) => other.role === 'geolocation' || !swath.fields.has(name),
  );
  return {
    ...swath,
    rowTimes: takesTimes ? other.rowTimes : swath.rowTimes,
    fields: fieldMap([...swath.fields.values(), ...added]),
    assumptions: [...swath.assumptions, ...other.assumptions],
    estimated: {
      positions: (takesPositions ? other : swath).estimated?.positions,
      times: (takesTimes ? other : swath).estimated?.times,
    },
  };
}
