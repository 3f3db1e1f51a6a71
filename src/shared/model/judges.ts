/** Whose SST and quality a result can hold. */
export const JUDGES = ['producer', 'swathscope'] as const;

/** "mixed" is for pixels that were not all judged, or not all by one judge. */
export type QualityBy = (typeof JUDGES)[number] | 'nobody' | 'mixed';

/** Starts the one among a result's assumptions that says whose it is. */
export const WHOSE = 'Whose: ';

export const QUALITY_OWNERS: Record<QualityBy, string> = {
  swathscope: 'ours',
  producer: "the producer's",
  nobody: 'not screened',
  mixed: 'not all by one judge',
};

/** What level 5 means, in an exported file. */
export const TOP_LEVELS: Record<QualityBy, string> = {
  swathscope: 'best_quality',
  producer: 'best_quality',
  nobody: 'not_screened',
  mixed: 'passed_or_not_screened',
};

/** Why these choices cannot all be had. `prefix` goes before the name of each. */
export function judgeConflict(
  { judge, screen, retrieval }: { judge?: string; screen?: string; retrieval?: string | null },
  prefix = '',
): string | undefined {
  if (judge === 'producer' && ((screen ?? 'none') !== 'none' || retrieval))
    return `${prefix}judge producer neither screens nor retrieves; leave out ${prefix}screen and ${prefix}retrieval`;
  if (judge === 'swathscope' && screen === 'none')
    return `${prefix}judge swathscope needs a screen; leave out ${prefix}screen none`;
  return undefined;
}

/** The `source` of a variable that our L2P file must have, and has only fill for. */
export const NOT_AVAILABLE = 'not available';
