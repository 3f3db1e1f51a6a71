/** A small synthetic L2P and its L4, for a worker to warm up on. Nobody sees them. */
import { join } from 'node:path';
import { ZERO_CELSIUS_K } from '../../shared/model/units';
import { type NetcdfContent, type VariableToWrite, writeNetcdf } from '../containers/netcdf-writer';
import { l4Content } from '../demo/l4-file';
import { packedVariable } from '../export/l2p/packed-variable';

const [ROWS, COLS] = [96, 1024];
const PIXEL_DEG = 0.01;
const PLANE = ['time', 'nj', 'ni'];

function image(valueAt: (row: number, col: number) => number): Float32Array {
  return new Float32Array(ROWS * COLS).map((_, at) => valueAt(Math.floor(at / COLS), at % COLS));
}

function temperature(name: string, kelvin: number): VariableToWrite {
  const packing = { scale: 0.01, offset: ZERO_CELSIUS_K };
  const valuesK = image((_, col) => kelvin + col / COLS);
  return packedVariable(name, PLANE, valuesK, packing, { units: 'kelvin' });
}

/** Within the belt of the demo's L4, and at its time. */
function l2pContent(time: VariableToWrite[]): NetcdfContent {
  const zenithDeg = image((_, col) => Math.abs(col - COLS / 2) / 10);
  return {
    dimensions: { time: 1, nj: ROWS, ni: COLS },
    attributes: { sensor: 'VIIRS', platform: 'NPP', comment: 'SYNTHETIC' },
    variables: [
      ...time,
      { name: 'lat', dimensions: ['nj', 'ni'], values: image((row) => PIXEL_DEG * row - 20) },
      { name: 'lon', dimensions: ['nj', 'ni'], values: image((_, col) => PIXEL_DEG * col - 130) },
      { name: 'l2p_flags', dimensions: PLANE, values: new Int16Array(ROWS * COLS) },
      temperature('sea_surface_temperature', 298),
      temperature('brightness_temperature_11um', 295),
      temperature('brightness_temperature_12um', 294),
      packedVariable('satellite_zenith_angle', PLANE, zenithDeg, { scale: 0.01 }, {}),
    ],
  };
}

/** Returns their paths. */
export async function writePracticeScene(folder: string): Promise<string[]> {
  const [l2pPath, l4Path] = [join(folder, 'l2p.nc'), join(folder, 'l4.nc')];
  const l4 = l4Content();
  await writeNetcdf(l2pPath, l2pContent(l4.variables.filter(({ name }) => name === 'time')));
  await writeNetcdf(l4Path, l4);
  return [l2pPath, l4Path];
}
