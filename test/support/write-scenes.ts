/** Small synthetic L2P and L4 files whose every value a test chooses. */
import { join } from 'node:path';
import { writeNetcdf } from '../../src/main/containers/netcdf-writer';
import { scratchFolder } from './samples';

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
export async function writeL2p(rows, cols, variables, attributes = {}) {
  const path = join(scratchFolder(), 'l2p.nc');
  const arrays = Object.entries(variables).map(([name, content]) => ({
    name,
    dimensions: name === 'lat' || name === 'lon' ? ['nj', 'ni'] : ['time', 'nj', 'ni'],
    ...(typeof content === 'function' ? { values: image(rows, cols, content) } : content),
  }));
  await writeNetcdf(path, {
    dimensions: { time: 1, nj: rows, ni: cols },
    attributes: { comment: 'SYNTHETIC test scene', ...attributes },
    variables: [time(), ...arrays],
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
