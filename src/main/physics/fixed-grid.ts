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

/** `x` runs east and `y` north, in radians. NaN where the line of sight misses the Earth. */
export function placeSeen(view: FixedGridView, x: number, y: number): LatLon {
  const { equatorM, poleM, sweep } = view;
  const orbitM = equatorM + view.heightM;
  const squash = (equatorM / poleM) ** 2;
  const down = Math.cos(x) * Math.cos(y);
  const east = Math.sin(x) * (sweep === 'x' ? 1 : Math.cos(y));
  const north = Math.sin(y) * (sweep === 'x' ? Math.cos(x) : 1);

  const stretch = down ** 2 + east ** 2 + squash * north ** 2;
  const root = Math.sqrt((orbitM * down) ** 2 - stretch * (orbitM ** 2 - equatorM ** 2));
  const rangeM = (orbitM * down - root) / stretch;
  const [outM, eastM] = [orbitM - rangeM * down, rangeM * east];
  return {
    lat: Math.atan((squash * rangeM * north) / Math.hypot(outM, eastM)) / RADIANS_PER_DEGREE,
    lon: wrapLongitude(view.lonDeg + Math.atan2(eastM, outM) / RADIANS_PER_DEGREE),
  };
}

/** The inverse of `placeSeen`. Undefined beyond the imager's horizon. */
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
