/** The documents of the analyses that judge screens and retrievals. */

import type { RecipeChoices } from '../model/recipe';
import type { Caveats } from './session';

export type { Comparison, Rejection } from './comparison';

/** T11 − T12 against water vapour. */
export interface SplitDensity extends Caveats {
  cells: { tcwv: number; split: number; count: number }[];
  cell: { tcwv: number; split: number };
  /** The water-vapour test's limits, at nadir and at the steepest view counted. */
  limits: { zenith: number; tcwv: number; min: number; max: number }[];
}

export interface CoveragePoint {
  /** Of all the pixels or matchups that have a truth, in per cent. */
  coverage: number;
  count: number;
  rms: number;
  std: number;
}

export interface Verification extends Caveats {
  /** What errors are measured against, in words. */
  truth: string;
  /** False where the truth is only the reference, which is also the first guess. */
  independent: boolean;
  count: number;
  /** Each takes in ever worse bins of its ranking. */
  curves: { name: string; ranked_by: string; points: CoveragePoint[] }[];
  /** The screen against the experimental filter; null without night-time buoys and a simulation. */
  filter: { both_clear: number; both_cloudy: number; leakage: number; false_alarms: number } | null;
}

export interface FitErrors {
  count: number;
  bias: number;
  rms: number;
}

export interface FitResult extends Caveats {
  rows: number;
  excluded: { missing: number; wind: number; reference: number };
  /** In m/s; rows with more are excluded. */
  most_wind: number;
  /** Of the shipped coefficients. */
  published: FitErrors;
  held_out: FitErrors;
  method: string;
  /** The new coefficients, as a recipe. */
  recipe: RecipeChoices;
}
