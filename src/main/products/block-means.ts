/** An image on larger pixels. */
import type { Field, ImageField } from '../../shared/model/products';
import { type PixelWindow, pixelsIn, pixelWindow } from '../../shared/model/windows';
import { floats, withScratch } from '../kernels/workspace';
import { imageField } from './image-field';

/** Rows of blocks are read so many at a time, which keeps the fine pixels few. */
const ROWS_PER_READ = 8;

function blockMeans(field: ImageField, factor: number): ImageField {
  const size = {
    rows: Math.floor(field.image.rows / factor),
    cols: Math.floor(field.image.cols / factor),
  };

  function fill(means: Float32Array, { row, col, rows, cols }: PixelWindow): void {
    const fine = field.image.read({
      row: factor * row,
      col: factor * col,
      rows: factor * rows,
      cols: factor * cols,
    });
    for (let line = 0, at = 0; at < fine.length; line++) {
      const start = Math.floor(line / factor) * cols;
      for (let block = start; block < start + cols; block++)
        for (const end = at + factor; at < end; at++) means[block] += fine[at] / (factor * factor);
    }
  }

  function read(window: PixelWindow): Float32Array {
    const means = floats(pixelsIn(window)).fill(0);
    for (let done = 0; done < window.rows; done += ROWS_PER_READ) {
      const part = {
        ...window,
        row: window.row + done,
        rows: Math.min(ROWS_PER_READ, window.rows - done),
      };
      withScratch(() => fill(means.subarray(done * window.cols), part));
    }
    return means;
  }

  return imageField(field, { ...size, read }, (index) => {
    const value = withScratch(() => read(pixelWindow(size, index))[0]);
    return Number.isNaN(value) ? { value, missing: 'a part of it has no value' } : { value };
  });
}

/** The means of blocks with `factor` pixels a side. Positions and flags cannot be averaged, and are left out. */
export function averagedFields(fields: Iterable<Field>, factor: number): Field[] {
  return [...fields]
    .filter(({ name, flags, image }) => image && !flags && name !== 'lat' && name !== 'lon')
    .map((field) => blockMeans(field as ImageField, factor));
}

export const AVERAGED =
  'Bands with finer pixels are averaged to those of the coarsest, which are 2 km for the thermal bands.';
