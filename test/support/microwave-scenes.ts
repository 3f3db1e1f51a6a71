/** Small synthetic AMSR-E, weather and MODIS cloud files whose every value a test chooses. */
import { join } from 'node:path';
import { writeNetcdf } from '../../src/main/containers/netcdf-writer';
import { scratchFolder } from './samples';
import { image } from './write-scenes';

/** 2017-01-01 00:00 UTC, the time of the other test scenes. */
const TAI93 = 757382410;
const CHANNELS = ['6.9', '10.7', '18.7', '23.8', '36.5'].flatMap((gHz) => [`${gHz}V`, `${gHz}H`]);

/** The three AMSR-E cases of the DMI processor's tests. States are wind, vapour, cloud and SST. */
// biome-ignore format: a table
export const DMI_CASES = [
  { incidence: 55.19, tb: [176.43, 90.97, 181.49, 98.9, 212.99, 153.71, 250.07, 219.5, 232.13, 183.75],
    prior: [6, 59.22, 0.153, 301.68], solution: [13.06, 50.529, 0.0691, 300.611], steps: 4, rmse: 0.834, sensitivity: 0.52 },
  { incidence: 55.23, tb: [169.48, 86.63, 174.48, 93.59, 199.02, 133.44, 226.96, 184.07, 220.88, 167.17],
    prior: [9.21, 26.84, 0.211, 291.33], solution: [12.945, 27.492, 0.1039, 290.865], steps: 3, rmse: 0.737, sensitivity: 0.461 },
  { incidence: 55.2, tb: [169.31, 82.61, 173.53, 86.93, 192.7, 115.92, 215.15, 154, 217.57, 151.33],
    prior: [5.1, 14.4, 0.001, 295.06], solution: [8.104, 17.181, 0.1196, 295.111], steps: 3, rmse: 0.317, sensitivity: 0.503 },
];

async function write(name, dimensions, variables) {
  const path = join(scratchFolder(), name);
  await writeNetcdf(path, {
    dimensions,
    attributes: { comment: 'SYNTHETIC test scene' },
    variables,
  });
  return path;
}

const plane = (rows, cols, name, valueAt, attributes) => ({
  name,
  dimensions: ['row', 'col'],
  values: image(rows, cols, valueAt),
  attributes,
});

/** `pixelAt(row, col)` gives `{ lat, lon, incidence, tb }`. */
export function writeAmsre(rows, cols, pixelAt, seconds = 0) {
  const unscaled = { 'SCALE FACTOR': Float32Array.of(1), OFFSET: Float32Array.of(0) };
  const of = (name, read) =>
    plane(rows, cols, name, (row, col) => read(pixelAt(row, col)), unscaled);
  return write('amsre.nc', { row: rows, col: cols }, [
    of('Latitude', ({ lat }) => lat),
    of('Longitude', ({ lon }) => lon),
    of('Earth_Incidence', ({ incidence }) => incidence),
    ...CHANNELS.map((name, at) => of(`${name}_Res.1_TB`, ({ tb }) => tb[at])),
    { name: 'Time', dimensions: ['row'], values: new Float64Array(rows).fill(TAI93 + seconds) },
  ]);
}

/** The same wind, vapour and SST everywhere; ice north of 80°. */
export function writeWeather([wind, vapour, , sst]) {
  const [lats, lons] = [Float32Array.of(-90, 80, 81, 90), Float32Array.of(0, 120, 240)];
  const grid = (name, units, valueAt) => ({
    name,
    dimensions: ['time', 'lat', 'lon'],
    values: image(4, 3, valueAt),
    attributes: { units },
  });
  return write('weather.nc', { time: 1, lat: 4, lon: 3 }, [
    {
      name: 'time',
      dimensions: ['time'],
      values: Int32Array.of(0),
      attributes: { units: 'hours since 2017-01-01' },
    },
    { name: 'lat', dimensions: ['lat'], values: lats },
    { name: 'lon', dimensions: ['lon'], values: lons },
    grid('u10', 'm s-1', () => wind),
    grid('v10', 'm s-1', () => 0),
    grid('tcwv', 'kg m-2', () => vapour),
    grid('sst', 'K', () => sst),
    grid('siconc', '1', (row) => Number(row > 1)),
  ]);
}

/** A MOD06 file at 5 km. `variables` maps each name to a function of row and column. */
export function writeModisClouds(rows, cols, variables) {
  return write('clouds.nc', { row: rows, col: cols }, [
    {
      name: 'Scan_Start_Time',
      dimensions: ['row', 'col'],
      values: new Float64Array(rows * cols).fill(TAI93),
    },
    ...Object.entries(variables).map(([name, valueAt]) => plane(rows, cols, name, valueAt)),
  ]);
}
