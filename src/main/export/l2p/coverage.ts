/** Where and when the pixels of a file lie, as its global attributes. */
import { median, range } from 'd3-array';
import { validRange } from '../../../shared/model/fields';
import { isoTime } from '../../../shared/model/format';
import { distanceKm, toVector, wrapLongitude } from '../../../shared/model/sphere';
import { EARTH_RADIUS_KM, RADIANS_PER_DEGREE } from '../../../shared/model/units';
import type { AttributesToWrite } from '../../containers/netcdf-writer';

const SAMPLED_ROWS = 50;

export interface Coverage {
  lat: Float32Array;
  lon: Float32Array;
  cols: number;
  spanMs: number[];
}

/** Such as 20190805T203702Z. */
export function compactTime(timeMs: number): string {
  return isoTime(1000 * Math.floor(timeMs / 1000))?.replace(/[-:]|\.\d+/g, '') ?? '';
}

/** West exceeds east over the date line. */
function longitudeSpan(lon: Float32Array): number[] {
  const [west, east] = validRange(lon);
  const [from, to] = validRange(lon.map((deg) => (deg < 0 ? deg + 360 : deg)));
  return east - west > 180 && to - from < east - west - 1
    ? [wrapLongitude(from), wrapLongitude(to)]
    : [west, east];
}

/** Between neighbours along a row, at the column where that is least. */
function spacingKm({ lat, lon, cols }: Coverage): number {
  const rows = lat.length / cols;
  const sampled = range(0, rows, Math.ceil(rows / SAMPLED_ROWS));
  const stepKm = (at: number): number =>
    distanceKm(toVector(lat[at], lon[at]), toVector(lat[at + 1], lon[at + 1]));
  const byColumn = range(0, cols - 1, Math.ceil(cols / SAMPLED_ROWS)).map(
    (col) => median(sampled, (row) => stepKm(row * cols + col)) || Number.NaN,
  );
  return validRange(byColumn)[0];
}

/** Well-known text, with latitude first as EPSG:4326 has it. */
function boundsText(south: number, north: number, west: number, east: number): string {
  const box = (from: number, to: number): string => {
    const corners = [
      [south, from],
      [north, from],
      [north, to],
      [south, to],
      [south, from],
    ];
    return `((${corners.map((corner) => corner.map((deg) => deg.toFixed(4)).join(' ')).join(', ')}))`;
  };
  return west <= east
    ? `POLYGON${box(west, east)}`
    : `MULTIPOLYGON(${box(west, 180)}, ${box(-180, east)})`;
}

export function coverageAttributes(coverage: Coverage): AttributesToWrite {
  const [[south, north], [west, east]] = [validRange(coverage.lat), longitudeSpan(coverage.lon)];
  const [startMs, endMs] = coverage.spanMs;
  const km = spacingKm(coverage);
  const resolution = Float32Array.of(
    Number((km / EARTH_RADIUS_KM / RADIANS_PER_DEGREE).toPrecision(2)),
  );
  return {
    spatial_resolution: Number.isNaN(km)
      ? 'unknown'
      : `${Number(km.toPrecision(2))} km at its finest`,
    start_time: compactTime(startMs),
    stop_time: compactTime(endMs),
    time_coverage_start: isoTime(startMs) ?? '',
    time_coverage_end: isoTime(endMs) ?? '',
    northernmost_latitude: Float32Array.of(north),
    southernmost_latitude: Float32Array.of(south),
    easternmost_longitude: Float32Array.of(east),
    westernmost_longitude: Float32Array.of(west),
    geospatial_lat_min: Float32Array.of(south),
    geospatial_lat_max: Float32Array.of(north),
    geospatial_lat_units: 'degrees_north',
    geospatial_lat_resolution: resolution,
    geospatial_lon_min: Float32Array.of(west),
    geospatial_lon_max: Float32Array.of(east),
    geospatial_lon_units: 'degrees_east',
    geospatial_lon_resolution: resolution,
    geospatial_bounds: boundsText(south, north, west, east),
    geospatial_bounds_crs: 'EPSG:4326',
  };
}
