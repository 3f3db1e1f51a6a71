import type { TrackSummary } from '../../shared/api/session';
import { LIDAR_CLASSES } from '../../shared/model/lidar-classes';
import { LAT_LIMIT_DEG } from './camera';
import type { Dot } from './dot-layer';

/** The records too near a pole for MapLibre's lines, which it would bend along the limit. */
export function polarDots({ lat, lon, classes }: TrackSummary): Dot[] {
  return classes.flatMap((name, record): Dot[] => {
    const position: Dot['position'] = [lon[record] ?? Number.NaN, lat[record] ?? Number.NaN];
    return Math.abs(position[1]) > LAT_LIMIT_DEG
      ? [{ position, colour: LIDAR_CLASSES[name].colour }]
      : [];
  });
}
