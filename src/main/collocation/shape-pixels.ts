/** The pixels that a region or a line covers. */
import { extent, max, pairs, range } from 'd3-array';
import { polygonContains } from 'd3-polygon';
import type { Outline, Shape, ShapePoint } from '../../shared/api/shapes';
import { InputError } from '../../shared/model/errors';
import {
  addScaled,
  cross,
  distanceKm,
  dot,
  normalise,
  toLatLon,
  toVector,
  type Vector,
} from '../../shared/model/sphere';
import type { PixelIndex } from './pixel-index';

/** The projection that keeps edges straight shows less than a hemisphere. */
const WIDEST_KM = 9000;
const OUTLINE_POINTS = 96;
const MOST_STEPS = 20_000;

export interface Raster {
  index: PixelIndex;
  rows: number;
  cols: number;
}

const placesOf = ({ points }: Shape): Vector[] => points.map(([lon, lat]) => toVector(lat, lon));

function insideOnMap(shape: Shape, { index }: Raster): number[] {
  const corners = placesOf(shape);
  const centre = normalise(corners.reduce((total, corner) => addScaled(total, corner, 1)));
  const reachKm = max(corners, (corner) => distanceKm(centre, corner)) as number;
  if (!(reachKm < WIDEST_KM)) throw new InputError('a region must be smaller than a hemisphere');
  const across = normalise(cross(centre, Math.abs(centre[2]) > 0.5 ? [1, 0, 0] : [0, 0, 1]));
  const up = cross(centre, across);
  const gnomonic = (place: Vector): ShapePoint => [
    dot(place, across) / dot(place, centre),
    dot(place, up) / dot(place, centre),
  ];
  const ring = corners.map(gnomonic);
  const inside: number[] = [];
  index.within(centre, reachKm, (pixel, place) => {
    if (polygonContains(ring, gnomonic(place))) inside.push(pixel);
  });
  return inside;
}

function insideInScan({ points }: Shape, { rows, cols }: Raster): number[] {
  const [columns, lines] = [cols, rows].map((size, axis) => {
    const [least, greatest] = extent(points, (point) => point[axis]) as number[];
    return range(Math.max(0, Math.floor(least)), Math.min(size, Math.ceil(greatest)));
  });
  return lines.flatMap((row) =>
    columns
      .filter((col) => polygonContains(points, [col + 0.5, row + 0.5]))
      .map((col) => row * cols + col),
  );
}

/** Points along the shape's edges, `step` apart at most: in pixels in the scan, and in km on the map. */
function along(shape: Shape, step: (length: number) => number): ShapePoint[] {
  const corners = shape.kind === 'region' ? [...shape.points, shape.points[0]] : shape.points;
  const inScan = shape.space === 'scan';
  const edges = pairs(corners.map(([x, y]): Vector => (inScan ? [x, y, 0] : toVector(y, x))));
  const lengths = edges.map(([a, b]) =>
    inScan ? Math.hypot(a[0] - b[0], a[1] - b[1]) : distanceKm(a, b),
  );
  const total = lengths.reduce((sum, length) => sum + length, 0);
  const spacing = Math.max(step(total), total / MOST_STEPS);
  const between = edges.flatMap(([from, to], at) =>
    range(0, 1 - 1e-9, spacing / lengths[at] || 1).map((share): ShapePoint => {
      const point = addScaled(addScaled(from, from, -share), to, share);
      const { lat, lon } = toLatLon(point);
      return inScan ? [point[0], point[1]] : [lon, lat];
    }),
  );
  return [...between, corners[corners.length - 1]];
}

function pixelAt(
  { space }: Shape,
  [x, y]: ShapePoint,
  { index, rows, cols }: Raster,
): number | undefined {
  if (space === 'map') return index.pixelUnder(y, x)?.index;
  return x >= 0 && y >= 0 && x < cols && y < rows
    ? Math.floor(y) * cols + Math.floor(x)
    : undefined;
}

/** Those whose centres are inside a region, or those that a line crosses, in its order. */
export function shapePixels(shape: Shape, raster: Raster): number[] {
  if (shape.kind === 'region')
    return (shape.space === 'map' ? insideOnMap : insideInScan)(shape, raster);
  const step = shape.space === 'map' ? raster.index.pixelSizeKm() / 2 : 0.5;
  return [
    ...new Set(along(shape, () => step).flatMap((point) => pixelAt(shape, point, raster) ?? [])),
  ];
}

export function outlineOf(shape: Shape, raster: Raster): Outline {
  const { index, rows, cols } = raster;
  const points = along(shape, (length) => length / OUTLINE_POINTS);
  if (shape.space === 'map') {
    const pixels = points.flatMap(([lon, lat]) => index.nearest(lat, lon)?.index ?? []);
    return {
      places: points.map(([lon, lat]) => ({ lat, lon })),
      scan: pixels.map((pixel) => [(pixel % cols) + 0.5, Math.floor(pixel / cols) + 0.5]),
    };
  }
  const within = (value: number, size: number): number =>
    Math.max(0, Math.min(size - 1, Math.floor(value)));
  const places = points.map(([x, y]) =>
    toLatLon(index.placeOf(within(y, rows) * cols + within(x, cols))),
  );
  return {
    places: places.filter(({ lat }) => !Number.isNaN(lat)),
    scan: shape.kind === 'region' ? [...shape.points, shape.points[0]] : shape.points,
  };
}
