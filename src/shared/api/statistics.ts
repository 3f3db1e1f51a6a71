/** Of a set of differences. */
export interface Statistics {
  count: number;
  mean: number | null;
  std: number | null;
  stderr: number | null;
  median: number | null;
  rsd: number | null;
  q25: number | null;
  q75: number | null;
}

/** How well a mean is known, given that errors are alike across a patch of sea, or on one platform. */
export interface Certainty {
  /** The 95 % interval. Null with too few patches, or from a batch that kept no places. */
  interval: [low: number, high: number] | null;
  /** How many equal, independent areas or platforms the samples are worth. */
  patches: number | null;
}

/** Merged results of releases before 0.3.0 lack the `Certainty`. */
export interface Estimate extends Statistics, Certainty {}

/** A mean of fewer patches may show a place, and not what it is plotted against. */
export const ENOUGH_PATCHES = 5;

export function hasFewPatches({ patches }: Certainty): boolean {
  return (patches ?? ENOUGH_PATCHES) < ENOUGH_PATCHES;
}
