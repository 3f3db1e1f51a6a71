/** The demo flight's navigation, dropsondes and grids. */
import { cross, range } from 'd3-array';
import { randomLcg, randomNormal } from 'd3-random';
import { ZERO_CELSIUS_K } from '../../../shared/model/units';
import type {
  AttributesToWrite,
  NetcdfContent,
  VariableToWrite,
} from '../../containers/netcdf-writer';
import { mixingRatioGPerKg } from '../../physics/infrared/profile';
import { interpolate } from '../../physics/interpolate';
import { SYNTHETIC_NOTE } from '../orbit';
import {
  ALTITUDE_KM,
  aircraftAt,
  airOver,
  FLIGHT_S,
  GEOSTATIONARY_LON_DEG,
  hasCumulus,
  type Point,
  pointOf,
  seaK,
  TAKE_OFF_MS,
  WIND_MS,
} from './world';

export const LAUNCHES_S = range(300, FLIGHT_S, 600);
const TIME_UNITS = `seconds since ${new Date(TAKE_OFF_MS).toISOString()}`;
const MODEL_HPA = [50, 100, 200, 300, 400, 500, 600, 700, 850, 925, 1000];
/** The weather model is too dry, which the sondes put right. */
const MODEL_VAPOUR = 0.8;

function variable(
  name: string,
  dimensions: string[],
  units: string,
  values: number[],
): VariableToWrite {
  return { name, dimensions, values: Float32Array.from(values), attributes: { units } };
}

export function navigationText(): string {
  const columns = [
    'Latitude, degrees',
    'Longitude, degrees',
    'GPS_Altitude, m',
    'Heading, degrees',
    'Pitch, degrees',
    'Roll, degrees',
  ];
  const header = [
    'Swathscope',
    SYNTHETIC_NOTE,
    'Demo aircraft',
    'DEMO',
    '1, 1',
    '2007, 04, 29, 2007, 04, 29',
    '5',
    'Time_Start, seconds',
    columns.length,
    columns.map(() => 1).join(', '),
    columns.map(() => -9999).join(', '),
    ...columns,
    0,
    1,
    ['Time_Start', ...columns.map((column) => column.split(',')[0])].join(', '),
  ];
  const rows = range(0, FLIGHT_S + 1, 5).map((seconds) => {
    const { lat, lon, headingDeg, pitchDeg, rollDeg } = aircraftAt(seconds);
    const values = [lat, lon, 1000 * ALTITUDE_KM, headingDeg, pitchDeg, rollDeg].map((value) =>
      value.toFixed(5),
    );
    return [(TAKE_OFF_MS / 1000 + seconds) % 86_400, ...values].join(', ');
  });
  return [`${header.length + 1}, 1001`, ...header, ...rows, ''].join('\n');
}

export function sondeContent(launchS: number): NetcdfContent {
  const place = aircraftAt(launchS);
  const { pressureHpa, temperatureK, vapourGPerKg } = airOver(pointOf(place));
  const levels = range(1013, 380, -4).map((hpa) => {
    const kelvin = interpolate(pressureHpa, temperatureK, hpa);
    return {
      hpa,
      kelvin,
      percent:
        (100 * interpolate(pressureHpa, vapourGPerKg, hpa)) / mixingRatioGPerKg(100, kelvin, hpa),
    };
  });
  const column = (
    name: string,
    units: string,
    read: (level: (typeof levels)[number]) => number,
  ): VariableToWrite => variable(name, ['time'], units, levels.map(read));
  return {
    dimensions: { time: levels.length },
    attributes: { comment: SYNTHETIC_NOTE },
    variables: [
      column('time', TIME_UNITS, ({ hpa }) => launchS + (hpa - 380) / 4),
      column('lat', 'degrees_north', () => place.lat),
      column('lon', 'degrees_east', () => place.lon),
      column('pres', 'hPa', ({ hpa }) => hpa),
      column('tdry', 'degC', ({ kelvin }) => kelvin - ZERO_CELSIUS_K),
      column('rh', 'percent', ({ percent }) => percent),
    ],
  };
}

function gridContent(
  stepDeg: number,
  seconds: number[],
  attributes: AttributesToWrite,
  variablesOver: (points: Point[]) => VariableToWrite[],
  levels: number[] = [],
): NetcdfContent {
  const [lats, lons] = [range(22.5, 26.1, stepDeg), range(-95.5, -86.4, stepDeg)];
  return {
    dimensions: {
      time: seconds.length,
      lat: lats.length,
      lon: lons.length,
      ...(levels.length > 0 && { level: levels.length }),
    },
    attributes: { comment: SYNTHETIC_NOTE, ...attributes },
    variables: [
      variable('time', ['time'], TIME_UNITS, seconds),
      variable('lat', ['lat'], 'degrees_north', lats),
      variable('lon', ['lon'], 'degrees_east', lons),
      ...(levels.length ? [variable('level', ['level'], 'hPa', levels)] : []),
      ...variablesOver(cross(lats, lons, (lat, lon) => pointOf({ lat, lon }))),
    ],
  };
}

const MAP = ['time', 'lat', 'lon'];

export function analysisContent(): NetcdfContent {
  return gridContent(0.25, [0], { processing_level: 'L4' }, (points) => [
    variable('analysed_sst', MAP, 'kelvin', points.map(seaK)),
  ]);
}

export function weatherContent(): NetcdfContent {
  const variables = (points: Point[]): VariableToWrite[] => {
    const airs = points.map(airOver);
    const onLevels = (name: 'temperatureK' | 'vapourGPerKg'): number[] =>
      cross(MODEL_HPA, airs, (hpa, air) => interpolate(air.pressureHpa, air[name], hpa));
    const cube = ['time', 'level', 'lat', 'lon'];
    return [
      variable('t', cube, 'K', onLevels('temperatureK')),
      variable(
        'q',
        cube,
        'kg kg-1',
        onLevels('vapourGPerKg').map((ratio) => (MODEL_VAPOUR * ratio) / (1000 + ratio)),
      ),
      variable(
        'u10',
        MAP,
        'm s-1',
        points.map(() => WIND_MS),
      ),
      variable(
        'v10',
        MAP,
        'm s-1',
        points.map(() => 0),
      ),
    ];
  };
  return gridContent(0.5, [0], {}, variables, MODEL_HPA);
}

/** As in the paper, the cumulus shows as aerosol. */
export function aerosolContent(): NetcdfContent {
  const noise = randomNormal.source(randomLcg(0.4))(0, 0.02);
  const seconds = range(0, FLIGHT_S + 1800, 1800);
  return gridContent(
    0.04,
    seconds,
    { sub_satellite_longitude: Float32Array.of(GEOSTATIONARY_LON_DEG) },
    (points) => [
      {
        ...variable(
          'aod',
          MAP,
          '',
          cross(seconds, points, (_, point) => (hasCumulus(point) ? 0.3 : 0.15) + noise()),
        ),
        attributes: { long_name: 'aerosol optical depth' },
      },
    ],
  );
}
