/** Chooses the projection and the shape of a map that is to hold some places. */
import { extent, range } from 'd3-array';
import type { Region } from '../../../shared/api/figures';
import { type Footprint, footprintOf } from '../../../shared/mesh/locate';
import { normalise, toVector, type Vector } from '../../../shared/model/sphere';
import { EARTH_RADIUS_KM } from '../../../shared/model/units';
import {
  equalAreaPlane,
  type Projection,
  pictureOfPlane,
  plateCarree,
  unwrapRegion,
} from './projection';

/** Beyond these, the corners of an azimuthal map would be too far round the Earth. */
const MOST_RADIUS_KM = { usual: 3300, polar: 4500 };
const POLAR_LAT_DEG = 60;
const MARGIN = 1.06;
/** Height over width. */
const FLATTEST = 0.4;

export interface Framing {
  width: number;
  /** The greatest height over width. */
  tallest: number;
  /** The least that the map is across. */
  leastKm?: number;
  /** The map's size over that of the places. */
  margin?: number;
}

const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, value));

function worldMap(
  { west, east, south, north }: Footprint,
  { width, tallest, margin = MARGIN }: Framing,
): Projection {
  const latSpan = Math.min(180, margin * (north - south));
  const lonSpan = Math.min(360, Math.max(margin * (east - west), latSpan / tallest));
  const shownSpan = clamp(latSpan, Math.min(180, FLATTEST * lonSpan), 180);
  const top = clamp((north + south + shownSpan) / 2, shownSpan - 90, 90);
  const left = (west + east - lonSpan) / 2;
  const region: Region = [left, top - shownSpan, left + lonSpan, top];
  return plateCarree(region, width, Math.round((width * shownSpan) / lonSpan));
}

export function frameAround(places: Vector[], framing: Framing): Projection {
  const { width, tallest, leastKm = 5, margin = MARGIN } = framing;
  const footprint = footprintOf(places) as Footprint;
  const { centre, radiusKm } = footprint;
  if (radiusKm > MOST_RADIUS_KM[Math.abs(centre.lat) > POLAR_LAT_DEG ? 'polar' : 'usual'])
    return worldMap(footprint, framing);
  const plane = equalAreaPlane(
    Math.abs(centre.lat) > 88 ? { lat: 90 * Math.sign(centre.lat), lon: 0 } : centre,
  );
  const points = places.map((place) => plane.toPlane(normalise(place)));
  const [[left, right], [bottom, top]] = [0, 1].map(
    (axis) => extent(points, (point) => point[axis]) as [number, number],
  );
  const [across, up] = [right - left, top - bottom].map((span) =>
    Math.max(margin * span, leastKm / EARTH_RADIUS_KM),
  );
  const height = Math.round(width * clamp(up / across, FLATTEST, tallest));
  const step = Math.max(across / width, up / height);
  const isTooWide = step * Math.hypot(width, height) > 2.4;
  if (isTooWide) return worldMap(footprint, framing);
  return pictureOfPlane(plane, [(left + right) / 2, (bottom + top) / 2], step, [width, height]);
}

export function placesOfRegion(region: Region): Vector[] {
  const [west, south, east, north] = unwrapRegion(region);
  const shares = range(0, 1.001, 1 / 40);
  return shares.flatMap((across) =>
    shares.map((up) => toVector(south + up * (north - south), west + across * (east - west))),
  );
}
