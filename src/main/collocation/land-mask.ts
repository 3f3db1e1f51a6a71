import { bisectRight } from 'd3-array';
import { floats } from '../kernels/workspace';
import { parallelOf, shoresOf } from './shores';

/** 1 over Natural Earth's 1:10 million land, 0 over sea, NaN without a position. */
export function coastlineLandMask(lat: Float32Array, lon: Float32Array): Float32Array {
  const mask = floats(lat.length).fill(Number.NaN);
  for (let at = 0; at < mask.length; at++) {
    if (!(Math.abs(lat[at]) <= 90) || Number.isNaN(lon[at])) continue;
    mask[at] = bisectRight(shoresOf(parallelOf(lat[at])), lon[at] >= 180 ? -180 : lon[at]) % 2;
  }
  return mask;
}
