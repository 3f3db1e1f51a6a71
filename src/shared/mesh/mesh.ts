import { type Vector, vectorAt } from '../model/sphere';

/**
 * Where a swath lies on the Earth, as a list of blocks of pixels. No block spans two scans, and
 * later blocks are drawn over earlier ones. A block is 16 floats: first row, first column, row
 * count, column count, then the unit vectors of its four outer corners.
 */
export type Mesh = Float32Array;

export const FLOATS_PER_BLOCK = 16;

/** At (first row, first column), (first row, end column), (end row, first column), (end, end). */
export type Corners = [Vector, Vector, Vector, Vector];

export interface PixelBlock {
  row: number;
  col: number;
  rows: number;
  cols: number;
}

export interface Block extends PixelBlock {
  corners: Corners;
}

/** The block that starts at a float of the mesh. */
export function blockAt(mesh: Mesh, at: number): Block {
  const vectors = mesh.subarray(at + 4, at + FLOATS_PER_BLOCK);
  return {
    row: mesh[at],
    col: mesh[at + 1],
    rows: mesh[at + 2],
    cols: mesh[at + 3],
    corners: [0, 1, 2, 3].map((corner) => vectorAt(vectors, corner)) as Corners,
  };
}

export function* blocksOf(mesh: Mesh): Generator<Block> {
  for (let at = 0; at < mesh.length; at += FLOATS_PER_BLOCK) yield blockAt(mesh, at);
}

/** One coordinate of a point of a block, as its two triangles place it. Shares run from 0 to 1. */
export function interpolateCorners(
  corners: Corners,
  axis: number,
  across: number,
  down: number,
): number {
  const right = corners[1][axis];
  const below = corners[2][axis];
  if (across + down <= 1) {
    const first = corners[0][axis];
    return first + across * (right - first) + down * (below - first);
  }
  const last = corners[3][axis];
  return last + (1 - across) * (below - last) + (1 - down) * (right - last);
}

export function pointInBlock(corners: Corners, across: number, down: number): Vector {
  return [0, 1, 2].map((axis) => interpolateCorners(corners, axis, across, down)) as Vector;
}
