/** Takes a granule's samples in one pass, and says what they are. */

import type { BiasHead, BiasOptions, Selected } from '../../../shared/api/bias';
import type { Caveats } from '../../../shared/api/session';
import { neutralField } from '../../../shared/model/field-names';
import type { FieldInfo } from '../../../shared/model/products';
import { isLarge } from '../../../shared/model/windows';
import { qualityBy } from '../../fields/attribution';
import { runCaveats } from '../../fields/caveats';
import { cirrusAssumptions } from '../../fields/derivations/cirrus';
import type { Pass, Run } from '../../fields/run';
import { mergeSurveys, type Survey, surveyOf } from '../../fields/survey';
import { withScratch } from '../../kernels/workspace';
import { fieldInfo } from '../result-summary';
import {
  automaticEdges,
  automaticWidth,
  type Binning,
  binSamples,
  type GroupBins,
} from './binning';
import { type BiasChoice, biasChoice, chosenFields, IN_SITU } from './choice';
import { OVERVIEW_FIELDS, type OverviewBins, overviewBins } from './overview-part';
import { type Curves, matchupSamples, type Samples, samplesIn, takeOut } from './samples';

const USUAL_WIDTH = 5;
const LEAST_IN_BIN = 30;

export interface Gathered extends Caveats {
  head: BiasHead;
  parts: GroupBins[];
  /** Of matchups: the place that each of their `cells` stands for. */
  placeKeys?: string[];
  /** Of each strip, if they were asked for. */
  overview: OverviewBins[];
}

interface StripPart {
  bins?: GroupBins[];
  /** Where the binning follows from all the samples, they are kept as they are. */
  samples?: Samples;
  survey?: Survey;
  overview?: OverviewBins;
}

/** Undefined where it is left to follow from the samples. */
function statedBinning({ bin = USUAL_WIDTH, split, splitAt }: BiasOptions): Binning | undefined {
  if (bin === 'auto' || (split && !splitAt)) return undefined;
  return { width: bin, edges: split && splitAt ? splitAt.toSorted((a, b) => a - b) : [] };
}

function binningFor(options: BiasOptions, all: Samples[]): Binning {
  const { bin = USUAL_WIDTH, split, splitAt } = options;
  const splitValues = all.flatMap((samples) => samples.splitValues ?? []);
  return {
    width: bin === 'auto' ? automaticWidth(all.map(({ keys }) => keys)) : bin,
    edges: split ? (splitAt?.toSorted((a, b) => a - b) ?? automaticEdges(splitValues)) : [],
  };
}

/** Counting the assumed first guesses of a large swath is left out where nothing is retrieved. */
export function countsGuesses(run: Run, choice: BiasChoice): boolean {
  const followsRecipe = chosenFields(choice).some(({ basis }) => basis);
  return !isLarge(run.scene) || run.resolved.tests.length > 0 || followsRecipe;
}

/** What is done with the samples besides binning them. */
export interface Extras {
  curves?: Curves;
  withOverview?: boolean;
}

function extraFields(run: Run, { curves = {}, withOverview }: Extras): string[] {
  return withOverview ? OVERVIEW_FIELDS.filter((name) => run.scene.has(name)) : Object.keys(curves);
}

function partOf(
  samples: Samples,
  choice: BiasChoice,
  extras: Extras,
  binning?: Binning,
): StripPart {
  const { differences, keys, cells, splitValues } = samples;
  const named = new Map(choice.extras.map(({ name }, at) => [name, samples.extras[at]]));
  takeOut(samples, extras.curves ?? {});
  const overview = extras.withOverview ? overviewBins(samples, named) : undefined;
  if (binning) return { overview, bins: binSamples(samples, binning) };
  const copy = { differences: differences.slice(), keys: keys.slice(), cells: cells.slice() };
  return { overview, samples: { ...copy, splitValues: splitValues?.slice(), extras: [] } };
}

export const BIAS_PASS: Pass<
  { options: BiasOptions; extras: Extras; withSurvey: boolean },
  StripPart
> = {
  name: 'bias',
  start(run, { options, extras, withSurvey }) {
    const choice = biasChoice(run, options, extraFields(run, extras));
    const [binning, withGuess] = [statedBinning(options), countsGuesses(run, choice)];
    return (scene) => ({
      survey: withSurvey ? surveyOf(run, scene, withGuess) : undefined,
      ...partOf(samplesIn(scene, choice), choice, extras, binning),
    });
  },
};

/** Makes a pass that takes the run's survey on its way, if there is none yet. */
export function foldWithSurvey<Options, Part extends { survey?: Survey }>(
  run: Run,
  choice: BiasChoice,
  pass: Pass<Options & { withSurvey: boolean }, Part>,
  options: Options,
): { strips: Part[]; caveats: Caveats } {
  // They look at the first rows, whose chunks are gone by the end of the pass.
  run.files.caveats([]);
  const strips = run.fold(pass, { ...options, withSurvey: !run.survey });
  const survey = run.survey ?? mergeSurveys(strips.map((strip) => strip.survey as Survey));
  if (!countsGuesses(run, choice))
    return { strips, caveats: runCaveats(run.surveyed({ ...survey, guessed: 0 })) };
  run.survey = survey;
  return { strips, caveats: run.caveats() };
}

function takeSamples(
  run: Run,
  choice: BiasChoice,
  options: BiasOptions,
  extras: Extras,
): { strips: StripPart[]; caveats: Caveats; placeKeys?: string[] } {
  if (!choice.isMatchups) return foldWithSurvey(run, choice, BIAS_PASS, { options, extras });
  const { samples, ...rest } = matchupSamples(run, choice, options);
  return { strips: [partOf(samples, choice, extras)], ...rest };
}

function referenceOf({ isMatchups, reference, field }: BiasChoice): FieldInfo {
  if (isMatchups) return neutralField(IN_SITU);
  return reference ? fieldInfo(reference) : { name: 'zero', label: 'Zero', units: field.units };
}

export function notesOn(run: Run, names: string[]): string[] {
  const simulates = names.some((name) => name.endsWith('_departure'));
  const hasCirrus = names.includes('sst_corrected') || names.includes('cirrus_bias');
  return [
    ...run.notesOn(names),
    ...((simulates && run.scene.clearSky?.assumptions) || []),
    ...(hasCirrus ? cirrusAssumptions(run) : []),
  ];
}

/** Which difference, at which pixels. */
export function describeChoice(
  run: Run,
  choice: BiasChoice,
  { where = [] }: BiasOptions,
): Selected {
  return {
    field: fieldInfo(choice.field),
    reference: referenceOf(choice),
    min_quality: choice.minQuality,
    quality_by: qualityBy(run, run.survey),
    where: where.map((limit, at) => ({ ...limit, label: choice.where[at].field.label })),
  };
}

export function gatherBias(run: Run, options: BiasOptions, extras: Extras = {}): Gathered {
  const choice = biasChoice(run, options, extraFields(run, extras));
  const { by, split } = choice;
  const { strips, caveats, placeKeys } = takeSamples(run, choice, options, extras);
  const unbinned = strips.flatMap(({ samples }) => samples ?? []);
  const binning = statedBinning(options) ?? binningFor(options, unbinned);
  const names = chosenFields(choice).map(({ name }) => name);
  return {
    head: {
      ...describeChoice(run, choice, options),
      by: by ? fieldInfo(by) : neutralField('scan_angle'),
      bin: binning.width,
      min_count: options.minCount ?? LEAST_IN_BIN,
      split: split ? fieldInfo(split) : null,
      split_at: binning.edges,
    },
    parts: [
      ...strips.flatMap(({ bins }) => bins ?? []),
      ...unbinned.flatMap((samples) => withScratch(() => binSamples(samples, binning))),
    ],
    placeKeys,
    overview: strips.flatMap(({ overview }) => overview ?? []),
    synthetic: caveats.synthetic,
    assumptions: [...new Set([...caveats.assumptions, ...notesOn(run, names)])],
    warnings: [
      ...caveats.warnings,
      ...(by ? [] : ['There are no bins: the file has no scan angle. Bin by another field.']),
    ],
  };
}
