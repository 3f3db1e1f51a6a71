/** The documents of a swath's collocation with the lidar (Marquis et al. 2017). */
import type { Caveats } from './session';
import type { Certainty } from './statistics';

export const BASINS = {
  global: 'Global',
  atlantic: 'Atlantic',
  indian: 'Indian',
  pacific: 'Pacific',
  polar: 'Polar',
} as const;
export type Basin = keyof typeof BASINS;

/** The nodes of the bias matrix. */
export const MATRIX = {
  top: { from: 10, step: 0.25, count: 33 },
  depth: { from: 0, step: 0.01, count: 31 },
};
export const CELL_DEG = 5;
export const SCATTER_CELL = { depth: 0.01, kelvin: 0.1 };

/** In kelvin, positive where too cold. Both are indexed by top height and then optical depth. */
export type BiasMatrices = { id: string; name: string; bias: number[][]; ratio: number[][] }[];

/** Pixels. `count` is `clear + cloud + unknown`; each of the others is part of `cloud`. */
export interface ClassCounts {
  count: number;
  clear: number;
  /** No cloud is listed, but the beam was blocked or the product does not say. */
  unknown: number;
  cloud: number;
  /** Every cloud of the column is cirrus. */
  cirrus: number;
  thin_cirrus: number;
  subvisual: number;
  cirrus_unknown_depth: number;
  /** Cirrus above warmer cloud, which `cirrus` leaves out. */
  cirrus_over_cloud: number;
}

export interface Selection {
  /** One level, or "4+" for that level or better. */
  quality: string;
  basin: Basin;
}

export type Histogram = { from: number; to: number; count: number }[];

/** Of the pixels whose sky the lidar could tell, from 0 to 1. */
export interface Share extends Certainty {
  mean: number | null;
}

/** Its interval is the slope's. */
export interface DepthRegression extends Certainty {
  count: number;
  /** In kelvin per unit of optical depth; null with under three pixels or one depth. */
  slope: number | null;
  slope_stderr: number | null;
  intercept: number | null;
  /** The lower edges of cells of `SCATTER_CELL`. */
  cells: { depth: number; kelvin: number; count: number }[];
}

/** A screen, or one of its tests, with the lidar as the truth. */
export interface Skill {
  id: string;
  name: string;
  hits: number;
  misses: number;
  false_alarms: number;
  correct_clear: number;
  not_run: number;
  /** By the optical depth of all the column's clouds; the last bin has no upper edge. */
  by_depth: { from: number; to: number | null; count: number; detected: number }[];
}

/** The mean over thin-cirrus pixels, and over all pixels. */
export interface MeanBias {
  relative: number | null;
  absolute: number | null;
}

/** Its `interval` is of the relative bias. Both allow for sampling, and not for the model's error. */
export interface ColdBias extends Selection, MeanBias, Certainty {
  absolute_interval: Certainty['interval'];
  retrieval: string;
  name: string;
  dry: MeanBias;
  saturated: MeanBias;
}

export interface CollocationLimits {
  km: number;
  minutes: number;
  parallax: boolean;
}

/** Its own counts, histograms, cells and frequencies are of `min_quality` or better in `basin`. */
export interface Contamination extends ClassCounts, Caveats {
  min_quality: number;
  basin: Basin;
  granules: number;
  limits: CollocationLimits;
  /** Given where no pixel at all is collocated. */
  nearest_approach: { km: number; minutes: number | null } | null;
  /** Merged results of releases before 0.3.0 lack these, and every interval. */
  shares: Record<'cloud' | 'cirrus' | 'thin_cirrus', Share>;
  /** A row's interval is of its mean depth. */
  table: (Selection & ClassCounts & Certainty & { mean_thin_depth: number | null })[];
  histograms: Record<'top_km' | 'top_temperature' | 'optical_depth', Histogram>;
  /** By the south-west corner. */
  cells: (ClassCounts & { lat: number; lon: number })[];
  regression: Record<'sst' | 'difference', DepthRegression>;
  /** The whole screen first. */
  skill: Skill[];
  /** Thin-cirrus pixels at their nearest node of the matrix. */
  frequencies: { top_km: number; optical_depth: number; count: number }[];
  /** Thin-cirrus pixels whose top is beyond the matrix. */
  outside_matrix: number;
  cold_bias: ColdBias[];
}
