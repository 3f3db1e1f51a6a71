/** Any difference against any variable, split by any other. */

import type { QualityBy } from '../model/judges';
import type { FieldInfo } from '../model/products';
import type { MatchupOptions } from './matchups';
import type { Caveats } from './session';
import type { Estimate, Statistics } from './statistics';

export type { Statistics };

export interface Bin extends Estimate {
  from: number;
  to: number;
  /** `from` as a date, when binned by time. */
  start?: string | null;
  /** The share of the binned samples that lie in this bin or below it. */
  cumulative: number;
  /** It has the least count that was asked for. */
  enough: boolean;
  /** Where its samples lie, if they are of few patches. */
  note: string | null;
}

/** Keeps the pixels where a field lies from `min` to `max`, both included. */
export interface Limit {
  field: string;
  min?: number;
  max?: number;
}

export interface BiasOptions {
  field?: string;
  /** A field, "insitu_sst" for matchups, or "zero". */
  reference?: string;
  by?: string;
  bin?: number | 'auto';
  minQuality?: number;
  minCount?: number;
  split?: string;
  /** The edges between groups. An empty list makes a group of each whole value. */
  splitAt?: number[];
  where?: Limit[];
  matchup?: MatchupOptions;
  distribution?: boolean;
  /** Fields whose effects are taken out first. */
  adjust?: string[];
}

/** The options, with every choice made. */
export interface BiasHead {
  field: FieldInfo;
  reference: FieldInfo;
  by: FieldInfo;
  bin: number;
  min_quality: number;
  /** Absent from results of 0.1.0. */
  quality_by?: QualityBy;
  min_count: number;
  split: FieldInfo | null;
  split_at: number[];
  where: (Limit & { label: string })[];
}

export type Selected = Pick<
  BiasHead,
  'field' | 'reference' | 'min_quality' | 'quality_by' | 'where'
>;

/** `low` and `high` bound the difference; `from` and `to` are a bin's. */
export interface Distribution {
  histogram: { low: number; high: number; count: number }[];
  density: { from: number; to: number; low: number; high: number; count: number }[];
  /** Samples in the two tails that are left out. */
  beyond: number;
}

export interface BiasTable extends BiasHead, Caveats {
  overall: Estimate;
  bins: Bin[];
  /** Says so where the whole or some bins rest on few patches. */
  note: string | null;
  groups: { label: string; overall: Estimate; bins: Bin[] }[];
  method: string;
  distribution?: Distribution;
  /** With `adjust`: the fields, and the table as it was before. */
  adjusted_for?: FieldInfo[];
  raw?: Pick<BiasTable, 'overall' | 'bins' | 'groups'>;
}

/** Some of a table's samples. Each span holds its lower end. */
export interface Brush {
  options: BiasOptions;
  keys?: [number, number];
  differences?: [number, number];
}

export const BIAS_FORMATS = ['csv', 'svg', 'png', 'pdf'] as const;
export type BiasFormat = (typeof BIAS_FORMATS)[number];
