import { dot, toVector, type Vector } from '../../shared/model/sphere';
import { DAY_MS, RADIANS_PER_DEGREE } from '../../shared/model/units';

const J2000_MS = Date.UTC(2000, 0, 1, 12);

/** The Earth-fixed direction to the Sun, by the Astronomical Almanac's low-precision formulas. */
export function sunDirection(timeMs: number): Vector {
  const days = (timeMs - J2000_MS) / DAY_MS;
  const anomaly = (357.528 + 0.9856003 * days) * RADIANS_PER_DEGREE;
  const meanLongitudeDeg = 280.46 + 0.9856474 * days;
  const longitude =
    (meanLongitudeDeg + 1.915 * Math.sin(anomaly) + 0.02 * Math.sin(2 * anomaly)) *
    RADIANS_PER_DEGREE;
  const obliquity = (23.439 - 4e-7 * days) * RADIANS_PER_DEGREE;
  const rightAscension = Math.atan2(Math.cos(obliquity) * Math.sin(longitude), Math.cos(longitude));
  const declination = Math.asin(Math.sin(obliquity) * Math.sin(longitude));
  const siderealDeg = 280.46061837 + 360.98564736629 * days;
  return toVector(
    declination / RADIANS_PER_DEGREE,
    rightAscension / RADIANS_PER_DEGREE - siderealDeg,
  );
}

/** The angle between the vertical at `place` and a direction; both are unit vectors. */
export function zenithDeg(place: Vector, direction: Vector): number {
  return Math.acos(Math.max(-1, Math.min(1, dot(place, direction)))) / RADIANS_PER_DEGREE;
}

/** The bearing of a direction as seen from `place`, clockwise from north, -180° to 180°. */
export function azimuthDeg([x, y, z]: Vector, [towardsX, towardsY, towardsZ]: Vector): number {
  const east = x * towardsY - y * towardsX;
  const north = (x * x + y * y) * towardsZ - z * (x * towardsX + y * towardsY);
  return Math.atan2(east, north) / RADIANS_PER_DEGREE;
}

/** The solar zenith from which no direct sunlight reaches the sea. */
export const SUNSET_DEG = 90;

/** Ricciardulli & Wentz 2004 change from day to night at this solar zenith. */
export const VIRS_NIGHT_ZENITH_DEG = 88;
