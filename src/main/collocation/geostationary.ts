/** Where and when a geostationary imager saw what another sensor's pixel holds (Nalli et al. 2016, Appendix B). */
import {
  addScaled,
  dot,
  normalise,
  scale,
  subtract,
  toVector,
  type Vector,
} from '../../shared/model/sphere';
import { EARTH_RADIUS_KM, GEOSTATIONARY_RADIUS_KM, MINUTE_MS } from '../../shared/model/units';

/** Images further apart are not blended, and none is used further than half of this from its time. */
const LONGEST_GAP_MS = 61 * MINUTE_MS;

/** The footprint that the imager reports for a cloud over `place`. NaN beyond its horizon. */
export function geostationaryFootprint(
  place: Vector,
  heightKm: number,
  satelliteLonDeg: number,
): Vector {
  const satellite = scale(toVector(0, satelliteLonDeg), GEOSTATIONARY_RADIUS_KM / EARTH_RADIUS_KM);
  const cloud = scale(place, 1 + heightKm / EARTH_RADIUS_KM);
  const ray = normalise(subtract(cloud, satellite));
  const downward = -dot(cloud, ray);
  const reach =
    downward > 0 ? downward - Math.sqrt(downward ** 2 - dot(cloud, cloud) + 1) : Number.NaN;
  return addScaled(cloud, ray, reach);
}

/** Linear in time between the images around it. `timesMs` rise. */
export function betweenImages(
  timesMs: number[],
  valueIn: (image: number) => number,
  timeMs: number,
): number {
  const before = timesMs.findLastIndex((imageMs) => imageMs <= timeMs);
  const [sinceMs, untilMs] = [timeMs - timesMs[before], timesMs[before + 1] - timeMs];
  if (sinceMs === 0) return valueIn(before);
  if (sinceMs + untilMs <= LONGEST_GAP_MS)
    return (untilMs * valueIn(before) + sinceMs * valueIn(before + 1)) / (sinceMs + untilMs);
  if (sinceMs <= LONGEST_GAP_MS / 2) return valueIn(before);
  return untilMs <= LONGEST_GAP_MS / 2 ? valueIn(before + 1) : Number.NaN;
}
