/** Fits each band's departure against the view angle, and says how well that holds elsewhere. */
import { deviation, groups, mean } from 'd3-array';
import type {
  DepartureFit,
  DepartureOptions,
  FittedBand,
  RetrievalCheck,
} from '../../../shared/api/departures';
import type { Provenance } from '../../../shared/api/session';
import { ENOUGH_PATCHES } from '../../../shared/api/statistics';
import {
  byLight,
  type DepartureCurve,
  LIGHTS,
  MOST_TERMS,
  TRUTHS,
} from '../../../shared/model/departure-curve';
import { InputError } from '../../../shared/model/errors';
import { counted } from '../../../shared/model/format';
import type { DepartureCorrection, RecipeChoices } from '../../../shared/model/recipe';
import { RECIPE_VERSION } from '../../../shared/model/recipe-version';
import { PATCH_KM } from '../../analysis/blocks';
import { whatAFitHides } from '../../fields/correction-warnings';
import { binOf, departureAtTruthK, fitCurves } from '../../retrieval/fit-departures';
import type { Session } from '../session';
import { crossValidate, judgeBand, judgeRetrievals } from './held-out';
import { DepartureSamples, type Sample } from './samples';

const PIXELS = { noun: 'clear pixel', perTerm: 100 };
const MATCHUPS = { noun: 'matchup', perTerm: 20 };
/** A smaller rise in an rms error is not worth a warning. */
const NOTABLE_K = 0.02;

function binned(samples: Sample[], { band, light }: DepartureCurve): FittedBand['bins'] {
  const own = samples.filter((one) => one.light === light && band in one.bands);
  const departureK = (one: Sample): number => departureAtTruthK(one, band);
  return groups(own, binOf)
    .sort(([a], [b]) => a - b)
    .map(([, some]) => ({
      zenith: mean(some, ({ zenithDeg }) => zenithDeg) as number,
      count: some.length,
      mean: mean(some, departureK) as number,
      std: deviation(some, departureK) ?? null,
    }));
}

/** For each light that has samples but no curve. */
function shortfalls(samples: Sample[], curves: DepartureCurve[], noun: string): string[] {
  return LIGHTS.flatMap((light) => {
    const count = samples.filter((one) => one.light === light).length;
    const isFitted = curves.some((curve) => curve.light === light);
    return count === 0 || isFitted ? [] : `${counted(count, noun)} ${byLight(light)}`;
  });
}

function blockWarnings(blocks: number, judged: number, count: number): string[] {
  const where = `The samples lie in ${counted(blocks, 'block')} of sea of ${PATCH_KM} km`;
  if (judged === 0)
    return [
      `${where}, too few to judge the fit on other pixels. The curves may show this place, and not the instrument.`,
    ];
  const warnings: string[] = [];
  if (blocks < ENOUGH_PATCHES)
    warnings.push(`${where}, so the curves may show this place, and not the instrument.`);
  if (judged < count)
    warnings.push(
      `The held-out figures leave out ${counted(count - judged, 'sample')}, for which the other blocks gave no curve.`,
    );
  return warnings;
}

function harmWarnings(checks: RetrievalCheck[]): string[] {
  return checks.flatMap(({ name, against, before, after }) => {
    const [beforeK, afterK] = [before, after].map(({ bias, std }) => Math.hypot(bias, std));
    if (afterK < beforeK + NOTABLE_K) return [];
    return `On held-out blocks the correction makes ${name} worse against ${TRUTHS[against]}: ${afterK.toFixed(2)} K rms, from ${beforeK.toFixed(2)} K.`;
  });
}

/** A fit starts from the bare simulation, whatever correction the recipe has. */
export function withoutCorrection({ departures: _, ...rest }: RecipeChoices): RecipeChoices {
  return rest;
}

export function fitDepartures(
  source: DepartureSamples,
  recipe: RecipeChoices,
  inputs: Provenance['inputs'],
): DepartureFit {
  const { truth, labels, options } = source;
  const { samples, available, granules, synthetic, assumptions, warnings } = source.gathered();
  // So that the folds do not depend on the order of the files.
  samples.sort((a, b) => a.lat - b.lat || a.lon - b.lon);
  const { noun, perTerm } = truth === 'insitu' ? MATCHUPS : PIXELS;
  const limits = { mostTerms: options.terms ?? MOST_TERMS, samplesPerTerm: perTerm };
  const fitTo = (some: Sample[]): ReturnType<typeof fitCurves> =>
    fitCurves(some, [...labels.keys()], limits);

  const { curves, outliers } = fitTo(samples);
  const tooFew = shortfalls(samples, curves, noun);
  const need = `A curve needs ${perTerm} that have a departure and are no outliers, by day or at night`;
  if (curves.length === 0)
    throw new InputError(
      `${inputs[0].name}: too few to fit: ${tooFew.join(' and ') || `no ${noun} with a departure`}. ${need}. Give more granules`,
    );

  const { trials, blocks } = crossValidate(samples, (some) => fitTo(some).curves);
  const retrievals = judgeRetrievals(trials, truth);
  const departures: DepartureCorrection = {
    ...(source.origin as NonNullable<typeof source.origin>),
    truth,
    curves,
    inputs,
    ...(synthetic && { synthetic }),
  };
  return {
    truth,
    granules,
    available,
    count: samples.length,
    outliers,
    blocks,
    block_km: PATCH_KM,
    bands: curves.map((curve) => ({
      ...curve,
      label: labels.get(curve.band) as string,
      bins: binned(samples, curve),
      held_out: judgeBand(trials, curve),
    })),
    retrievals,
    recipe: { version: RECIPE_VERSION, ...recipe, departures },
    synthetic,
    assumptions: [
      ...assumptions,
      `The fit takes ${TRUTHS[truth]} as true: its mean error at each angle, and that of the simulated air, become part of the correction.`,
      `Once this is applied to the granules that it was fitted on, ${whatAFitHides(truth)}.`,
      ...(truth === 'sst_reference'
        ? ['The reference is also the first guess, so errors against it flatter MTLS and OEM.']
        : []),
    ],
    warnings: [
      ...warnings,
      ...tooFew.map((some) => `No curve was fitted to the ${some}. ${need}.`),
      ...blockWarnings(blocks, trials.length, samples.length),
      ...(granules === 1
        ? [
            'In one granule each angle is also one stretch of sea and air, and the held-out blocks share its weather. Fit several granules to tell the instrument from the scene.',
          ]
        : []),
      ...harmWarnings(retrievals),
    ],
  };
}

/** Of the one granule that a window has open. */
export function fitSession(
  session: Session,
  given: RecipeChoices,
  options: DepartureOptions,
): DepartureFit {
  const [recipe, samples] = [withoutCorrection(given), new DepartureSamples(options)];
  samples.add(session.run(recipe));
  return fitDepartures(samples, recipe, session.provenance(recipe).inputs);
}
