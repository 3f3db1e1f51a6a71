/** The document of a fit of each band's departure against the view angle. */
import type { DepartureCurve, Truth } from '../model/departure-curve';
import type { RecipeChoices } from '../model/recipe';
import type { MatchupOptions } from './matchups';
import type { Caveats } from './session';

export interface DepartureOptions extends MatchupOptions {
  truth?: Truth;
  /** The most that a curve may have. */
  terms?: number;
}

/** In kelvin. */
export interface ErrorSummary {
  bias: number;
  std: number;
  /** The least and greatest mean of a well-filled bin of sensor zenith; null without two such bins. */
  across_scan: [number, number] | null;
}

/** The same samples without a correction, and with one that was fitted on other blocks of sea. */
export interface HeldOut {
  count: number;
  before: ErrorSummary;
  after: ErrorSummary;
}

export interface FittedBand extends DepartureCurve {
  label: string;
  /** Of all the samples, outliers too. `zenith` is their mean. */
  bins: { zenith: number; count: number; mean: number; std: number | null }[];
  held_out: HeldOut | null;
}

export interface RetrievalCheck extends HeldOut {
  id: string;
  name: string;
  against: Truth;
  /** The slope of (retrieved − first guess) on (`against` − first guess); null if that is the first guess. */
  anomaly_kept: { before: number; after: number } | null;
}

export interface DepartureFit extends Caveats {
  truth: Truth;
  granules: number;
  /** The clear pixels or matchups, those of them that were sampled, and those then left out of the fit. */
  available: number;
  count: number;
  outliers: number;
  /** How many blocks of sea the samples lie in, and the side of one. */
  blocks: number;
  block_km: number;
  bands: FittedBand[];
  retrievals: RetrievalCheck[];
  /** The recipe that was given, with the correction. */
  recipe: RecipeChoices;
}
