/** Rectangles of pixels, and the strips that a swath is worked through in. */

export interface Size {
  rows: number;
  cols: number;
}

export interface PixelWindow extends Size {
  row: number;
  col: number;
}

/** A strip's arrays then stay in the processor's caches. */
const STRIP_PIXELS = 2 ** 17;

/** Up to this size, going over a whole granule is quick enough to do for any question. */
const SMALL_PIXELS = 2 ** 22;

export const pixelsIn = ({ rows, cols }: Size): number => rows * cols;

export const isLarge = (size: Size): boolean => pixelsIn(size) > SMALL_PIXELS;

export const wholeWindow = ({ rows, cols }: Size): PixelWindow => ({ row: 0, col: 0, rows, cols });

export function pixelWindow({ cols }: Size, index: number): PixelWindow {
  return { row: Math.floor(index / cols), col: index % cols, rows: 1, cols: 1 };
}

/** The index in the whole image of a window's pixel. */
export function indexInImage({ cols }: Size, window: PixelWindow, at: number): number {
  return (window.row + Math.floor(at / window.cols)) * cols + window.col + (at % window.cols);
}

export function isSameWindow(first: PixelWindow, second: PixelWindow): boolean {
  const { row, col, rows, cols } = first;
  return row === second.row && col === second.col && rows === second.rows && cols === second.cols;
}

export function overlap(first: PixelWindow, second: PixelWindow): PixelWindow {
  const [row, col] = [Math.max(first.row, second.row), Math.max(first.col, second.col)];
  const rows = Math.min(first.row + first.rows, second.row + second.rows) - row;
  const cols = Math.min(first.col + first.cols, second.col + second.cols) - col;
  return { row, col, rows: Math.max(0, rows), cols: Math.max(0, cols) };
}

export function widened({ row, col, rows, cols }: PixelWindow, margin: number): PixelWindow {
  return { row: row - margin, col: col - margin, rows: rows + 2 * margin, cols: cols + 2 * margin };
}

/** The tiles of a regular pattern over an image, numbered row by row. Those at the edge are smaller. */
export class Tiling {
  readonly count: number;
  private readonly across: number;

  constructor(
    private readonly image: Size,
    readonly tile: Size,
  ) {
    this.across = Math.ceil(image.cols / tile.cols);
    this.count = this.across * Math.ceil(image.rows / tile.rows);
  }

  window(number: number): PixelWindow {
    const { rows, cols } = this.tile;
    const [row, col] = [rows * Math.floor(number / this.across), cols * (number % this.across)];
    return overlap({ row, col, rows, cols }, wholeWindow(this.image));
  }

  numberAt(row: number, col: number): number {
    return Math.floor(row / this.tile.rows) * this.across + Math.floor(col / this.tile.cols);
  }

  /** The numbers of those that a window touches. It may reach outside the image. */
  under(given: PixelWindow): number[] {
    const window = overlap(given, wholeWindow(this.image));
    if (pixelsIn(window) === 0) return [];
    const { row, col, rows, cols } = window;
    const [first, last] = [this.numberAt(row, col), this.numberAt(row + rows - 1, col)];
    const wide = this.numberAt(row, col + cols - 1) - first;
    const numbers: number[] = [];
    for (let left = first; left <= last; left += this.across)
      for (let number = left; number <= left + wide; number++) numbers.push(number);
    return numbers;
  }
}

/** They follow from the size alone, so that no result depends on the machine. Their pixels are in the image's order. */
export function stripsOf({ rows, cols }: Size): Tiling {
  const width = Math.max(1, Math.min(cols, STRIP_PIXELS));
  return new Tiling({ rows, cols }, { rows: Math.floor(STRIP_PIXELS / width), cols: width });
}

interface Pixels<T> {
  subarray(from: number, to: number): T;
  set(values: T, at: number): void;
}

/** Copies the pixels that two windows share. Each pixel has `depth` values. */
export function copyShared<T extends Pixels<T>>(
  source: T,
  from: PixelWindow,
  target: T,
  to: PixelWindow,
  depth = 1,
): T {
  const shared = overlap(from, to);
  // Whole rows lie together.
  const isOneRun = shared.cols === from.cols && shared.cols === to.cols;
  const [runs, length] = isOneRun ? [1, pixelsIn(shared)] : [shared.rows, shared.cols];
  for (let run = 0; run < runs && length > 0; run++) {
    const start = (shared.row + run - from.row) * from.cols + shared.col - from.col;
    const place = (shared.row + run - to.row) * to.cols + shared.col - to.col;
    target.set(source.subarray(depth * start, depth * (start + length)), depth * place);
  }
  return target;
}
