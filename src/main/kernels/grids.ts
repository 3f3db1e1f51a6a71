/** Bilinear sampling of a grid. A position is in cells, and whole numbers are their centres. */
import { callKernel, floats, reserve } from './workspace';

export interface EvenAxis {
  first: number;
  step: number;
  count: number;
  /** Of longitudes: the cells in 360°. Otherwise 0. */
  period: number;
  /** It goes round the Earth, so no position is outside it. */
  wraps: boolean;
}

/** NaN outside the axis. In the outer half of an edge cell, that cell's centre. Where `gate` is missing, it may be too. */
export function evenPositions(
  coordinates: Float32Array,
  axis: EvenAxis,
  gate = coordinates,
): Float32Array {
  const { first, step, count, period, wraps } = axis;
  const positions = floats(coordinates.length);
  const inputs = [positions.length, coordinates, gate, first, step, count, period, Number(wraps)];
  callKernel('axisPositions', [positions], inputs);
  return positions;
}

/** A rectangle of points within rows that are `stride` long. */
export interface Points {
  y: Float32Array;
  x: Float32Array;
  first: number;
  rows: number;
  cols: number;
  stride: number;
}

/** The first and last cells that lie before a point. */
export interface Reach {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

let state: Float32Array | undefined;

/** With `turn`, columns in its first half count as one turn further. Undefined if no point is on the grid. */
export function reachOf(points: Points, turn = 0): Reach | undefined {
  const { y, x, first, rows, cols, stride } = points;
  state ??= reserve(Float32Array, 4);
  callKernel('reach', [state], [y, x, first, rows, cols, stride, turn]);
  const [top, bottom, left, right] = state;
  return top <= bottom ? { top, bottom, left, right } : undefined;
}

/**
 * Writes the points' own places of `result`. `cells` hold the reach and one more row and column.
 * Beside a coast, the corners that have a value share the whole weight.
 */
export function blend(
  result: Float32Array,
  { y, x, first, rows, cols, stride }: Points,
  cells: Float32Array,
  { top, left, right }: Reach,
  turn: number,
): void {
  const inputs = [y, x, first, rows, cols, stride, cells, top, left, right - left + 2, turn];
  callKernel('blend', [result], inputs);
}
