import { copyIn, copyOut, kernels, slot, strips } from './workspace';

/** A position is (coordinate − first) / step, brought into a `period` that starts `lead` before 0, unless that is 0. */
export interface EvenAxis {
  first: number;
  step: number;
  period: number;
  lead: number;
}

export interface Cells {
  values: Float32Array;
  top: number;
  left: number;
  cols: number;
}

/** `cells` must hold all four corners of every point, so one more row and column than the points reach. */
export function blendOnEvenAxes(
  cells: Cells,
  axes: EvenAxis[],
  coordinates: Float32Array[],
): Float32Array {
  const result = new Float32Array(coordinates[0].length);
  copyIn(slot(3), cells.values);
  for (const [from, count] of strips(result.length)) {
    for (const [at, { first, step, period, lead }] of axes.entries())
      kernels().axisPositions(
        count,
        copyIn(slot(at), coordinates[at], from, count),
        first,
        step,
        period,
        lead,
      );
    kernels().blend(count, slot(0), slot(1), slot(2), slot(3), cells.top, cells.left, cells.cols);
    copyOut(slot(2), result, from, count);
  }
  return result;
}
