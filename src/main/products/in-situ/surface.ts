/** The SST among temperatures that have depths and flags: the shallowest good one near the surface. */
import { FileError } from '../../../shared/model/errors';
import { neutralField } from '../../../shared/model/field-names';
import { computedField } from '../../../shared/model/fields';
import { counted, formatNumber } from '../../../shared/model/format';
import type { Field, FieldInfo, Series } from '../../../shared/model/products';
import { offer, type ReadOptions } from '../../../shared/model/read-options';
import { isWithin, PLAUSIBLE_K } from '../plausible';
import { TO_KELVIN } from '../units';
import { BAD, describeUnchecked, NO_FLAG, UNCHECKED } from './flags';

const USUAL_MAX_DEPTH_M = 10;

/** The SST of a buoy or ship, as reported. */
const IN_SITU_SST: FieldInfo = { ...neutralField('sst'), label: 'In situ SST' };

/** A quantity of each sample, with the worst that its flags say. */
export interface Flagged {
  valueAt(sample: number): number;
  verdictAt(sample: number): number;
}

export function worstOf(verdicts: Flagged['verdictAt'][]): Flagged['verdictAt'] {
  return (sample) => {
    let worst = NO_FLAG;
    for (const verdictAt of verdicts) worst = Math.max(worst, verdictAt(sample));
    return worst;
  };
}

/** Argo blanks an adjusted value that is bad, and then the raw one must not stand in for it. */
export function preferAdjusted(raw: Flagged, adjusted?: Flagged): Flagged {
  if (!adjusted) return raw;
  const hasValue = (sample: number): boolean => !Number.isNaN(adjusted.valueAt(sample));
  return {
    valueAt: (sample) => (hasValue(sample) ? adjusted : raw).valueAt(sample),
    verdictAt: (sample) =>
      (hasValue(sample) || adjusted.verdictAt(sample) === BAD ? adjusted : raw).verdictAt(sample),
  };
}

/** Each record has a sample at each level. */
export interface Samples {
  path: string;
  nativeName: string;
  records: number;
  levels: number;
  sampleOf(record: number, level: number): number;
  sstK: Flagged;
  depthM?: Flagged;
  /** What the flags of time and position say. */
  placeVerdictAt?: Flagged['verdictAt'];
  /** Orders records so that the levels of one profile, if they are listed as records, compare equal. */
  compareCasts?(first: number, second: number): number;
  /** The product holds only temperatures of the surface, so one without a depth is sound. */
  isAllSurface?: boolean;
}

/** From the best that a sample can be to the worst. */
const [KEPT, FLAGGED, TOO_DEEP, NO_DEPTH, IMPLAUSIBLE, ABSENT, OTHER_LEVEL] = [0, 1, 2, 3, 4, 5, 6];

export interface Surface extends Pick<Series, 'warnings' | 'assumptions' | 'rejection'> {
  fields: Field[];
  /** The sample that stands for each record. */
  chosen: Uint32Array;
}

function maxDepthOf(path: string, { maxDepth }: ReadOptions): number {
  const metres = maxDepth === undefined ? USUAL_MAX_DEPTH_M : Number(maxDepth.replace(/ ?m$/, ''));
  if (metres >= 0) return metres;
  throw new FileError(path, `--max-depth ${maxDepth} is not a depth in metres`);
}

interface Choices {
  chosen: Uint32Array;
  states: Uint8Array;
  sstK: Float32Array;
  depthM: Float32Array;
}

/** A sample without a depth comes after any that has one. */
function isBetter(state: number, depthM: number, than: number, thanDepthM: number): boolean {
  if (state !== than) return state < than;
  return depthM < thanDepthM || (Number.isNaN(thanDepthM) && !Number.isNaN(depthM));
}

/** Where some temperatures are from the deep, one without a depth may be too. */
function reachesBelow(samples: Samples, maxDepthM: number): boolean {
  const { records, levels, sampleOf, depthM, isAllSurface } = samples;
  if (!depthM || isAllSurface) return false;
  for (let record = 0; record < records; record++) {
    for (let level = 0; level < levels; level++)
      if (depthM.valueAt(sampleOf(record, level)) > maxDepthM) return true;
  }
  return false;
}

function chooseLevels(samples: Samples, maxDepthM: number): Choices {
  const { records, levels, sampleOf, sstK, depthM, placeVerdictAt } = samples;
  const needsDepth = reachesBelow(samples, maxDepthM);
  const verdictAt = worstOf([sstK.verdictAt, depthM?.verdictAt ?? [], placeVerdictAt ?? []].flat());

  function stateOf(sample: number, kelvin: number, metres: number): number {
    if (Number.isNaN(kelvin)) return ABSENT;
    if (!isWithin(kelvin, PLAUSIBLE_K.inSitu)) return IMPLAUSIBLE;
    if (Math.fround(metres) > Math.fround(maxDepthM)) return TOO_DEEP;
    if (needsDepth && Number.isNaN(metres)) return NO_DEPTH;
    return verdictAt(sample) === BAD ? FLAGGED : KEPT;
  }

  const best: Choices = {
    chosen: new Uint32Array(records),
    states: new Uint8Array(records).fill(OTHER_LEVEL),
    sstK: new Float32Array(records),
    depthM: new Float32Array(records),
  };
  for (let record = 0; record < records; record++) {
    for (let level = 0; level < levels; level++) {
      const sample = sampleOf(record, level);
      const kelvin = sstK.valueAt(sample);
      const metres = depthM?.valueAt(sample) ?? Number.NaN;
      const state = stateOf(sample, kelvin, metres);
      if (!isBetter(state, metres, best.states[record], best.depthM[record])) continue;
      best.chosen[record] = sample;
      best.states[record] = state;
      best.sstK[record] = kelvin;
      best.depthM[record] = metres;
    }
  }
  return best;
}

/** Of the records of one time, place and platform, those at the best depth stand for the profile. */
function keepOneLevel(
  { states, depthM }: Choices,
  compare: NonNullable<Samples['compareCasts']>,
): void {
  if (depthM.every((metres) => Object.is(metres, depthM[0]))) return;
  const order = Uint32Array.from(states.keys()).sort(compare);
  for (let start = 0, end = 1; start < order.length; start = end++) {
    let best = order[start];
    for (; end < order.length && compare(order[start], order[end]) === 0; end++) {
      if (isBetter(states[order[end]], depthM[order[end]], states[best], depthM[best]))
        best = order[end];
    }
    for (let at = start; at < end; at++) {
      if (!Object.is(depthM[order[at]], depthM[best]) && states[order[at]] !== ABSENT)
        states[order[at]] = OTHER_LEVEL;
    }
  }
}

function describeChoices(
  samples: Samples,
  best: Choices,
  maxDepthM: number,
): Pick<Surface, 'warnings' | 'assumptions'> {
  const counts = new Array(OTHER_LEVEL + 1).fill(0);
  let [unchecked, shallowestM] = [0, Number.POSITIVE_INFINITY];
  for (const [record, state] of best.states.entries()) {
    counts[state]++;
    if (state === KEPT && samples.sstK.verdictAt(best.chosen[record]) === UNCHECKED) unchecked++;
    if (state === TOO_DEEP) shallowestM = Math.min(shallowestM, best.depthM[record]);
  }
  const leftOut = (state: number, cause: string): string[] =>
    counts[state] ? [`No SST is taken from ${counted(counts[state], 'record')} ${cause}`] : [];
  const deeper = offer('maxDepth', [String(Math.ceil(shallowestM))]);
  const remedy = counts[KEPT]
    ? ''
    : ` The shallowest is at ${formatNumber(shallowestM)} m. ${deeper}.`;
  const isProfiled = samples.levels > 1 || counts[OTHER_LEVEL] > 0;
  return {
    warnings: [
      ...leftOut(IMPLAUSIBLE, 'with a temperature outside −5 to 50 °C.'),
      ...leftOut(FLAGGED, 'that failed QC.'),
      ...leftOut(TOO_DEEP, `from deeper than ${maxDepthM} m.${remedy}`),
      ...leftOut(NO_DEPTH, 'without a depth, since others are from the deep.'),
    ],
    assumptions: [
      ...(isProfiled
        ? [`A profile's SST is its shallowest good temperature within ${maxDepthM} m.`]
        : []),
      ...describeUnchecked(unchecked),
    ],
  };
}

export function findSurface(samples: Samples, options: ReadOptions): Surface {
  const maxDepthM = maxDepthOf(samples.path, options);
  const best = chooseLevels(samples, maxDepthM);
  if (samples.compareCasts) keepOneLevel(best, samples.compareCasts);
  const { chosen, states, sstK, depthM } = best;
  const reasons = {
    [FLAGGED]: 'failed QC',
    [TOO_DEEP]: `deeper than ${maxDepthM} m`,
    [NO_DEPTH]: 'of unknown depth',
    [IMPLAUSIBLE]: 'outside −5 to 50 °C',
    [ABSENT]: 'missing',
    [OTHER_LEVEL]: 'another level of its profile is taken',
  };
  const sst = computedField(
    { ...IN_SITU_SST, nativeName: samples.nativeName },
    () => sstK.map((kelvin, record) => (states[record] === KEPT ? kelvin : Number.NaN)),
    (record) => reasons[states[record]],
  );
  const depth = computedField(
    neutralField('depth'),
    () => depthM,
    () => 'missing',
  );
  return {
    fields: samples.depthM ? [sst, depth] : [sst],
    chosen,
    rejection: (record) =>
      states[record] > KEPT && states[record] < IMPLAUSIBLE
        ? { sstK: sstK[record], cause: reasons[states[record]] }
        : undefined,
    ...describeChoices(samples, best, maxDepthM),
  };
}

/** For `compareCasts`. A record without a time belongs to no profile. */
export function byTimeAndPlace(
  times: ArrayLike<number>,
  ...others: ArrayLike<number>[]
): Samples['compareCasts'] {
  return (first, second) => {
    const [one, other] = [times[first], times[second]];
    if (Number.isNaN(one + other))
      return Number(Number.isNaN(one)) - Number(Number.isNaN(other)) || first - second;
    if (one !== other) return one - other;
    for (const values of others) {
      const gap = (values[first] || 0) - (values[second] || 0);
      if (gap) return gap;
    }
    return 0;
  };
}

/** For a format that gives one temperature a record, in °C, with no depth or flag. */
export function plainSurface(path: string, nativeName: string, celsius: number[]): Surface {
  const sstK = {
    valueAt: (record: number): number => TO_KELVIN.C(celsius[record]),
    verdictAt: worstOf([]),
  };
  return findSurface(
    { path, nativeName, records: celsius.length, levels: 1, sampleOf: (record) => record, sstK },
    {},
  );
}
