/** The model as scripts/train-infrared.js fitted it, and which of its channels each band is. */

import coefficients from './coefficients.json';
import type { Channel, InfraredModel } from './model';
import { splitPredictors, weightedSum } from './predictors';
import { secantOf } from './tie-states';

/** All cross-validated by group of profiles, and in the order of the model's channels. */
export interface ModelErrors {
  withProfileK: number[];
  /** Of the errors with a guessed profile, which are large and shared between channels. */
  guessedCovarianceK2: number[][];
  lnColumnVapour: number;
}

export interface TrainedModel extends InfraredModel {
  errors: ModelErrors;
  /** By sensor: the clear-sky T11 − T12, on the terms of `splitPredictors`. */
  split: Record<string, number[]>;
}

export const MODEL: TrainedModel = coefficients;

export function channelNamed(name: string): Channel {
  return MODEL.channels.find((channel) => channel.name === name) as Channel;
}

export function channelIndex(name: string): number {
  return MODEL.channels.indexOf(channelNamed(name));
}

export function clearSplitK(sensor: string, tcwvMm: number, zenithDeg: number): number {
  return weightedSum(MODEL.split[sensor], splitPredictors(tcwvMm, secantOf(zenithDeg)));
}
