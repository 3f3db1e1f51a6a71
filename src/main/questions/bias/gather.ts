/** Takes a granule's samples in one pass, and says what they are. */

import type { BiasHead, BiasOptions } from '../../../shared/api/bias';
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
import { matchupSamples, type Samples, samplesIn } from './samples';

const USUAL_WIDTH = 5;
const LEAST_IN_BIN = 30;

export interface Gathered extends Caveats {
  head: BiasHead;
  parts: GroupBins[];
  /** Of matchups: the place that each of their `cells` stands for. */
  placeKeys?: string[];
}

interface StripPart {
  bins?: GroupBins[];
  /** Where the binning follows from all the samples, they are kept as they are. */
  samples?: Samples;
  survey?: Survey;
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
function countsGuesses(run: Run, choice: BiasChoice): boolean {
  const followsRecipe = chosenFields(choice).some(({ basis }) => basis);
  return !isLarge(run.scene) || run.resolved.tests.length > 0 || followsRecipe;
}

function copyOf({ differences, keys, cells, splitValues, extras }: Samples): Samples {
  return {
    differences: differences.slice(),
    keys: keys.slice(),
    cells: cells.slice(),
    splitValues: splitValues?.slice(),
    extras: extras.map((values) => values.slice()),
  };
}

export const BIAS_PASS: Pass<{ options: BiasOptions; withSurvey: boolean }, StripPart> = {
  name: 'bias',
  start(run, { options, withSurvey }) {
    const [choice, binning] = [biasChoice(run, options), statedBinning(options)];
    const withGuess = countsGuesses(run, choice);
    return (scene) => {
      const survey = withSurvey ? surveyOf(run, scene, withGuess) : undefined;
      const samples = samplesIn(scene, choice);
      if (binning) return { survey, bins: binSamples(samples, binning) };
      return { survey, samples: copyOf(samples) };
    };
  },
};

function pixelParts(
  run: Run,
  choice: BiasChoice,
  options: BiasOptions,
): { strips: StripPart[]; caveats: Caveats } {
  // They look at the first rows, whose chunks are gone by the end of the pass.
  run.files.caveats([]);
  const strips = run.fold(BIAS_PASS, { options, withSurvey: !run.survey });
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
): { strips: StripPart[]; caveats: Caveats; placeKeys?: string[] } {
  if (!choice.isMatchups) return pixelParts(run, choice, options);
  const { samples, ...rest } = matchupSamples(run, choice, options);
  return { strips: [{ samples }], ...rest };
}

function referenceOf({ isMatchups, reference, field }: BiasChoice): FieldInfo {
  if (isMatchups) return neutralField(IN_SITU);
  return reference ? fieldInfo(reference) : { name: 'zero', label: 'Zero', units: field.units };
}

function notesOn(run: Run, names: string[]): string[] {
  const simulates = names.some((name) => name.endsWith('_departure'));
  const hasCirrus = names.includes('sst_corrected') || names.includes('cirrus_bias');
  return [
    ...run.notesOn(names),
    ...((simulates && run.scene.clearSky?.assumptions) || []),
    ...(hasCirrus ? cirrusAssumptions(run) : []),
  ];
}

export function gatherBias(run: Run, options: BiasOptions): Gathered {
  const choice = biasChoice(run, options);
  const { field, by, split } = choice;
  const { strips, caveats, placeKeys } = takeSamples(run, choice, options);
  const unbinned = strips.flatMap(({ samples }) => samples ?? []);
  const binning = statedBinning(options) ?? binningFor(options, unbinned);
  const names = chosenFields(choice).map(({ name }) => name);
  return {
    head: {
      field: fieldInfo(field),
      reference: referenceOf(choice),
      by: by ? fieldInfo(by) : neutralField('scan_angle'),
      bin: binning.width,
      min_quality: choice.minQuality,
      quality_by: qualityBy(run, run.survey),
      min_count: options.minCount ?? LEAST_IN_BIN,
      split: split ? fieldInfo(split) : null,
      split_at: binning.edges,
      where: (options.where ?? []).map((limit, at) => ({
        ...limit,
        label: choice.where[at].field.label,
      })),
    },
    parts: [
      ...strips.flatMap(({ bins }) => bins ?? []),
      ...unbinned.flatMap((samples) => withScratch(() => binSamples(samples, binning))),
    ],
    placeKeys,
    synthetic: caveats.synthetic,
    assumptions: [...new Set([...caveats.assumptions, ...notesOn(run, names)])],
    warnings: [
      ...caveats.warnings,
      ...(by ? [] : ['There are no bins: the file has no scan angle. Bin by another field.']),
    ],
  };
}
