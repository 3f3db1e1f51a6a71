/** What a check of stated errors rests on, and its verdict, in words. */

import { intervalAside } from '../../../shared/api/interval-text';
import type { MatchupLimits } from '../../../shared/api/matchups';
import type {
  ErrorCheck,
  ModelHead,
  UncertaintyOptions,
  Verdict,
} from '../../../shared/api/uncertainty';
import { formatNumber, formatSigned } from '../../../shared/model/format';
import { BIAS_LIMITS_K, isTooSmall, SPREAD_FACTORS } from '../../analysis/error-check';
import type { GraphField } from '../../fields/graph/window-scene';
import type { Run } from '../../fields/run';

const BIAS_WORDS: Record<Verdict['bias'], string> = {
  matches: `The bias is within ${BIAS_LIMITS_K.far} K of that stated`,
  warmer: 'The SST is warmer than stated',
  colder: 'The SST is colder than stated',
  undecided: 'The bias is undecided',
};
const SPREAD_WORDS: Record<Verdict['spread'], string> = {
  matches: `The spread is within a factor of ${SPREAD_FACTORS.far} of that stated`,
  wider: 'The spread is wider than stated',
  narrower: 'The spread is narrower than stated',
  undecided: 'The spread is undecided',
};

export function verdictText(head: ModelHead, check: ErrorCheck | null, isInSitu: boolean): string {
  if (!check)
    return 'No verdict: nothing of this quality has both a difference and a stated error.';
  if (head.reference_is_prior)
    return "No verdict: the reference is this retrieval's prior, so the differences show how far it moved, and not its error. Check it against in situ SST.";
  if (isTooSmall(check))
    return 'No verdict: the sample is too small, or from too few platforms or patches of sea.';
  const { verdict, residual, normalised } = check;
  const range = normalised.std_interval?.map((end) => formatNumber(end, 2)).join(' to ');
  return [
    `${BIAS_WORDS[verdict.bias]}: ${formatSigned(residual.mean, 2)} K is left${intervalAside(residual, 2)}.`,
    `${SPREAD_WORDS[verdict.spread]}: ${formatNumber(normalised.std, 2)} times what is expected${range ? ` (95 %: ${range})` : ''}.`,
    ...(isInSitu ? [] : ['This tells agreement with the reference, not with the true SST.']),
  ].join(' ');
}

export function referenceWarning({ granule }: Run, reference: GraphField): string {
  const isGrid = granule.sources.has('sst_reference');
  if (reference.name !== 'sst_reference' || !(isGrid || granule.swath.fields.has('sst_reference')))
    return 'The reference is no independent truth: its own errors widen the spread, and any that it shares with this SST narrow it.';
  const whose = isGrid ? 'a gridded product' : "the producer's own analysis";
  return `The reference is ${whose}, and no independent truth. If it assimilated this sensor, that narrows the spread; its own errors, fronts and daytime warming widen it.`;
}

export const LEVELS_NOTE =
  'A quality level that was set by the distance from a reference has its differences cut to fit, so its spread tells little.';

export function matchupNotes({ km, minutes, sigmaFilter }: MatchupLimits): string[] {
  return [
    `Matchups are within ${km === null ? 'a pixel' : `${km} km`} and ${minutes} min, and are filtered with all quality levels together${sigmaFilter ? '. Where there is a reference SST, the 3σ filter removes in situ outliers' : ''}.`,
    'The producer, or an analysis that serves as a prior, may have used these same platforms.',
  ];
}

export function referenceErrorNote({ referenceError }: UncertaintyOptions): string {
  return referenceError === undefined
    ? "The reference's own error is not stated, and is taken as 0."
    : `The reference's error of ${formatNumber(referenceError)} K is taken as independent, and is added to each stated sd in quadrature.`;
}

export function modelNotes({ id, label, skin_offset }: ModelHead, run: Run): string[] {
  const offset = `${label}: ${formatSigned(skin_offset, 2)} K is added to the reference for the skin.`;
  if (id === 'sses')
    return [
      skin_offset
        ? offset
        : 'SSES are defined against drifters, so their bias is taken to hold the cool skin, and no skin offset is applied to them.',
      "The SSES standard deviation already holds the drifters' own error. It is checked on the producer's SST by the producer's levels, whatever our screen says.",
    ];
  const mayBeSkin = run.granule.isMicrowave
    ? []
    : [`${label}: no skin offset is applied, so a cool skin shows as a bias.`];
  return [`${label}: the stated bias is taken as 0.`, ...(skin_offset ? [offset] : mayBeSkin)];
}
