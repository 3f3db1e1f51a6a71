import type { Vector } from '../model/sphere';
import type { Rows } from './strips';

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
  const corner = (from: number): Vector => [mesh[from], mesh[from + 1], mesh[from + 2]];
  return {
    row: mesh[at],
    col: mesh[at + 1],
    rows: mesh[at + 2],
    cols: mesh[at + 3],
    corners: [corner(at + 4), corner(at + 7), corner(at + 10), corner(at + 13)],
  };
}

export function* blocksOf(mesh: Mesh): Generator<Block> {
  for (let at = 0; at < mesh.length; at += FLOATS_PER_BLOCK) yield blockAt(mesh, at);
}

export function joinMeshes(meshes: Mesh[]): Mesh {
  const joined = new Float32Array(meshes.reduce((floats, mesh) => floats + mesh.length, 0));
  let at = 0;
  for (const mesh of meshes) {
    joined.set(mesh, at);
    at += mesh.length;
  }
  return joined;
}

/** From the first row that it covers to the last. */
export function rowsOf(mesh: Mesh): Rows {
  let from = Number.POSITIVE_INFINITY;
  let to = 0;
  for (let at = 0; at < mesh.length; at += FLOATS_PER_BLOCK) {
    from = Math.min(from, mesh[at]);
    to = Math.max(to, mesh[at] + mesh[at + 2]);
  }
  return [from, to];
}

/** The blocks that start in these rows. */
export function meshOfRows(mesh: Mesh, [from, to]: Rows): Mesh {
  const kept = new Float32Array(mesh.length);
  let floats = 0;
  for (let at = 0; at < mesh.length; at += FLOATS_PER_BLOCK) {
    if (mesh[at] < from || mesh[at] >= to) continue;
    for (let float = 0; float < FLOATS_PER_BLOCK; float++) kept[floats++] = mesh[at + float];
  }
  return kept.slice(0, floats);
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
