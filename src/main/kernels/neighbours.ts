/** Statistics of the square around each pixel, from an image with a border of (size − 1) / 2 all round. */
import { callKernel, floats } from './workspace';

function run(
  name: string,
  bordered: Float32Array,
  cols: number,
  size: number,
  more: number[],
): Float32Array {
  const rows = bordered.length / (cols + size - 1) - size + 1;
  const result = floats(rows * cols);
  callKernel(name, [result], [bordered, rows, cols, ...more]);
  return result;
}

export type SquareStatistic = (bordered: Float32Array, cols: number, size: number) => Float32Array;

/** Missing values are skipped, in this and the next three. */
export const squareGreatest: SquareStatistic = (bordered, cols, size) =>
  run('greatestAround', bordered, cols, size, [size, 1]);

export const squareLeast: SquareStatistic = (bordered, cols, size) =>
  run('greatestAround', bordered, cols, size, [size, -1]);

/** The sample standard deviation. It is missing with under three values. */
export const squareDeviation: SquareStatistic = (bordered, cols, size) =>
  run('deviationAround', bordered, cols, size, [size]);

export const squareSum: SquareStatistic = (bordered, cols, size) => {
  const width = cols + size - 1;
  const rows = bordered.length / width - size + 1;
  const [down, result] = [floats(rows * width), floats(rows * cols)];
  callKernel('sumAround', [down], [bordered, rows, width, size, 1]);
  callKernel('sumAround', [result], [down, rows, cols, 1, size]);
  return result;
};

/** Each pixel less the median of its 3 × 3, in which it stands in for a missing neighbour. */
export const lessMedian: SquareStatistic = (bordered, cols) =>
  run('lessMedian', bordered, cols, 3, []);
