import { type PixelWindow, pixelsIn } from '../../shared/model/windows';
import { bytes, callKernel, floats } from './workspace';

/** For each pixel of `inner`: how many pixels away the nearest marked one of `outer` is, up to `reach`. */
export function distancesToMarked(
  marks: Uint8Array,
  outer: PixelWindow,
  inner: PixelWindow,
  reach: number,
  wanted: Uint8Array = bytes(pixelsIn(inner)).fill(1),
): Float32Array {
  const [alongRows, distances] = [bytes(marks.length), floats(pixelsIn(inner))];
  callKernel('distancesAlongRows', [alongRows], [marks, outer.rows, outer.cols, reach]);
  const corner = [inner.row - outer.row, inner.col - outer.col];
  callKernel(
    'distancesAcrossRows',
    [distances],
    [alongRows, outer.rows, outer.cols, ...corner, inner.rows, inner.cols, wanted, reach],
  );
  return distances;
}
