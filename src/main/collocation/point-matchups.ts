/** Records of buoys and ships, each with its nearest pixel. */
import type { Field, Series } from '../../shared/model/products';
import { SEARCH_KM } from './pixel-index';
import type { Located } from './swath-to-swath';

export interface PointMatch {
  record: number;
  pixel: number;
  distanceKm: number;
  /** The record's time minus the pixel's. */
  offsetMs: number;
}

export interface PointSearch extends Located {
  /** The swath's first and last time. */
  span: [number, number];
  /** Null asks that the record be within one pixel's width of the centre. */
  km: number | null;
  windowMs: number;
}

/** Of the records that have an SST, or would but for their flag or depth. Where an orbit overlaps itself, the pixel is one that is near in time too. */
export function matchPoints(
  { fields, times, rejection }: Series,
  search: PointSearch,
): PointMatch[] {
  const { index, timeAt, span, km, windowMs } = search;
  if (!fields.has('sst')) return [];
  const [lat, lon, sst] = ['lat', 'lon', 'sst'].map((name) => (fields.get(name) as Field).values());
  const matches: PointMatch[] = [];
  for (const [record, timeMs] of times().entries()) {
    // Pixels can be timed a little outside their rows' times.
    const isNear = timeMs >= span[0] - 2 * windowMs && timeMs <= span[1] + 2 * windowMs;
    if (!isNear || (Number.isNaN(sst[record]) && !rejection?.(record))) continue;
    const isTimely = (pixel: number): boolean => Math.abs(timeMs - timeAt(pixel)) <= windowMs;
    const nearest = index.nearest(lat[record], lon[record], km ?? SEARCH_KM, isTimely);
    if (!nearest || nearest.distanceKm > (km ?? index.spacingKm(nearest.index))) continue;
    matches.push({
      record,
      pixel: nearest.index,
      distanceKm: nearest.distanceKm,
      offsetMs: timeMs - timeAt(nearest.index),
    });
  }
  return matches;
}
