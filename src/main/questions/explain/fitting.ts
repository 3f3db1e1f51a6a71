/** From a sample to a model of it. */
import { basisOf } from '../../analysis/additive/basis';
import { dealFolds, type Folds } from '../../analysis/additive/folds';
import { AdditiveModel } from '../../analysis/additive/model';
import type { Sample } from './sample';

/** Their values name things, and have no order. */
const LEVELS = ['detector', 'mirror_side', 'scan_side'];
const LEAST_SAMPLES = 30;
const LEAST_FOLDS = 4;

export interface Fitting {
  model: AdditiveModel;
  folds: Folds;
  /** Of the model's variables. The other fields are missing, or do not vary. */
  names: string[];
}

/** Gives the reason where no model can be judged. */
export function fittingOf(
  { differences, weights, fields }: Sample,
  wanted: string[],
): Fitting | string {
  if (weights.length < LEAST_SAMPLES)
    return `${weights.length} samples have both values and the quality that is asked for, and a model needs ${LEAST_SAMPLES}`;
  if (differences.every((value) => value === differences[0]))
    return 'the difference is the same everywhere';
  const folds = dealFolds(fields.lat, fields.lon, weights);
  if (folds.count < LEAST_FOLDS) return 'the samples lie too close together for any to be held out';
  const variables = wanted.flatMap((name) => {
    const basis = basisOf(fields[name], LEVELS.includes(name));
    return basis ? { name, basis, values: fields[name] } : [];
  });
  return {
    model: new AdditiveModel(variables, differences, weights, folds),
    folds,
    names: variables.map(({ name }) => name),
  };
}
