import type { ColumnSummary, LidarClass } from '../../shared/model/lidar-classes';
import type { LidarColumn, LidarLayer } from '../../shared/model/products';
import {
  addScaled,
  distanceKm,
  dot,
  normalise,
  subtract,
  type Vector,
  vectorAt,
} from '../../shared/model/sphere';
import { WARMEST_CIRRUS_TOP_K } from '../physics/cirrus/atmospheres';

/** Marquis et al. 2017, sections 1 and 4a. */
const THINNEST_VISIBLE = Math.fround(0.03);
const THICKEST_THIN_CIRRUS = Math.fround(0.3);
/** Records are 5 km apart; across a longer step there is no track. */
export const LONGEST_STEP_KM = 12;

function isCirrus(layer: LidarLayer): boolean {
  if (Number.isNaN(layer.topTemperatureK)) return layer.cirrusByType;
  return layer.topTemperatureK <= WARMEST_CIRRUS_TOP_K;
}

/** Rounded as the file's own depths are, so that 0.1 and 0.2 make 0.3. */
function totalDepth(clouds: LidarLayer[]): number {
  return Math.fround(clouds.reduce((sum, layer) => sum + layer.opticalDepth, 0));
}

/** A column is cirrus only if all its clouds are, and thin if their depths add up to 0.3 or less. */
export function classifyColumn({ layers, complete }: LidarColumn): LidarClass {
  const clouds = layers.filter((layer) => layer.type === 'cloud');
  if (clouds.length === 0) return complete ? 'clear' : 'unknown';
  if (!clouds.every(isCirrus)) return 'other_cloud';
  if (clouds.some((layer) => layer.opaque)) return 'other_cirrus';
  const depth = totalDepth(clouds);
  if (Number.isNaN(depth)) return 'cirrus_unknown_depth';
  return depth <= THICKEST_THIN_CIRRUS ? 'thin_cirrus' : 'other_cirrus';
}

export function summariseColumn(column: LidarColumn): ColumnSummary {
  const clouds = column.layers.filter((layer) => layer.type === 'cloud');
  const kind = classifyColumn(column);
  const opticalDepth = kind === 'unknown' ? Number.NaN : totalDepth(clouds);
  return {
    class: kind,
    subvisual: kind === 'thin_cirrus' && opticalDepth < THINNEST_VISIBLE,
    cirrusOverCloud: kind === 'other_cloud' && clouds.some(isCirrus),
    topKm: clouds[0]?.topKm ?? Number.NaN,
    topTemperatureK: clouds[0]?.topTemperatureK ?? Number.NaN,
    opticalDepth,
  };
}

export function distanceToSegmentKm(point: Vector, from: Vector, to: Vector): number {
  const step = subtract(to, from);
  const share = Math.max(0, Math.min(1, dot(subtract(point, from), step) / dot(step, step) || 0));
  return distanceKm(point, normalise(addScaled(from, step, share)));
}

export interface TrackApproach {
  record: number;
  /** To the line of the track, not only to its records. */
  distanceKm: number;
}

/** `track` holds each record's unit vector. */
export function nearestOnTrack(track: Float32Array, point: Vector): TrackApproach | undefined {
  let record = -1;
  let least = Number.POSITIVE_INFINITY;
  for (let candidate = 0; candidate < track.length / 3; candidate++) {
    const distance = distanceKm(point, vectorAt(track, candidate));
    if (distance < least) [record, least] = [candidate, distance];
  }
  if (record < 0) return undefined;
  const centre = vectorAt(track, record);
  for (const neighbour of [vectorAt(track, record - 1), vectorAt(track, record + 1)]) {
    const step = distanceKm(centre, neighbour);
    if (step > 0 && step <= LONGEST_STEP_KM) {
      least = Math.min(least, distanceToSegmentKm(point, centre, neighbour));
    }
  }
  return { record, distanceKm: least };
}
