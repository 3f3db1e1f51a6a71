/** What other instruments say against a pixel's verdict. */
import type { Matchup } from '../../shared/api/matchups';
import type { Probe } from '../../shared/api/session';
import { formatSigned, formatValue, inSentence } from '../../shared/model/format';
import { LIDAR_CLASSES } from '../../shared/model/lidar-classes';

const CLEAR_QUALITY = 4;
/** As for a suggested case. */
const BUOY_APART_K = 1;

export const isCalledClear = ({ values, screened }: Probe): boolean =>
  screened && (values.quality ?? 0) >= CLEAR_QUALITY;

export function seesCloud({ lidar }: Probe): boolean {
  return Boolean(lidar?.collocated && !['clear', 'unknown'].includes(lidar.class));
}

/** `ours` is the probe under our recipe, whose retrieval the cold bias is of. */
export function ofLidar(verdicts: Probe[], ours: Probe): string[] {
  const { lidar, values } = ours;
  if (!lidar?.collocated) return [];
  if (seesCloud(ours) && verdicts.some(isCalledClear)) {
    const biasK = values.cirrus_bias;
    const bias = biasK ? `, which makes our SST about ${formatValue(biasK, 'K')} too cold` : '';
    return [
      `The lidar sees ${inSentence(LIDAR_CLASSES[lidar.class].label)} above this pixel${bias}.`,
    ];
  }
  const isRejected = ({ values: { quality } }: Probe): boolean =>
    Boolean(quality && quality < CLEAR_QUALITY);
  return lidar.class === 'clear' && verdicts.some(isRejected)
    ? ['The lidar sees no cloud above this pixel.']
    : [];
}

export function describeBuoy({ platform, insitu_file, difference, removed_by }: Matchup): string {
  const removed = removed_by
    ? ` It is left out of the matchups: ${inSentence(String(removed_by))}.`
    : '';
  const name = platform ? `platform ${platform}` : `the in situ SST of ${insitu_file}`;
  return `The SST on the map is ${formatSigned(difference, 2)} K from ${name}.${removed}`;
}

export const isFarFromBuoy = ({ difference }: Matchup): boolean =>
  Math.abs(difference ?? 0) > BUOY_APART_K;
