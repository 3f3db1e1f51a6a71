import type { TrackSummary } from '../api/session';
import { LIDAR_CLASSES } from '../model/lidar-classes';
import { distanceKm, toVector, wrapLongitude } from '../model/sphere';

/** Records are 5 km apart; nothing is drawn across a longer gap. */
const LONGEST_STEP_KM = 12;

export interface TrackSegment {
  colour: string;
  /** Longitude and latitude. */
  path: number[][];
}

/** Each record's stretch of track, from halfway to the one before to halfway to the next. */
export function trackSegments(
  { lat, lon, classes }: TrackSummary,
  latLimitDeg: number,
): TrackSegment[] {
  return classes.flatMap((name, record) => {
    const [ownLat, ownLon] = [lat[record], lon[record]];
    if (ownLat === null || ownLon === null || Math.abs(ownLat) > latLimitDeg) return [];
    const halfwayTo = (other: number): number[][] => {
      const [otherLat, otherLon] = [lat[other] ?? Number.NaN, lon[other] ?? Number.NaN];
      const near =
        distanceKm(toVector(ownLat, ownLon), toVector(otherLat, otherLon)) <= LONGEST_STEP_KM;
      return near
        ? [[(ownLon + wrapLongitude(otherLon, ownLon)) / 2, (ownLat + otherLat) / 2]]
        : [];
    };
    const path = [...halfwayTo(record - 1), [ownLon, ownLat], ...halfwayTo(record + 1)];
    return path.length > 1 ? { colour: LIDAR_CLASSES[name].colour, path } : [];
  });
}
