/** Small synthetic L2P and L4 files whose every value a test chooses. */
import { join } from 'node:path';
import { randomLcg, randomNormal } from 'd3-random';
import { writeNetcdf } from '../../src/main/containers/netcdf-writer';
import { scratchFolder } from './samples';
import { smoothField } from './smooth-field';

const time = (seconds = 1136073600) => ({
  name: 'time',
  dimensions: ['time'],
  values: Int32Array.of(seconds),
  attributes: { units: 'seconds since 1981-01-01 00:00:00' },
});

export function image(rows, cols, valueAt) {
  return new Float32Array(rows * cols).map((_, index) =>
    valueAt(Math.floor(index / cols), index % cols),
  );
}

/** `variables` maps each name to a function of row and column, or to a whole variable. */
export async function writeL2p(rows, cols, variables, attributes = {}, seconds = undefined) {
  const path = join(scratchFolder(), 'l2p.nc');
  const arrays = Object.entries(variables).map(([name, content]) => ({
    name,
    dimensions: name === 'lat' || name === 'lon' ? ['nj', 'ni'] : ['time', 'nj', 'ni'],
    ...(typeof content === 'function' ? { values: image(rows, cols, content) } : content),
  }));
  await writeNetcdf(path, {
    dimensions: { time: 1, nj: rows, ni: cols },
    attributes: { comment: 'SYNTHETIC test scene', ...attributes },
    variables: [time(seconds), ...arrays],
  });
  return path;
}

export async function writeL4(lats, lons, sstAt, { seconds, units = 'kelvin' } = {}) {
  const path = join(scratchFolder(), 'l4.nc');
  await writeNetcdf(path, {
    dimensions: { time: 1, lat: lats.length, lon: lons.length },
    attributes: { comment: 'SYNTHETIC test scene' },
    variables: [
      time(seconds),
      { name: 'lat', dimensions: ['lat'], values: Float32Array.from(lats) },
      { name: 'lon', dimensions: ['lon'], values: Float32Array.from(lons) },
      {
        name: 'analysed_sst',
        dimensions: ['time', 'lat', 'lon'],
        values: image(lats.length, lons.length, (row, col) => sstAt(lats[row], lons[col])),
        attributes: { units },
      },
    ],
  });
  return path;
}

/** Position of a pixel in a square of `size` pixels, each `stepDeg` wide, centred on a pole. */
export function polarPosition(pole, size, stepDeg, row, col) {
  const [x, y] = [col, row].map((at) => (at - (size - 1) / 2) * stepDeg);
  return { lat: pole * (90 - Math.hypot(x, y)), lon: (Math.atan2(y, x) * 180) / Math.PI };
}

/** 60 night rows whose truth is 3 + 0.995 T3.9 + 0.6 (T3.9 − T4.0) + 1.5 (sec θ − 1), and three to exclude. */
export function matchupTable() {
  const rows = Array.from({ length: 60 }, (_, at) => {
    const [bt39, split, zenith] = [280.5 + ((7 * at) % 20), 1 + ((3 * at) % 7) / 4, (11 * at) % 60];
    const truth =
      3 + 0.995 * bt39 + 0.6 * split + 1.5 * (1 / Math.cos((zenith * Math.PI) / 180) - 1);
    const others = [bt39 + (at % 3) / 4, bt39 - 1 - (at % 5) / 4, bt39 - 2 - (at % 4) / 2];
    return [bt39, bt39 - split, ...others, zenith, 120, 7, truth + 1, truth];
  });
  const [first] = rows;
  const excluded = [
    first.with(7, 12.5).with(9, first[9] + 2),
    first.with(9, first[8] + 3.1),
    first.with(9, ''),
  ];
  const header =
    'bt39,bt40,bt37,bt11,bt12,sensor_zenith,solar_zenith,wind_speed,sst_reference,insitu_sst';
  return ['# SYNTHETIC', header, ...rows, ...excluded].join('\n');
}

/** For l1b-aqua.hdf: its temperatures are those of a sea 1 K warmer than the first guess of 298 K. */
const AQUA_BANDS = {
  bt37: [293.345, 0.9, -0.5],
  bt11: [295.921, 0.6, -3],
  bt12: [295.501, 0.5, -4],
};

export async function writeSimulation(rows = 20, cols = 24, bands = AQUA_BANDS) {
  const variables = Object.entries(bands).flatMap(([band, [kelvin, perSst, perLnVapour]]) => [
    [`${band}_simulated`, kelvin - perSst],
    [`${band}_dsst`, perSst],
    [`${band}_dlntcwv`, perLnVapour],
  ]);
  const path = join(scratchFolder(), 'simulation.nc');
  await writeNetcdf(path, {
    dimensions: { row: rows, col: cols },
    attributes: { comment: 'SYNTHETIC test scene' },
    variables: [['sst_first_guess', 298], ...variables].map(([name, value]) => ({
      name,
      dimensions: ['row', 'col'],
      values: image(rows, cols, () => value),
    })),
  });
  return path;
}

/** A 5 km cloud layer file. Each record is `{ lat, lon, seconds, layers }`, timed from the L2P files' 2017-01-01. */
export async function writeLidar(records) {
  const path = join(scratchFolder(), 'lidar.nc');
  const perShot = (name, Type, read) => ({
    name,
    dimensions: ['record', 'shot'],
    values: Type.from(records.flatMap((record) => Array(3).fill(read(record)))),
  });
  const perLayer = (name, read, Type = Float32Array, fill = -9999) => ({
    name,
    dimensions: ['record', 'layer'],
    values: Type.from(
      records.flatMap(({ layers = [] }) =>
        Array.from({ length: 10 }, (_, slot) => (layers[slot] ? read(layers[slot]) : fill)),
      ),
    ),
  });
  await writeNetcdf(path, {
    dimensions: { record: records.length, shot: 3, layer: 10 },
    attributes: { comment: 'SYNTHETIC test scene' },
    variables: [
      perShot('Latitude', Float32Array, ({ lat }) => lat),
      perShot('Longitude', Float32Array, ({ lon }) => lon),
      perShot('Profile_Time', Float64Array, ({ seconds = 75 }) => 757382410 + seconds),
      {
        name: 'Number_Layers_Found',
        dimensions: ['record'],
        values: Int8Array.from(records, ({ layers = [] }) => layers.length),
      },
      perLayer('Layer_Top_Altitude', ({ top }) => top),
      perLayer('Layer_Base_Altitude', ({ top }) => top - 1.5),
      perLayer('Layer_Top_Temperature', ({ celsius }) => celsius),
      perLayer('Feature_Optical_Depth_532', ({ depth }) => depth),
      perLayer('Ice_Water_Path', ({ icePath = -9999 }) => icePath),
      perLayer('Opacity_Flag', ({ opaque }) => Number(opaque ?? 0), Int8Array, 99),
      perLayer('Feature_Classification_Flags', ({ flags = 28090 }) => flags, Uint16Array, 1),
    ],
  });
  return path;
}

/** A swath and its reference. The wind rises across it; its error is −0.1 K per m/s, and noise of 0.1 K. */
export async function writeWindySwath() {
  const random = randomLcg(0.9);
  const [normal, gusts] = [randomNormal.source(random)(), smoothField(random, 150, 'Gaussian', 30)];
  const wind = (row, col) => 4 + col / 20 + 1.5 * gusts(10 * col, 10 * row);
  const swath = await writeL2p(160, 120, {
    lat: (row) => -30 + 0.09 * row,
    lon: (_, col) => -125 + 0.1 * col,
    wind_speed: wind,
    sea_surface_temperature: (row, col) => 290 - 0.1 * (wind(row, col) - 7) + 0.1 * normal(),
    quality_level: () => 5,
  });
  return [swath, await writeL4([-40, 0], [-130, -110], () => 290)];
}
