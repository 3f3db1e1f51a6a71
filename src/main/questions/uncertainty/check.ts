/** The producer's SSES and our own uncertainty, beside the differences that are seen in any number of granules. */
import { groups } from 'd3-array';
import type { Matchup, MatchupLimits } from '../../../shared/api/matchups';
import type { Caveats } from '../../../shared/api/session';
import type {
  ErrorCheck,
  ModelCheck,
  ModelHead,
  UncertaintyOptions,
  UncertaintyResult,
} from '../../../shared/api/uncertainty';
import { InputError } from '../../../shared/model/errors';
import { neutralField } from '../../../shared/model/field-names';
import { counted } from '../../../shared/model/format';
import type { FieldInfo } from '../../../shared/model/products';
import { checkErrors, spreadBins, UNDECIDED } from '../../analysis/error-check';
import {
  type ErrorSums,
  type ErrorTally,
  isPooled,
  NO_LEVEL,
  noErrorTally,
} from '../../analysis/error-tally';
import { addSums } from '../../analysis/sums';
import { crowdingOf } from '../../analysis/whereabouts';
import { mergeCaveats } from '../../fields/caveats';
import type { GraphField } from '../../fields/graph/window-scene';
import type { Run } from '../../fields/run';
import { matchupPart, requirePoints } from '../matchups';
import { fieldInfo } from '../result-summary';
import { modelCandidates, tallyMatchups } from './buoys';
import { errorModels, IN_SITU, referenceField } from './models';
import {
  LEVELS_NOTE,
  matchupNotes,
  modelNotes,
  referenceErrorNote,
  referenceWarning,
  verdictText,
} from './notes';
import { tallyPixels, tallyRules } from './pixels';

/** Pixels are summed at once. Matchups wait for the filters, which see all the granules. */
interface ModelPart {
  head: ModelHead;
  tally?: ErrorTally;
  candidates?: Matchup[];
}

/** All that one granule adds. */
export interface UncertaintyPart extends Caveats {
  reference: FieldInfo;
  /** Set where the reference is in situ SST. */
  limits?: MatchupLimits;
  models: ModelPart[];
}

function pixelPart(run: Run, options: UncertaintyOptions, reference: GraphField): UncertaintyPart {
  const tallies = tallyPixels(run, options);
  const { synthetic, assumptions, warnings } = run.caveats();
  return {
    reference: fieldInfo(reference),
    models: errorModels(run, options).map(({ head }, at) => ({ head, tally: tallies[at] })),
    synthetic,
    assumptions: [...assumptions, ...run.notesOn([reference.name]), LEVELS_NOTE],
    warnings: [...warnings, referenceWarning(run, reference)],
  };
}

function buoyPart(run: Run, options: UncertaintyOptions): UncertaintyPart {
  requirePoints(run);
  const { limits, candidates, synthetic, assumptions, warnings } = matchupPart(run, options, []);
  return {
    reference: neutralField(IN_SITU),
    limits,
    models: errorModels(run, options).map((model) => ({
      head: model.head,
      candidates: modelCandidates(run, model, candidates),
    })),
    synthetic,
    assumptions: [...assumptions, ...matchupNotes(limits)],
    warnings,
  };
}

export function uncertaintyPart(run: Run, options: UncertaintyOptions): UncertaintyPart {
  // That nothing is stated matters more than that there is no reference, so it is found first.
  const notes = errorModels(run, options).flatMap(({ head }) => modelNotes(head, run));
  const reference = referenceField(run, options);
  const part = reference ? pixelPart(run, options, reference) : buoyPart(run, options);
  return { ...part, assumptions: [...part.assumptions, referenceErrorNote(options), ...notes] };
}

function checkModel(
  parts: ModelPart[],
  options: UncertaintyOptions,
  limits?: MatchupLimits,
): ModelCheck {
  const [{ head }] = parts;
  const rules = tallyRules(head.skin_offset, options);
  const candidates = parts.flatMap((part) => part.candidates ?? []);
  const tally = limits
    ? tallyMatchups(candidates, limits, rules)
    : parts.reduce((total, part) => addSums(total, part.tally ?? {}), noErrorTally());

  function check(byPlace: Record<string, ErrorSums>): ErrorCheck {
    return { ...checkErrors(byPlace), ...(head.reference_is_prior && { verdict: UNDECIDED }) };
  }

  const levels = Object.keys(tally.levels)
    .map(Number)
    .sort((a, b) => b - a);
  const pooled = levels
    .filter((level) => isPooled(level, rules.minQuality))
    .map((level) => tally.levels[level]);
  const overall = pooled.length
    ? check(pooled.reduce((total, byPlace) => addSums(total, byPlace), {}))
    : null;
  return {
    ...head,
    levels: levels.map((level) => ({
      level: level === NO_LEVEL ? null : level,
      ...check(tally.levels[level]),
    })),
    overall,
    bins: spreadBins(tally, rules.referenceErrorK),
    unstated: tally.unstated,
    verdict: verdictText(head, overall, limits !== undefined),
  };
}

function unstatedWarning({ label, unstated }: ModelCheck): string[] {
  if (unstated === 0) return [];
  return [
    `${label}: this leaves out ${counted(unstated, 'sample')} with no stated bias, or no sd above 0.`,
  ];
}

export function mergeUncertaintyParts(
  parts: UncertaintyPart[],
  options: UncertaintyOptions,
): UncertaintyResult {
  const [{ reference, limits }] = parts;
  if (parts.some((part) => part.reference.name !== reference.name))
    throw new InputError('the granules have different references. Name one with --reference');
  const models = groups(
    parts.flatMap((part) => part.models),
    ({ head }) => `${head.label} ${head.reference_is_prior}`,
  ).map(([, own]) => checkModel(own, options, limits));
  const { synthetic, assumptions, warnings } = mergeCaveats(parts);
  return {
    reference,
    independent: limits !== undefined,
    reference_error: options.referenceError ?? null,
    min_quality: tallyRules(0, options).minQuality,
    models,
    synthetic,
    assumptions,
    warnings: [
      ...warnings,
      ...models.flatMap(unstatedWarning),
      ...crowdingOf(parts.flatMap((part) => part.models.at(0)?.candidates ?? [])),
    ],
  };
}
