/** A coarse map of sea and land, which spares the open sea the cost of the coastline. */
import { inflateSync } from 'node:zlib';
import { lazy } from '../../../shared/model/lazy';
import { extentOf } from '../../kernels/arrays';
import atlas from './atlas.json';
import { OPEN_SEA, SURFACE_GRID, surfaceCell } from './layout';

/** The coast was traced in steps, and may cut the corner of a cell between two of them. */
const MARGIN_DEG = 0.05;

export const surfaces = lazy((): Uint8Array => inflateSync(Buffer.from(atlas.surfaces, 'base64')));

function spanOf(degrees: Float32Array, limitDeg: number): number[] {
  const { least, greatest } = extentOf(degrees);
  return [Math.max(-limitDeg, least - MARGIN_DEG), Math.min(limitDeg, greatest + MARGIN_DEG)];
}

/** Whether the box around these places holds no land at all. */
export function isOpenSea(latDeg: Float32Array, lonDeg: Float32Array): boolean {
  const [[south, north], [west, east]] = [spanOf(latDeg, 90), spanOf(lonDeg, 180)];
  if (Number.isNaN(south + west)) return true;
  const [first, last] = [surfaceCell(south, west), surfaceCell(north, west)];
  const width = surfaceCell(south, east) - first + 1;
  for (let start = first; start <= last; start += SURFACE_GRID.cols) {
    const row = surfaces().subarray(start, start + width);
    if (row.some((kind) => kind !== OPEN_SEA)) return false;
  }
  return true;
}
