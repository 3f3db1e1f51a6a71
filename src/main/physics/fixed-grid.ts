/** CF's geostationary projection: an imager's two scan angles, and places on the ellipsoid. */
import { type LatLon, wrapLongitude } from '../../shared/model/sphere';
import { RADIANS_PER_DEGREE } from '../../shared/model/units';

export interface FixedGridView {
  lonDeg: number;
  /** Above the equator. */
  heightM: number;
  equatorM: number;
  poleM: number;
  /** GOES sweeps about x; Meteosat and Himawari about y. */
  sweep: 'x' | 'y';
}

/** The sine and cosine of a scan angle. `x` runs east and `y` north. */
export interface ScanAngle {
  sin: number;
  cos: number;
}

export const scanAngleOf = (radians: number): ScanAngle => ({
  sin: Math.sin(radians),
  cos: Math.cos(radians),
});

/** The latitude or the longitude, in degrees. NaN where the line of sight misses the Earth. */
export function coordinateSeen(
  view: FixedGridView,
  x: ScanAngle,
  y: ScanAngle,
  which: keyof LatLon,
): number {
  const { equatorM, poleM, sweep } = view;
  const orbitM = equatorM + view.heightM;
  const squash = (equatorM * equatorM) / (poleM * poleM);
  const down = x.cos * y.cos;
  const east = x.sin * (sweep === 'x' ? 1 : y.cos);
  const north = y.sin * (sweep === 'x' ? x.cos : 1);

  const stretch = down * down + east * east + squash * north * north;
  const root = Math.sqrt(orbitM * orbitM * (down * down - stretch) + stretch * equatorM * equatorM);
  const rangeM = (orbitM * down - root) / stretch;
  const outM = orbitM - rangeM * down;
  const eastM = rangeM * east;
  return which === 'lat'
    ? Math.atan((squash * rangeM * north) / Math.sqrt(outM * outM + eastM * eastM)) /
        RADIANS_PER_DEGREE
    : wrapLongitude(view.lonDeg + Math.atan(eastM / outM) / RADIANS_PER_DEGREE);
}

const [EQUATOR_KM, ECCENTRICITY_SQUARED, ORBIT_KM] = [6378.137, 0.00669438, 42_164.16];

/** The zenith and azimuth of a geostationary satellite, in degrees, at places given as normals to the ellipsoid. */
export function fillViewAngles(
  normals: Float32Array,
  satelliteLonDeg: number,
  [zenithsDeg, azimuthsDeg]: Float32Array[],
): void {
  const { sin, cos } = scanAngleOf(satelliteLonDeg * RADIANS_PER_DEGREE);
  for (let at = 0; at < zenithsDeg.length; at++) {
    const x = normals[3 * at];
    const y = normals[3 * at + 1];
    const z = normals[3 * at + 2];
    const radiusKm = EQUATOR_KM / Math.sqrt(1 - ECCENTRICITY_SQUARED * z * z);
    const towardsX = ORBIT_KM * cos - radiusKm * x;
    const towardsY = ORBIT_KM * sin - radiusKm * y;
    const towardsZ = -radiusKm * (1 - ECCENTRICITY_SQUARED) * z;
    const cosLat = Math.sqrt(x * x + y * y);
    const outwards = x * towardsX + y * towardsY;
    const up = outwards + z * towardsZ;
    const east = (x * towardsY - y * towardsX) / cosLat;
    const north = cosLat * towardsZ - (z * outwards) / cosLat;
    zenithsDeg[at] = Math.atan2(Math.sqrt(east * east + north * north), up) / RADIANS_PER_DEGREE;
    azimuthsDeg[at] = Math.atan2(east, north) / RADIANS_PER_DEGREE;
  }
}

/** The inverse of `coordinateSeen`. Undefined beyond the imager's horizon. */
export function scanAnglesOf(
  view: FixedGridView,
  place: LatLon,
): { x: number; y: number } | undefined {
  const { equatorM, poleM } = view;
  const orbitM = equatorM + view.heightM;
  const lat = place.lat * RADIANS_PER_DEGREE;
  const lon = (place.lon - view.lonDeg) * RADIANS_PER_DEGREE;
  const squash = (equatorM / poleM) ** 2;
  const normalM = equatorM / Math.sqrt(Math.cos(lat) ** 2 + Math.sin(lat) ** 2 / squash);
  const outM = normalM * Math.cos(lat) * Math.cos(lon);
  if (!(outM * orbitM > equatorM ** 2)) return undefined;

  const downM = orbitM - outM;
  const eastM = normalM * Math.cos(lat) * Math.sin(lon);
  const northM = (normalM * Math.sin(lat)) / squash;
  const rangeM = Math.hypot(downM, eastM, northM);
  return view.sweep === 'x'
    ? { x: Math.asin(eastM / rangeM), y: Math.atan(northM / downM) }
    : { x: Math.atan(eastM / downM), y: Math.asin(northM / rangeM) };
}
