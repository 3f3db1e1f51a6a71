/** The demo's microwave swath and drifting buoys. Both see the true sea, with noise. */
import { range } from 'd3-array';
import { randomLcg, randomNormal } from 'd3-random';
import { isoTime } from '../../shared/model/format';
import { toLatLon, toVector } from '../../shared/model/sphere';
import { MINUTE_MS, ZERO_CELSIUS_K } from '../../shared/model/units';
import { coastDistanceKm } from '../collocation/coast-distance';
import { coastlineLandMask } from '../collocation/land-mask';
import type { NetcdfContent, VariableToWrite } from '../containers/netcdf-writer';
import { packedVariable } from '../export/l2p/packed-variable';
import { GHRSST_ORIGIN_MS } from '../physics/time';
import { groundPoint, ROWS, START_MS, SYNTHETIC_NOTE, timeAbreastMs } from './orbit';
import { seaTemperatureK, vapourMm, windMs } from './world';

const STEP_KM = 10;
const SIZE = { rows: ROWS / STEP_KM + 2, cols: 180 };
const TOO_NEAR_LAND_KM = 25;
const BUOYS = 120;
const BUOY_MINUS_SKIN_K = 0.17;
const NOISE_K = { microwave: 0.3, buoy: 0.1 };

export function microwaveContent(): NetcdfContent {
  const { rows, cols } = SIZE;
  const alongKm = (index: number): number => (Math.floor(index / cols) - (rows - 1) / 2) * STEP_KM;
  const places = range(rows * cols).map((index) =>
    toLatLon(groundPoint(alongKm(index), ((index % cols) - (cols - 1) / 2) * STEP_KM)),
  );
  const [lat, lon] = [
    Float32Array.from(places, (place) => place.lat),
    Float32Array.from(places, (place) => place.lon),
  ];
  const land = coastlineLandMask(lat, lon);
  const noise = randomNormal.source(randomLcg(0.6))(0, NOISE_K.microwave);
  const dimensions = ['time', 'nj', 'ni'];
  const overSea = (name: string, units: string, values: number[], offset = 0): VariableToWrite =>
    packedVariable(
      name,
      dimensions,
      values.map((value, at) => (land[at] ? Number.NaN : value)),
      { scale: 0.01, offset },
      { units },
    );
  const levelAt = (at: number): number =>
    coastDistanceKm(toVector(lat[at], lon[at])) < TOO_NEAR_LAND_KM ? 2 : 5;
  return {
    dimensions: { time: 1, nj: rows, ni: cols },
    attributes: {
      processing_level: 'L2P',
      sensor: 'AMSR2',
      platform: 'GCOM-W1',
      comment: SYNTHETIC_NOTE,
    },
    variables: [
      {
        name: 'time',
        dimensions: ['time'],
        values: Int32Array.of((START_MS - GHRSST_ORIGIN_MS) / 1000),
        attributes: { units: 'seconds since 1981-01-01 00:00:00' },
      },
      { name: 'lat', dimensions: ['nj', 'ni'], values: lat },
      { name: 'lon', dimensions: ['nj', 'ni'], values: lon },
      {
        name: 'sst_dtime',
        dimensions,
        values: Int16Array.from(places, (_, at) => (timeAbreastMs(alongKm(at)) - START_MS) / 1000),
      },
      overSea(
        'sea_surface_temperature',
        'kelvin',
        places.map((place) => seaTemperatureK(place, 0.6) + BUOY_MINUS_SKIN_K + noise()),
        ZERO_CELSIUS_K,
      ),
      overSea('wind_speed', 'm s-1', places.map(windMs)),
      overSea('water_vapor', 'kg m-2', places.map(vapourMm)),
      {
        name: 'quality_level',
        dimensions,
        values: Int8Array.from(places, (_, at) => (land[at] ? 0 : levelAt(at))),
      },
      { name: 'l2p_flags', dimensions, values: Int16Array.from(land, (isLand) => 1 + 2 * isLand) },
    ],
  };
}

/** More buoys than any real sea has, so that their statistics mean something. */
export function buoyTable(): string {
  const random = randomLcg(0.7);
  const noise = randomNormal.source(random)(0, NOISE_K.buoy);
  const places = range(BUOYS).map(() =>
    toLatLon(groundPoint((random() - 0.5) * ROWS, (random() - 0.5) * 2000)),
  );
  const land = coastlineLandMask(
    Float32Array.from(places, ({ lat }) => lat),
    Float32Array.from(places, ({ lon }) => lon),
  );
  const rows = places
    .filter((_, at) => !land[at])
    .map((place, at) => [
      `DEMO${String(at + 1).padStart(3, '0')}`,
      isoTime(START_MS + Math.round(50 * random() - 25) * MINUTE_MS),
      place.lat.toFixed(4),
      place.lon.toFixed(4),
      (seaTemperatureK(place, 1) + BUOY_MINUS_SKIN_K + noise()).toFixed(2),
    ]);
  return [`# ${SYNTHETIC_NOTE}`, 'platform,time,lat,lon,sst (K)', ...rows, ''].join('\n');
}
