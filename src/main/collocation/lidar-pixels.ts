/** The pixels whose centres lie near the line of a lidar's ground track. */
import type { LidarTrack } from '../../shared/model/products';
import { addScaled, distanceKm, normalise, toVector, type Vector } from '../../shared/model/sphere';
import { MINUTE_MS } from '../../shared/model/units';
import { distanceToSegmentKm, LONGEST_STEP_KM } from './lidar-track';
import type { Located } from './swath-to-swath';

export interface LidarRecord {
  track: LidarTrack;
  record: number;
}

export interface LidarMatch extends LidarRecord {
  distanceKm: number;
  /** Lidar time minus pixel time. */
  offsetMs: number;
}

export interface LidarSearch extends Located {
  km: number;
  windowMs: number;
  /** What to add to a record's position to reach where the swath shows its cloud. */
  shift?(record: LidarRecord): Vector;
}

export function placeOf({ track, record }: LidarRecord): Vector {
  return toVector(track.lat[record], track.lon[record]);
}

/** The records on either side. At the end of a file, the track goes on in the next half orbit. */
function neighboursOf({ track, record }: LidarRecord, tracks: LidarTrack[]): LidarRecord[] {
  const continues = (other: LidarRecord): boolean =>
    other.track !== track &&
    other.track.product === track.product &&
    Math.abs(other.track.times[other.record] - track.times[record]) < MINUTE_MS;
  const before =
    record > 0
      ? [{ track, record: record - 1 }]
      : tracks.map((other) => ({ track: other, record: other.records - 1 })).filter(continues);
  const after =
    record < track.records - 1
      ? [{ track, record: record + 1 }]
      : tracks.map((other) => ({ track: other, record: 0 })).filter(continues);
  return [...before, ...after];
}

/** A record stands for the track from halfway to the one before to halfway to the next. */
function stretchEnds(own: LidarRecord, tracks: LidarTrack[]): Vector[] {
  const centre = placeOf(own);
  return neighboursOf(own, tracks)
    .map(placeOf)
    .filter((place) => distanceKm(centre, place) <= LONGEST_STEP_KM)
    .map((place) => normalise(addScaled(centre, place, 1)));
}

/** The product that says more about cloud wins, and then the nearer record. */
function isBetter(match: LidarMatch, other?: LidarMatch): boolean {
  if (!other) return true;
  if (match.track.detail !== other.track.detail) return match.track.detail > other.track.detail;
  return match.distanceKm < other.distanceKm;
}

/** By pixel, in rising order. A pixel has one match, however many files cover it. */
export function collocateLidar(tracks: LidarTrack[], search: LidarSearch): Map<number, LidarMatch> {
  const { index, km, windowMs } = search;
  const matches = new Map<number, LidarMatch>();

  function visit(own: LidarRecord): void {
    const shift = search.shift?.(own) ?? [0, 0, 0];
    const [centre, ...ends] = [placeOf(own), ...stretchEnds(own, tracks)].map((place) =>
      normalise(addScaled(place, shift, 1)),
    );
    const reachKm = km + Math.max(0, ...ends.map((end) => distanceKm(centre, end)));
    index.within(centre, reachKm, (pixel, place) => {
      const offsetMs = own.track.times[own.record] - search.timeAt(pixel);
      if (!(Math.abs(offsetMs) <= windowMs)) return;
      const toLineKm = Math.min(
        ...[centre, ...ends].map((end) => distanceToSegmentKm(place, centre, end)),
      );
      const match = { ...own, distanceKm: toLineKm, offsetMs };
      if (toLineKm <= km && isBetter(match, matches.get(pixel))) matches.set(pixel, match);
    });
  }

  for (const track of tracks) {
    for (let record = 0; record < track.records; record++) visit({ track, record });
  }
  return new Map([...matches].sort(([a], [b]) => a - b));
}

/** The track's nearest record to any pixel; among those over the swath, the nearest in time. */
export function nearestApproach(
  tracks: LidarTrack[],
  { index, timeAt, km }: LidarSearch,
): { distanceKm: number; offsetMs: number } | undefined {
  let best: { distanceKm: number; offsetMs: number } | undefined;
  for (const { records, lat, lon, times } of tracks) {
    for (let record = 0; record < records; record++) {
      const withinKm = best && Math.max(km, best.distanceKm);
      const nearest = index.nearest(lat[record], lon[record], withinKm);
      if (!nearest) continue;
      const offsetMs = times[record] - timeAt(nearest.index);
      const isLater =
        best && best.distanceKm <= km && Math.abs(offsetMs) >= Math.abs(best.offsetMs);
      if (!isLater) best = { distanceKm: nearest.distanceKm, offsetMs };
    }
  }
  return best;
}
