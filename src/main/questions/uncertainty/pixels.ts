/** Stated errors against a reference field, in one pass that keeps only sums. */
import type { UncertaintyOptions } from '../../../shared/api/uncertainty';
import {
  type ErrorTally,
  noErrorTally,
  type TallyRules,
  tallyErrors,
} from '../../analysis/error-tally';
import { addSums } from '../../analysis/sums';
import type { GraphField, WindowScene } from '../../fields/graph/window-scene';
import type { Pass, Run } from '../../fields/run';
import { mergeSurveys, type Survey, surveyOf } from '../../fields/survey';
import { subtract, withGapsFilled } from '../../kernels/arrays';
import { cellsAt } from '../../kernels/cells';
import { holdsAnywhere, maskPresent } from '../../kernels/screening';
import { indicesOf, valuesAt } from '../../kernels/selection';
import { floats } from '../../kernels/workspace';
import { CLEAR_QUALITY } from '../../screening/quality';
import { type ErrorModel, errorModels, referenceField } from './models';

interface StripPart {
  /** In the order of the models. */
  tallies: ErrorTally[];
  survey?: Survey;
}

export function tallyRules(skinOffsetK: number, options: UncertaintyOptions): TallyRules {
  const { referenceError = 0, minQuality = CLEAR_QUALITY } = options;
  return { skinOffsetK, referenceErrorK: referenceError, minQuality };
}

function tallyStrip(
  scene: WindowScene,
  { head, levelFields }: ErrorModel,
  reference: GraphField,
  options: UncertaintyOptions,
): ErrorTally {
  const sstK = scene.values(head.field);
  const hasSst = maskPresent(sstK);
  if (!holdsAnywhere(hasSst)) return noErrorTally();
  const differencesK = subtract(sstK, scene.valuesOf(reference, hasSst));
  const pixels = indicesOf(maskPresent(differencesK));
  if (pixels.length === 0) return noErrorTally();
  const atPixels = (name: string): Float32Array => valuesAt(scene.values(name), pixels);
  const samples = {
    differencesK: valuesAt(differencesK, pixels),
    biasesK: head.bias_field ? atPixels(head.bias_field) : undefined,
    deviationsK: atPixels(head.std_field),
    levels: levelFields.reduce(
      (known, name) => withGapsFilled(known, atPixels(name)),
      floats(pixels.length).fill(Number.NaN),
    ),
    places: cellsAt(scene.values('lat'), scene.values('lon'), pixels),
  };
  return tallyErrors(samples, tallyRules(head.skin_offset, options));
}

export const UNCERTAINTY_PASS: Pass<
  { options: UncertaintyOptions; withSurvey: boolean },
  StripPart
> = {
  name: 'uncertainty',
  start(run, { options, withSurvey }) {
    const models = errorModels(run, options);
    const reference = referenceField(run, options) as GraphField;
    return (scene) => ({
      survey: withSurvey ? surveyOf(run, scene) : undefined,
      tallies: models.map((model) => tallyStrip(scene, model, reference, options)),
    });
  },
};

/** In the order of the models. The counts that the run's caveats need are taken on the way. */
export function tallyPixels(run: Run, options: UncertaintyOptions): ErrorTally[] {
  // They look at the first rows, whose chunks are gone by the end of the pass.
  run.files.caveats([]);
  const strips = run.fold(UNCERTAINTY_PASS, { options, withSurvey: !run.survey });
  run.survey ??= mergeSurveys(strips.map(({ survey }) => survey as Survey));
  return strips[0].tallies.map((_, at) =>
    strips.reduce((total, { tallies }) => addSums(total, tallies[at]), noErrorTally()),
  );
}
