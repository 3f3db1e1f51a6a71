import { EARTH_RADIUS_KM, RADIANS_PER_DEGREE } from './units';

/** Earth-centred: x through 0° E, y through 90° E, z through the North Pole. */
export type Vector = [number, number, number];

export interface LatLon {
  lat: number;
  lon: number;
}

export function toVector(latDeg: number, lonDeg: number): Vector {
  const lat = latDeg * RADIANS_PER_DEGREE;
  const lon = lonDeg * RADIANS_PER_DEGREE;
  const cosLat = Math.cos(lat);
  return [cosLat * Math.cos(lon), cosLat * Math.sin(lon), Math.sin(lat)];
}

/** The vector need not have unit length. */
export function toLatLon([x, y, z]: Vector): LatLon {
  return {
    lat: Math.atan2(z, Math.sqrt(x * x + y * y)) / RADIANS_PER_DEGREE,
    lon: Math.atan2(y, x) / RADIANS_PER_DEGREE,
  };
}

/** Unit vectors as consecutive x, y, z; NaN in all three where either coordinate is missing. */
export function toVectors(latDeg: Float32Array, lonDeg: Float32Array): Float32Array {
  const vectors = new Float32Array(3 * latDeg.length);
  for (let i = 0; i < latDeg.length; i++) {
    const [x, y, z] = toVector(latDeg[i], lonDeg[i]);
    vectors[3 * i] = x;
    vectors[3 * i + 1] = y;
    vectors[3 * i + 2] = Number.isNaN(x) ? Number.NaN : z;
  }
  return vectors;
}

export function vectorAt(vectors: Float32Array, index: number): Vector {
  return [vectors[3 * index], vectors[3 * index + 1], vectors[3 * index + 2]];
}

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function subtract(a: Vector, b: Vector): Vector {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function scale(a: Vector, factor: number): Vector {
  return [a[0] * factor, a[1] * factor, a[2] * factor];
}

/** a + factor × b */
export function addScaled(a: Vector, b: Vector, factor: number): Vector {
  return [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]];
}

export function length(a: Vector): number {
  return Math.sqrt(dot(a, a));
}

export function normalise(a: Vector): Vector {
  return scale(a, 1 / length(a));
}

/** Great-circle distance between unit vectors. The chord keeps its precision at short range. */
export function distanceKm(a: Vector, b: Vector): number {
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, length(subtract(a, b)) / 2));
}

/** The same meridian, written within 180° of `centreDeg`. */
export function wrapLongitude(lonDeg: number, centreDeg = 0): number {
  if (Math.abs(lonDeg - centreDeg) <= 180) return lonDeg;
  return lonDeg - 360 * Math.round((lonDeg - centreDeg) / 360);
}

/** The level direction at a place, clockwise from north. */
export function bearingAt(place: Vector, bearingDeg: number): Vector {
  const bearing = bearingDeg * RADIANS_PER_DEGREE;
  const east = normalise(cross([0, 0, 1], place));
  return addScaled(scale(cross(place, east), Math.cos(bearing)), east, Math.sin(bearing));
}

/** Along a great circle. */
export function travel(place: Vector, bearingDeg: number, km: number): Vector {
  const arc = km / EARTH_RADIUS_KM;
  return km === 0
    ? place
    : addScaled(scale(place, Math.cos(arc)), bearingAt(place, bearingDeg), Math.sin(arc));
}

/** A path of longitudes and latitudes, with no jump at the date line. */
export function unwrapped(path: number[][]): number[][] {
  let previous = path[0]?.[0];
  return path.map(([lon, lat]) => {
    previous = wrapLongitude(lon, previous);
    return [previous, lat];
  });
}
