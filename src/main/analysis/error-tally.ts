/** The sums that a check of stated errors needs. They are plain data, and those of two strips add up. */

export const BIN_WIDTH_K = 0.05;
/** It holds every stated standard deviation from 5 K up. */
export const LAST_BIN = 100;
/** Stands for the level of a sample that has none. */
export const NO_LEVEL = -1;
/** A packed 0.35 K is a little less as a 32-bit float, and must not fall into the bin below. */
const EDGE_SLACK = 1e-4;

/** The residual is the difference less the stated bias; the normalised error is that over its expected sd. */
export interface ErrorSums {
  count: number;
  difference: number;
  differenceSquares: number;
  residual: number;
  residualSquares: number;
  normalised: number;
  normalisedSquares: number;
  statedSquares: number;
  withinOne: number;
  withinTwo: number;
}

/** It merges with `addSums`. */
export interface ErrorTally {
  /** By quality level, and then by the key of a place. */
  levels: Record<string, Record<string, ErrorSums>>;
  /** By the bin of the stated standard deviation. */
  bins: Record<string, ErrorSums>;
  unstated: number;
}

/** One entry for each sample. */
export interface ErrorSamples {
  /** SST minus reference. */
  differencesK: ArrayLike<number>;
  /** Absent where the model states that there is none. */
  biasesK?: ArrayLike<number>;
  deviationsK: ArrayLike<number>;
  levels: ArrayLike<number>;
  /** Keys as in `PlaceSums`. */
  places: ArrayLike<number | string>;
}

export interface TallyRules {
  skinOffsetK: number;
  referenceErrorK: number;
  minQuality: number;
}

export const noErrorSums = (): ErrorSums => ({
  count: 0,
  difference: 0,
  differenceSquares: 0,
  residual: 0,
  residualSquares: 0,
  normalised: 0,
  normalisedSquares: 0,
  statedSquares: 0,
  withinOne: 0,
  withinTwo: 0,
});

export const noErrorTally = (): ErrorTally => ({ levels: {}, bins: {}, unstated: 0 });

/** Whether a level counts towards the bins and the overall figures. */
export const isPooled = (level: number, minQuality: number): boolean =>
  level >= minQuality || level === NO_LEVEL;

function sumsAt(all: Record<string, ErrorSums>, key: number | string): ErrorSums {
  all[key] ??= noErrorSums();
  return all[key];
}

export function tallyErrors(
  { differencesK, biasesK, deviationsK, levels, places }: ErrorSamples,
  { skinOffsetK, referenceErrorK, minQuality }: TallyRules,
): ErrorTally {
  const tally = noErrorTally();
  for (let at = 0; at < differencesK.length; at++) {
    const differenceK = differencesK[at] - skinOffsetK;
    const residualK = differenceK - (biasesK ? biasesK[at] : 0);
    const statedK = deviationsK[at];
    if (Number.isNaN(residualK) || !(statedK > 0 && statedK < Number.POSITIVE_INFINITY)) {
      tally.unstated++;
      continue;
    }
    const normalised = residualK / Math.sqrt(statedK ** 2 + referenceErrorK ** 2);
    const level = Number.isNaN(levels[at]) ? NO_LEVEL : levels[at];
    tally.levels[level] ??= {};
    add(sumsAt(tally.levels[level], places[at]), differenceK, residualK, statedK, normalised);
    if (!isPooled(level, minQuality)) continue;
    const bin = Math.min(LAST_BIN, Math.floor(statedK / BIN_WIDTH_K + EDGE_SLACK));
    add(sumsAt(tally.bins, bin), differenceK, residualK, statedK, normalised);
  }
  return tally;
}

function add(
  sums: ErrorSums,
  differenceK: number,
  residualK: number,
  statedK: number,
  normalised: number,
): void {
  sums.count++;
  sums.difference += differenceK;
  sums.differenceSquares += differenceK * differenceK;
  sums.residual += residualK;
  sums.residualSquares += residualK * residualK;
  sums.normalised += normalised;
  sums.normalisedSquares += normalised * normalised;
  sums.statedSquares += statedK * statedK;
  if (Math.abs(normalised) <= 1) sums.withinOne++;
  if (Math.abs(normalised) <= 2) sums.withinTwo++;
}
