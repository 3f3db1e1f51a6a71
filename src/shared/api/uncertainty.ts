/** Stated errors beside the differences that are seen. Temperatures are in K. */
import type { QualityBy } from '../model/judges';
import type { FieldInfo } from '../model/products';
import type { MatchupOptions } from './matchups';
import type { Caveats } from './session';
import type { Certainty } from './statistics';

/** Of the matchups' options, `minQuality` and `skinOffset` hold for any reference. */
export interface UncertaintyOptions extends MatchupOptions {
  /** A field, or `insitu_sst`. */
  reference?: string;
  /** The standard deviation of the reference's own error. */
  referenceError?: number;
}

interface Moments {
  mean: number;
  std: number | null;
}

export interface Verdict {
  bias: 'matches' | 'warmer' | 'colder' | 'undecided';
  /** What is seen, against what is stated. */
  spread: 'matches' | 'wider' | 'narrower' | 'undecided';
}

/** Of the pixels or matchups of one quality level, or of several. */
export interface ErrorCheck {
  count: number;
  /** The mean bias, and the root mean square of the standard deviations. */
  stated: { bias: number; std: number };
  /** SST minus reference. */
  seen: Moments & Certainty;
  /** The same, less each pixel's stated bias. */
  residual: Moments & Certainty;
  /** The residual over √(stated sd² + reference error²): mean 0 and sd 1 if all is as stated. */
  normalised: Moments & { std_interval: Certainty['interval'] };
  /** Shares of the normalised errors. A Gaussian has 0.683 and 0.954. */
  within_1_sigma: number;
  within_2_sigma: number;
  verdict: Verdict;
}

/** Of the samples whose stated standard deviation lies in a range. */
export interface SpreadBin {
  from: number;
  /** Null for the last possible bin, which holds all above it. */
  to: number | null;
  count: number;
  stated_std: number;
  /** With the reference's error. */
  expected_std: number;
  /** Of the residual. */
  seen_std: number | null;
  enough: boolean;
}

/** What one error model states about one SST. */
export interface ModelHead {
  /** The producer's SSES, our retrieval's `sst_uncertainty`, or a variable of that name in the file. */
  id: 'sses' | 'retrieval' | 'file';
  label: string;
  /** The names of its fields. */
  field: string;
  bias_field: string | null;
  std_field: string;
  quality_by: QualityBy;
  /** Added to the reference. */
  skin_offset: number;
  /** The SST was retrieved with the reference as its prior, so there is no verdict. */
  reference_is_prior: boolean;
}

export interface ModelCheck extends ModelHead {
  /** Best first. The level is null where the producer gives none. */
  levels: (ErrorCheck & { level: number | null })[];
  /** These two are of `min_quality` or better, and of samples that have no level. */
  overall: ErrorCheck | null;
  bins: SpreadBin[];
  /** Samples that have a difference, but no stated bias or no standard deviation above 0. */
  unstated: number;
  /** The verdict on `overall`, in words. */
  verdict: string;
}

export interface UncertaintyResult extends Caveats {
  reference: FieldInfo;
  /** Only in situ SST is taken to be. */
  independent: boolean;
  reference_error: number | null;
  min_quality: number;
  models: ModelCheck[];
}
