/** Places and the Sun, for the pixels of a window. */
import type { Vector } from '../../shared/model/sphere';
import { callKernel, floats, scratch, withScratch } from './workspace';

const RUN_PIXELS = 1024;

/** Calls `visit` with the sines and cosines of each run's latitudes and longitudes. */
function forEachRun(
  latDeg: Float32Array,
  lonDeg: Float32Array,
  cols: number,
  visit: (from: number, count: number, parts: Float64Array) => void,
): void {
  withScratch(() => {
    const parts = scratch(Float64Array, 4 * RUN_PIXELS + 8);
    for (let start = 0; start < latDeg.length; start += cols) {
      for (let from = start; from < start + cols; from += RUN_PIXELS) {
        const count = Math.min(RUN_PIXELS, start + cols - from);
        const angles = [latDeg.subarray(from, from + count), lonDeg.subarray(from, from + count)];
        callKernel('sinesAndCosines', [parts], [count, ...angles]);
        visit(from, count, parts);
      }
    }
  });
}

/** Unit vectors as consecutive x, y, z; NaN in all three where either coordinate is missing. */
export function unitVectors(latDeg: Float32Array, lonDeg: Float32Array): Float32Array {
  const vectors = floats(3 * latDeg.length);
  forEachRun(latDeg, lonDeg, latDeg.length, (from, count, parts) => {
    callKernel('unitVectors', [vectors.subarray(3 * from, 3 * (from + count))], [count, parts]);
  });
  return vectors;
}

/** The angle in degrees between the vertical and a direction that is given for each row. */
export function zenithAngles(
  latDeg: Float32Array,
  lonDeg: Float32Array,
  directions: Vector[],
): Float32Array {
  const angles = floats(latDeg.length);
  const cols = latDeg.length / directions.length;
  forEachRun(latDeg, lonDeg, cols, (from, count, parts) => {
    const direction = directions[Math.floor(from / cols)];
    callKernel('zenithAngles', [angles.subarray(from, from + count)], [count, parts, ...direction]);
  });
  return angles;
}

/** From a point to the nearest of some unit vectors; infinite if none is known. */
export function leastSquaredChord(vectors: Float32Array, point: Vector): number {
  return callKernel('leastSquaredChord', [], [vectors.length / 3, vectors, ...point]);
}
