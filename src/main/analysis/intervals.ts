/**
 * The interval of a mean whose samples are not independent. They are summed in clusters that nearly
 * are: blocks of sea, platforms or days. The scatter of those sums gives the mean's variance.
 */
import { sum } from 'd3-array';
import type { Certainty } from '../../shared/api/statistics';
import { blocksOf, PATCH_KM, SHIFTS, setPoint } from './blocks';
import { addToPlace, centreOf, noPlaces, type PlaceSums, placeKey } from './places';
import { studentFactor } from './student';

/** With fewer, a 95 % interval is about twice as wide as the truth, or worse. */
const LEAST_PATCHES = 3;
/** Larger blocks hold more of a long correlation, and are taken as long as they leave so many. */
const AMPLE_PATCHES = 6;
const LARGER_SIDES_KM = [280, 400, 560, 800];
/** A second way of clustering may widen an interval only if it has so many clusters. */
const LEAST_RIVALS = 8;
/** What overlapping blocks gain in degrees of freedom. */
const OVERLAP_GAIN = 1.5;

export const INTERVAL_METHOD = `interval is 95 %, from the scatter among platforms or blocks of sea of ${PATCH_KM} km or more`;
export const UNKNOWN_CERTAINTY: Certainty = { interval: null, patches: null };

interface Entries {
  /** Each one's share of the count, and of the summed departures from the mean. */
  shares: Float64Array;
  departures: Float64Array;
}

interface Clustering {
  /** Kish's effective number of clusters. */
  patches: number;
  halfWidth: number;
}

type Partition = ReturnType<typeof blocksOf>;

function clustered(
  { shares, departures }: Entries,
  partitions: Partition[],
  gain: number,
): Clustering {
  let [overlap, squares] = [0, 0];
  for (const { blocks, count } of partitions) {
    const [weights, totals] = [new Float64Array(count), new Float64Array(count)];
    for (let at = 0; at < blocks.length; at++) {
      weights[blocks[at]] += shares[at];
      totals[blocks[at]] += departures[at];
    }
    for (let block = 0; block < count; block++) {
      overlap += weights[block] ** 2 / partitions.length;
      squares += totals[block] ** 2 / partitions.length;
    }
  }
  const patches = 1 / overlap;
  // Departures are from the samples' own mean, which takes the share `overlap` of their variance.
  const halfWidth = studentFactor(gain * (patches - 1)) * Math.sqrt(squares / (1 - overlap));
  return { patches, halfWidth };
}

/** Three platforms with as many records each are three, whatever the rounding. */
const hasAtLeast = ({ patches }: Clustering, least: number): boolean => patches > least - 0.01;

function pointsOf(keys: string[]): Float64Array {
  const pointsKm = new Float64Array(3 * keys.length);
  for (let at = 0; at < keys.length; at++) {
    const centre = centreOf(Number.parseInt(keys[at], 10));
    if (centre) setPoint(pointsKm, at, centre.lat, centre.lon);
  }
  return pointsKm;
}

function bySea(entries: Entries, pointsKm: Float64Array): Clustering {
  const inBlocks = (sideKm: number): Clustering =>
    clustered(
      entries,
      SHIFTS.map((shift) => blocksOf(pointsKm, sideKm, shift)),
      OVERLAP_GAIN,
    );
  const smallest = inBlocks(PATCH_KM);
  // The patches fall at least as fast as the side grows, so some sides need no trial.
  for (const sideKm of LARGER_SIDES_KM.toReversed()) {
    if ((smallest.patches * PATCH_KM) / sideKm < AMPLE_PATCHES - 1) continue;
    const { patches, halfWidth } = inBlocks(sideKm);
    if (patches >= AMPLE_PATCHES) return { patches: smallest.patches, halfWidth };
  }
  return smallest;
}

function byName(entries: Entries, names: (string | number)[]): Clustering {
  const numbers = new Map([...new Set(names)].map((name, at) => [name, at]));
  const blocks = Uint32Array.from(names, (name) => numbers.get(name) as number);
  return clustered(entries, [{ blocks, count: numbers.size }], 1);
}

export function platformIn(key: string): string | undefined {
  const space = key.indexOf(' ');
  return space < 0 ? undefined : key.slice(space + 1);
}

/** Records that name no platform are one platform's if they lie in one block. */
function byPlatform(entries: Entries, keys: string[], pointsKm: Float64Array): Clustering {
  const { blocks } = blocksOf(pointsKm, PATCH_KM);
  return byName(
    entries,
    keys.map((key, at) => platformIn(key) ?? blocks[at]),
  );
}

function entriesOf({ counts, sums }: PlaceSums): Entries & { keys: string[]; mean: number } {
  const keys = Object.keys(counts);
  const [weights, totals] = [new Float64Array(keys.length), new Float64Array(keys.length)];
  for (let at = 0; at < keys.length; at++) {
    weights[at] = counts[keys[at]];
    totals[at] = sums[keys[at]];
  }
  const count = sum(weights);
  const mean = sum(totals) / count;
  return {
    keys,
    mean,
    shares: weights.map((weight) => weight / count),
    departures: totals.map((total, at) => (total - mean * weights[at]) / count),
  };
}

/** Of the mean Σ sums / Σ counts. `days` holds the same samples by their day, since one day's errors may be alike everywhere. */
export function certaintyOf(places: PlaceSums, days?: PlaceSums): Certainty {
  const entries = entriesOf(places);
  const { keys, mean } = entries;
  if (Number.isNaN(mean)) return { interval: null, patches: 0 };
  const pointsKm = pointsOf(keys);
  const daily = days && Object.keys(days.counts).length >= LEAST_RIVALS && entriesOf(days);
  const [own, ...rivals] = [
    keys.some(platformIn) ? byPlatform(entries, keys, pointsKm) : [],
    bySea(entries, pointsKm),
    daily ? byName(daily, daily.keys) : [],
  ].flat();
  const widths = [
    ...(hasAtLeast(own, LEAST_PATCHES) ? [own] : []),
    ...rivals.filter((rival) => hasAtLeast(rival, LEAST_RIVALS)),
  ];
  // One ship's errors stay its own, however far it sails.
  const isOnePlatform = keys.some(platformIn) && !hasAtLeast(own, LEAST_PATCHES);
  const halfWidth = Math.max(...widths.map((one) => one.halfWidth));
  return {
    interval: widths.length > 0 && !isOnePlatform ? [mean - halfWidth, mean + halfWidth] : null,
    patches: Math.min(
      Math.round(own.patches),
      hasAtLeast(own, LEAST_PATCHES) ? Infinity : LEAST_PATCHES - 1,
    ),
  };
}

/** Whatever platforms the samples are of. */
export function patchesOfSea(places: PlaceSums): number {
  const entries = entriesOf(places);
  return Math.round(bySea(entries, pointsOf(entries.keys)).patches);
}

export interface PlacedValue {
  lat: number;
  lon: number;
  platform?: string | null;
  value: number;
}

/** Of the mean of a list. */
export function certaintyOfValues(values: PlacedValue[]): Certainty {
  const places = noPlaces();
  for (const { lat, lon, platform, value } of values)
    addToPlace(places, placeKey(lat, lon, platform), value);
  return certaintyOf(places);
}
