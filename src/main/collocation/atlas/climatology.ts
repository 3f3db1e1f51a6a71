/** The bundled monthly SST of NOAA's World Ocean Atlas, for one date. */
import { inflateSync } from 'node:zlib';
import { neutralField } from '../../../shared/model/field-names';
import { lazy } from '../../../shared/model/lazy';
import type { Field, Grid, GridField } from '../../../shared/model/products';
import { ZERO_CELSIUS_K } from '../../../shared/model/units';
import { copyShared, type PixelWindow, pixelsIn, wholeWindow } from '../../../shared/model/windows';
import { floats } from '../../kernels/workspace';
import { sampleGrid } from '../sample-grid';
import atlas from './atlas.json';
import { COLDEST_C, INLAND, NO_SST, SST_GRID, SST_STEP_K, SURFACE_GRID } from './layout';
import { surfaces } from './surfaces';

const months = lazy((): Uint8Array => inflateSync(Buffer.from(atlas.sst, 'base64')));

/** In kelvin. Each month's mean stands for its middle, and dates between are interpolated. */
function coarseSstAt(timeMs: number): Float32Array {
  const year = new Date(timeMs).getUTCFullYear();
  const [start, end] = [Date.UTC(year, 0), Date.UTC(year + 1, 0)];
  const month = (12 * (timeMs - start)) / (end - start) + 11.5;
  const cells = pixelsIn(SST_GRID);
  const [before, after] = [0, 1].map((later) =>
    months().subarray(((Math.floor(month) + later) % 12) * cells),
  );
  const sstK = new Float32Array(cells);
  for (let cell = 0; cell < cells; cell++) {
    const steps = before[cell] + (after[cell] - before[cell]) * (month % 1);
    sstK[cell] =
      before[cell] === NO_SST ? Number.NaN : ZERO_CELSIUS_K + COLDEST_C + SST_STEP_K * steps;
  }
  return sstK;
}

type Sampler = (latDeg: Float32Array, lonDeg: Float32Array, cols: number) => Float32Array;

function samplerOf(layout: typeof SST_GRID, all: Float32Array): Sampler {
  const { rows, cols, firstLatDeg, firstLonDeg, stepDeg } = layout;
  const axis = (first: number, length: number): Float64Array =>
    Float64Array.from({ length }, (_, cell) => first + stepDeg * cell);
  const grid = { lat: axis(firstLatDeg, rows), lon: axis(firstLonDeg, cols) } as Grid;
  const info = neutralField('sst_climatology');

  function window(part: PixelWindow): Field {
    const values = (): Float32Array =>
      copyShared(all, wholeWindow(layout), floats(pixelsIn(part)), part);
    return { ...info, values, pixel: (index) => ({ value: values()[index] }) };
  }

  const field: GridField = { ...info, steps: 1, tile: layout, window };
  return (latDeg, lonDeg, width) => sampleGrid(grid, field, 0, latDeg, lonDeg, width);
}

/** Returns a function that gives the SST at places in rows of `cols`. There is none inland, and so none on lakes. */
export function climatologyAt(timeMs: number): Sampler {
  const coarse = samplerOf(SST_GRID, coarseSstAt(timeMs));
  const { rows, cols, firstLatDeg, firstLonDeg, stepDeg } = SURFACE_GRID;
  const [fine, kinds] = [new Float32Array(rows * cols), surfaces()];
  const latDeg = new Float32Array(cols);
  const lonDeg = latDeg.map((_, col) => firstLonDeg + stepDeg * col);
  for (let row = 0; row < rows; row++)
    fine.set(coarse(latDeg.fill(firstLatDeg + stepDeg * row), lonDeg, cols), row * cols);
  for (let cell = 0; cell < fine.length; cell++)
    if (kinds[cell] === INLAND) fine[cell] = Number.NaN;
  return samplerOf(SURFACE_GRID, fine);
}
