import type { TrackSummary } from '../../shared/api/session';
import { LIDAR_CLASSES } from '../../shared/model/lidar-classes';
import { distanceKm, toVector, wrapLongitude } from '../../shared/model/sphere';
import { LAT_LIMIT_DEG } from './camera';
import type { Dot } from './dot-layer';

/** Records are 5 km apart; nothing is drawn across a longer gap. */
const LONGEST_STEP_KM = 12;

export interface TrackSegment {
  colour: string;
  /** Longitude and latitude. */
  path: number[][];
}

/** Each record's stretch of track, from halfway to the one before to halfway to the next. */
export function trackSegments({ lat, lon, classes }: TrackSummary): TrackSegment[] {
  return classes.flatMap((name, record) => {
    const [ownLat, ownLon] = [lat[record], lon[record]];
    if (ownLat === null || ownLon === null || Math.abs(ownLat) > LAT_LIMIT_DEG) return [];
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

/** The records too near a pole for MapLibre's lines, which it would bend along the limit. */
export function polarDots({ lat, lon, classes }: TrackSummary): Dot[] {
  return classes.flatMap((name, record): Dot[] => {
    const position: Dot['position'] = [lon[record] ?? Number.NaN, lat[record] ?? Number.NaN];
    return Math.abs(position[1]) > LAT_LIMIT_DEG
      ? [{ position, colour: LIDAR_CLASSES[name].colour }]
      : [];
  });
}
