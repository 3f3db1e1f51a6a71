/** The statistics of many granules, as `merge` gives them. */

import { counted, formatCount, formatTime } from '../model/format';
import type { Recipe } from '../model/recipe';
import type { BiasTable } from './bias';
import type { SkippedFile } from './catalogue';
import type { Contamination } from './contamination';
import type { MatchupResult } from './matchups';
import type { Overview } from './overview';
import type { Caveats } from './session';

export const BATCH_FORMAT = 'swathscope-batch';
export const MERGED_FORMAT = 'swathscope-merged';
export const BATCH_VERSION = 1;
export const MANIFEST = 'batch.json';

export interface Archive extends Caveats {
  format: typeof MERGED_FORMAT;
  version: number;
  /** The releases that made its parts. */
  swathscope: string[];
  recipe: Recipe;
  /** Statistics are never merged across products. These are all that the batch has. */
  product: string;
  products: { product: string; granules: number }[];
  granules: number;
  start: string | null;
  end: string | null;
  /** Of any product: those that no run has reached yet. */
  pending: number;
  failed: SkippedFile[];
  /** Each is null if no granule had what it needs. */
  bias: BiasTable | null;
  contamination: Contamination | null;
  matchups: MatchupResult | null;
  /** Null unless every granule of the bias kept its places. Merged results of releases before 0.3.0 lack it. */
  overview?: Overview | null;
  /** Of all the rest, so that an edited or damaged file is not shown as a result. */
  checksum: string;
}

export function describeArchive({
  granules,
  product,
  start,
  end,
  failed,
  pending,
}: Archive): string {
  const period = start === end ? formatTime(start) : `${formatTime(start)} to ${formatTime(end)}`;
  return `${counted(granules, 'granule')} of ${product}, ${period}; ${formatCount(failed.length)} failed, ${formatCount(pending)} to do.`;
}

/** It is no part of the result, which must stay as its release would have written it. */
export function agedWarnings({ swathscope, bias }: Archive): string[] {
  const remedy = 'Run their batch again with --redo to bring them up to date.';
  if (swathscope.every((version) => version.startsWith('0.1.')))
    return [
      `An earlier release analysed these granules, and its screens passed more cloud. It kept nothing for intervals or maps. ${remedy}`,
    ];
  if (!bias || typeof bias.overall.patches === 'number') return [];
  return [
    `An earlier release analysed some of these granules, and kept nothing for intervals or maps. ${remedy}`,
  ];
}
