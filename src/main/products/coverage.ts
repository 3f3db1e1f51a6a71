/** When and where a swath is, without decoding its images. */
import { range } from 'd3-array';
import { validRange } from '../../shared/model/fields';
import type { Swath } from '../../shared/model/products';
import { type Container, valueCount } from '../containers/container';
import {
  numberAttribute,
  numbersAttribute,
  readNumbers,
  textAttribute,
} from '../containers/lookup';
import { coreMetadataList } from '../containers/odl';
import { findCoordinates } from './generic/coordinates';
import { unpack } from './packing';
import { granuleStartMs, parseUtc } from './row-times';
import { latitudePacking, longitudePacking } from './stored-field';

/** Enough for the tie points of a MODIS granule. */
const MOST_POSITIONS = 120_000;
const ALONG = 12;
const ACROSS = 4;

/** A product that times each pixel goes by its attributes, since those times are an image too. */
export function timeSpan(container: Container, swath: Swath): [number, number] {
  const end = ['time_coverage_end', 'stop_time']
    .map((name) => textAttribute(container.attributes, name))
    .find(Boolean);
  const declared: [number, number] = [granuleStartMs(container), parseUtc(end)];
  return swath.pixelTime && declared[0] <= declared[1] ? declared : validRange(swath.rowTimes);
}

function fromRing(container: Container): number[][] {
  const [lons, lats] = ['Longitude', 'Latitude'].map((axis) => {
    const name = `GRingPoint${axis}`;
    const attributes = {
      ...container.attributes,
      core: coreMetadataList(container, name.toUpperCase()),
    };
    return (
      ['core', name, name.toLowerCase()]
        .map((one) => numbersAttribute(attributes, one))
        .find(({ length }) => length > 2) ?? []
    );
  });
  return lons.map((lon, at) => [lon, lats[at]]);
}

function fromPositions(container: Container): number[][] {
  const { lat, lon } = findCoordinates(container) ?? {};
  if (!lat || !lon || lat.shape.length < 2 || valueCount(lat.shape) > MOST_POSITIONS) return [];
  const [rows, cols] = lat.shape.slice(-2);
  const [lats, lons] = [
    unpack(readNumbers(lat), latitudePacking(lat)),
    unpack(readNumbers(lon), longitudePacking(lon)),
  ];
  const placed = range(rows)
    .map((row) =>
      range(row * cols, (row + 1) * cols).filter(
        (index) => !Number.isNaN(lats[index] + lons[index]),
      ),
    )
    .filter(({ length }) => length > 0);
  if (placed.length === 0) return [];
  const spread = <T>(items: T[], steps: number): T[] =>
    range(steps + 1).map((step) => items[Math.round((step * (items.length - 1)) / steps)]);
  const lines = spread(placed, ALONG);
  const edge = [
    ...spread(lines[0], ACROSS),
    ...lines.map((line) => line[line.length - 1]),
    ...spread(lines[ALONG], ACROSS).reverse(),
    ...lines.map(([first]) => first).reverse(),
  ];
  return [...new Set(edge)].map((index) => [lons[index], lats[index]]);
}

/** `east` may be less than `west`, across the date line. */
export function boxOutline(west: number, east: number, south: number, north: number): number[][] {
  const width = east < west ? east + 360 - west : east - west;
  const lons = range(ALONG + 1).map((step) => west + (step * width) / ALONG);
  return [...lons.map((lon) => [lon, south]), ...lons.toReversed().map((lon) => [lon, north])];
}

function fromBounds({ attributes }: Container): number[][] {
  const [west, east, south, north] = [
    ['geospatial_lon_min', 'westernmost_longitude'],
    ['geospatial_lon_max', 'easternmost_longitude'],
    ['geospatial_lat_min', 'southernmost_latitude'],
    ['geospatial_lat_max', 'northernmost_latitude'],
  ].map(
    ([first, second]) =>
      numberAttribute(attributes, first) ?? numberAttribute(attributes, second) ?? Number.NaN,
  );
  return boxOutline(west, east, south, north);
}

/** Longitudes and latitudes: of its positions if they are few, else of a stated ring, else of a stated box. */
export function swathOutline(container: Container): number[][] {
  for (const source of [fromPositions, fromRing, fromBounds]) {
    const outline = source(container);
    if (
      outline.length > 0 &&
      outline.every(([lon, lat]) => Math.abs(lat) <= 90 && Math.abs(lon) <= 540)
    )
      return outline;
  }
  return [];
}
