/** The view of a conical scanner, which follows from the arc of each scan. */
import { lazy } from '../../../shared/model/lazy';
import { dot, toLatLon, type Vector, vectorAt } from '../../../shared/model/sphere';
import { RADIANS_PER_DEGREE } from '../../../shared/model/units';
import { geostationaryPoint, mirrorDirection, scanCentres } from '../../physics/conical-scan';
import { azimuthDeg, sunDirection } from '../../physics/sun';
import type { Derivation } from '../graph/derivation';
import { axis } from './calculated';
import type { FileContext } from './context';

/** Enough scans for the satellite's motion to outweigh the rounding of positions. */
const ORBIT_ROWS = 5;
const NO_VIEW = 'the view cannot be told from the scan';

export function conicalFields({ scene, swath, vectors, isMicrowave }: FileContext): Derivation[] {
  if (!isMicrowave) return [];
  const { rows, cols } = swath;
  const rowOf = (index: number): number => Math.floor(index / cols);
  const placeOf = (index: number): Vector => vectorAt(vectors(), index);
  const centres = lazy(() => scanCentres(vectors(), rows, cols));
  const suns = lazy(() => Array.from(swath.rowTimes, sunDirection));

  function ascending(index: number): number {
    const [before, after] = [-ORBIT_ROWS, ORBIT_ROWS].map((step) =>
      Math.max(0, Math.min(rows - 1, rowOf(index) + step)),
    );
    const northOf = (row: number): number => scene.values('lat')[row * cols + (cols >> 1)];
    const rise = centres()[after][2] - centres()[before][2] || northOf(after) - northOf(before);
    return rise ? Number(rise > 0) : Number.NaN;
  }

  function relativeWindDeg(index: number): number {
    const [east, north] = [scene.values('wind_east')[index], scene.values('wind_north')[index]];
    const towardsDeg = Math.atan2(east, north) / RADIANS_PER_DEGREE;
    return (azimuthDeg(placeOf(index), centres()[rowOf(index)]) - towardsDeg + 360) % 360;
  }

  const mirror = (index: number): Vector =>
    mirrorDirection(placeOf(index), centres()[rowOf(index)], scene.values('sensor_zenith')[index]);
  const glintAngleDeg = (index: number): number =>
    Math.acos(Math.min(1, dot(mirror(index), suns()[rowOf(index)]))) / RADIANS_PER_DEGREE;
  const reflection = (part: 'lat' | 'lon'): Derivation =>
    axis(
      `reflection_${part}`,
      NO_VIEW,
      (index) => toLatLon(geostationaryPoint(placeOf(index), mirror(index)))[part],
    );

  return [
    axis('ascending', 'no position', ascending),
    {
      ...axis('relative_wind_direction', `no wind, or ${NO_VIEW}`, relativeWindDeg),
      needs: ['wind_east', 'wind_north'],
    },
    ...[axis('glint_angle', NO_VIEW, glintAngleDeg), reflection('lat'), reflection('lon')].map(
      (declared) => ({ ...declared, needs: ['sensor_zenith'] }),
    ),
  ];
}
