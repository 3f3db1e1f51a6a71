/** Puts together the files of one granule: bands, geolocation and cloud products. */

import { basename } from 'node:path';
import { fieldMap } from '../../shared/model/fields';
import { formatOffset } from '../../shared/model/format';
import type { Swath } from '../../shared/model/products';
import { AVERAGED, averagedFields } from './block-means';
import { UNKNOWN_PLATFORM } from './reader';

/** Less than any sensor's scan period. */
const SAME_SCAN_MS = 700;
/** A granule's nominal start can be a few scans before its first. */
export const SAME_GRANULE_MS = 15_000;

/** Why `other` is not part of the same granule; undefined if it is. */
export function whyNotSameGranule(swath: Swath, other: Swath): string | undefined {
  const areImages = [swath, other].every(({ sensor, family }) => sensor === 'ABI' && family);
  if (areImages && swath.family !== other.family) return 'it is an image of another area';
  if (other.role !== 'simulation' && (!swath.family || swath.family !== other.family))
    return other.product === swath.product
      ? `it is another granule than ${basename(swath.path)}, which is the subject. For several, use --all-granules or batch`
      : `it is ${other.product}, not a part of ${swath.product}`;
  const [fewer, more] = [swath.rows, other.rows].sort((a, b) => a - b);
  if (areImages ? more % fewer : other.rows !== swath.rows || other.cols !== swath.cols) {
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
    areImages || swath.estimated?.times || other.estimated?.times ? SAME_GRANULE_MS : SAME_SCAN_MS;
  if (offsetMs !== undefined && Math.abs(offsetMs) > toleranceMs) {
    return `its scans are ${formatOffset(offsetMs)} that granule's`;
  }
  return undefined;
}

/** An image on the pixels of a coarser one of the same area. */
function onPixelsOf(coarse: Swath, fine: Swath): Swath {
  if (fine.rows <= coarse.rows) return fine;
  const { rows, cols, rowTimes, pixelAt, fields } = coarse;
  const averaged = averagedFields(fine.fields.values(), fine.rows / rows);
  return {
    ...fine,
    rows,
    cols,
    rowTimes,
    pixelAt,
    fields: fieldMap([...averaged, fields.get('lat'), fields.get('lon')]),
    assumptions: [...fine.assumptions, AVERAGED],
  };
}

/** Measured positions and times replace estimated ones; other fields are only added. */
export function joinSwaths(first: Swath, second: Swath): Swath {
  const [swath, other] = [onPixelsOf(second, first), onPixelsOf(first, second)];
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
    assumptions: [...new Set([...swath.assumptions, ...other.assumptions])],
    estimated: {
      positions: (takesPositions ? other : swath).estimated?.positions,
      times: (takesTimes ? other : swath).estimated?.times,
    },
  };
}
