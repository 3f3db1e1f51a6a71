/** Where places fall on a picture, and back. The Earth is a sphere here. */
import type { Region } from '../../../shared/api/figures';
import {
  cross,
  dot,
  type LatLon,
  toLatLon,
  toVector,
  type Vector,
  wrapLongitude,
} from '../../../shared/model/sphere';
import { RADIANS_PER_DEGREE } from '../../../shared/model/units';
import type { Point } from '../figure/markup';

export interface Projection {
  width: number;
  height: number;
  /** Longitudes are taken as they are given, so that a line can run on past the date line. */
  pointOf(lonDeg: number, latDeg: number): Point;
  vectorAt(x: number, y: number): Vector;
  centreLonDeg: number;
  /** Of one with straight meridians: the width of 360°. */
  periodPx?: number;
}

/** East exceeds west, by 180° or beyond if need be. */
export function unwrapRegion([west, south, east, north]: Region): Region {
  const from = wrapLongitude(west);
  const span = east > west ? Math.min(360, east - west) : east - west + 360;
  return [from, south, from + span, north];
}

/** Even steps of latitude and of longitude. */
export function plateCarree(
  [west, south, east, north]: Region,
  width: number,
  height: number,
): Projection {
  const [lonStep, latStep] = [(east - west) / width, (north - south) / height];
  return {
    width,
    height,
    centreLonDeg: (west + east) / 2,
    periodPx: 360 / lonStep,
    pointOf: (lonDeg, latDeg) => [(lonDeg - west) / lonStep, (north - latDeg) / latStep],
    vectorAt: (x, y) => toVector(north - y * latStep, west + x * lonStep),
  };
}

/** Lambert's azimuthal equal-area plane (Snyder 1987, section 24), in Earth radii east and north. */
export interface Plane {
  centre: LatLon;
  toPlane(vector: Vector): Point;
  toSphere(east: number, north: number): Vector;
}

export function equalAreaPlane(centre: LatLon): Plane {
  const up = toVector(centre.lat, centre.lon);
  const eastward = toVector(0, centre.lon + 90);
  const northward = cross(up, eastward);
  return {
    centre,
    toPlane(vector) {
      const stretch = Math.sqrt(2 / Math.max(1e-9, 1 + dot(vector, up)));
      return [stretch * dot(vector, eastward), stretch * dot(vector, northward)];
    },
    toSphere(east, north) {
      const square = east * east + north * north;
      const along = Math.sqrt(Math.max(0, 1 - square / 4));
      const height = 1 - square / 2;
      return [
        along * (east * eastward[0] + north * northward[0]) + height * up[0],
        along * (east * eastward[1] + north * northward[1]) + height * up[1],
        along * north * northward[2] + height * up[2],
      ];
    },
  };
}

/** `middle` is the point of the plane in the middle of the picture, and `step` the side of a pixel. */
export function pictureOfPlane(
  plane: Plane,
  middle: Point,
  step: number,
  [width, height]: Point,
): Projection {
  return {
    width,
    height,
    centreLonDeg: plane.centre.lon,
    pointOf(lonDeg, latDeg) {
      const [east, north] = plane.toPlane(toVector(latDeg, lonDeg));
      return [width / 2 + (east - middle[0]) / step, height / 2 - (north - middle[1]) / step];
    },
    vectorAt: (x, y) =>
      plane.toSphere(middle[0] + (x - width / 2) * step, middle[1] - (y - height / 2) * step),
  };
}

/** The same picture in other pixels. */
export function resized(projection: Projection, width: number, height: number): Projection {
  const [across, down] = [width / projection.width, height / projection.height];
  return {
    ...projection,
    width,
    height,
    periodPx: projection.periodPx && projection.periodPx * across,
    pointOf(lonDeg, latDeg) {
      const [x, y] = projection.pointOf(lonDeg, latDeg);
      return [x * across, y * down];
    },
    vectorAt: (x, y) => projection.vectorAt(x / across, y / down),
  };
}

/** On the copy of the world that is in the picture. */
export function nearestPoint({ pointOf, centreLonDeg }: Projection, { lat, lon }: LatLon): Point {
  return pointOf(wrapLongitude(lon, centreLonDeg), lat);
}

export function isInside({ width, height }: Projection, [x, y]: Point): boolean {
  return x >= 0 && y >= 0 && x <= width && y <= height;
}

/** The latitude of a pole that an azimuthal picture holds. */
export function poleIn(projection: Projection): number | undefined {
  if (projection.periodPx) return undefined;
  return [90, -90].find((latDeg) => isInside(projection, projection.pointOf(0, latDeg)));
}

/** A box of longitude and latitude that holds all of the picture. */
export function regionOf(projection: Projection): Region {
  const { width, height, centreLonDeg, periodPx } = projection;
  const STEPS = 32;
  const places = Array.from({ length: (STEPS + 1) ** 2 }, (_, at) => {
    const [across, down] = [at % (STEPS + 1), Math.floor(at / (STEPS + 1))];
    return toLatLon(projection.vectorAt((width * across) / STEPS, (height * down) / STEPS));
  });
  const pole = poleIn(projection);
  const lats = [...places.map(({ lat }) => lat), ...(pole ? [pole] : [])];
  const reaches = places.map(({ lon }) =>
    Math.abs(wrapLongitude(lon, centreLonDeg) - centreLonDeg),
  );
  const reach = periodPx ? (180 * width) / periodPx : pole ? 180 : Math.max(...reaches);
  return [centreLonDeg - reach, Math.min(...lats), centreLonDeg + reach, Math.max(...lats)];
}

/** WGS 84's polar stereographic plane, true at 71° (Snyder 1987, equations 15-9, 21-34 and 7-13). */
export function polarStereographic(
  pole: number,
  corner: Point,
  stepM: number,
  [width, height]: Point,
): Projection {
  const [AXIS_M, ECCENTRICITY, TRUE_LAT] = [
    6_378_137,
    0.081_819_190_842_6,
    71 * RADIANS_PER_DEGREE,
  ];
  const sign = Math.sign(pole);
  const flattening = (lat: number): number =>
    ((1 - ECCENTRICITY * Math.sin(lat)) / (1 + ECCENTRICITY * Math.sin(lat))) ** (ECCENTRICITY / 2);
  const tangent = (lat: number): number => Math.tan(Math.PI / 4 - lat / 2) / flattening(lat);
  const radiusM =
    (AXIS_M * Math.cos(TRUE_LAT)) /
    Math.sqrt(1 - (ECCENTRICITY * Math.sin(TRUE_LAT)) ** 2) /
    tangent(TRUE_LAT);
  return {
    width,
    height,
    centreLonDeg: 0,
    pointOf(lonDeg, latDeg) {
      const outM = radiusM * tangent(sign * latDeg * RADIANS_PER_DEGREE);
      const lon = lonDeg * RADIANS_PER_DEGREE;
      return [
        (outM * Math.sin(lon) - corner[0]) / stepM,
        (corner[1] + sign * outM * Math.cos(lon)) / stepM,
      ];
    },
    vectorAt(x, y) {
      const [eastM, northM] = [corner[0] + x * stepM, corner[1] - y * stepM];
      const share = Math.hypot(eastM, northM) / radiusM;
      let lat = Math.PI / 2 - 2 * Math.atan(share);
      for (let turn = 0; turn < 3; turn++)
        lat = Math.PI / 2 - 2 * Math.atan(share * flattening(lat));
      const lon = Math.atan2(eastM, -sign * northM);
      return toVector((sign * lat) / RADIANS_PER_DEGREE, lon / RADIANS_PER_DEGREE);
    },
  };
}
