import { cross, dot, length, subtract } from '../model/sphere';
import {
  type Corners,
  FLOATS_PER_BLOCK,
  interpolateCorners,
  type Mesh,
  type PixelBlock,
} from './mesh';
import type { PixelGeometry } from './pixel-geometry';

/** How far a drawn pixel centre may be from its measured position, as a share of the pixel. */
export const MESH_TOLERANCE_PIXELS = 0.15;
const LARGEST_SIDE = 32;
/** Over mountains or with coarsely rounded positions, the tolerance doubles until this holds. */
const MAX_BLOCKS = 250_000;
const TAN_MERCATOR_LIMIT = Math.tan((85 * Math.PI) / 180);

function cornersOf(geometry: PixelGeometry, { row, col, rows, cols }: PixelBlock): Corners {
  const [lastRow, lastCol] = [row + rows - 1, col + cols - 1];
  return [
    geometry.corner(row, col, -1, -1),
    geometry.corner(row, lastCol, -1, 1),
    geometry.corner(lastRow, col, 1, -1),
    geometry.corner(lastRow, lastCol, 1, 1),
  ];
}

function countLocated({ vectors, cols }: PixelGeometry, block: PixelBlock): number {
  let count = 0;
  for (let row = block.row; row < block.row + block.rows; row++) {
    for (let col = block.col; col < block.col + block.cols; col++) {
      if (!Number.isNaN(vectors[3 * (row * cols + col)])) count++;
    }
  }
  return count;
}

/** How far a straight line across the block strays from the great circle, on globe or flat map. */
function projectionSag(corners: Corners): number {
  const [x, y, z] = corners[0];
  const tanLat = Math.min(TAN_MERCATOR_LIMIT, Math.abs(z) / Math.hypot(x, y));
  return (length(subtract(corners[3], corners[0])) ** 2 * Math.max(1, tanLat)) / 8;
}

/** Whether two flat triangles put every pixel centre of the block where it was measured. */
function isFlat(
  geometry: PixelGeometry,
  block: PixelBlock,
  corners: Corners,
  tolerance: number,
): boolean {
  const { vectors, cols } = geometry;
  const { down, across } = geometry.steps(block.row, block.col, 1, 1);
  if (projectionSag(corners) > (tolerance / 2) * Math.min(length(down), length(across)))
    return false;
  // A conical scanner's pixels are skewed, so each error is measured at right angles to the other axis.
  const [downward, sideways] = [cross(across, corners[0]), cross(down, corners[0])];
  const limit = tolerance * Math.abs(dot(down, downward));

  for (let row = 0; row < block.rows; row++) {
    const downShare = (row + 0.5) / block.rows;
    for (let col = 0; col < block.cols; col++) {
      const acrossShare = (col + 0.5) / block.cols;
      const at = 3 * ((block.row + row) * cols + block.col + col);
      let downError = 0;
      let acrossError = 0;
      for (let axis = 0; axis < 3; axis++) {
        const error =
          vectors[at + axis] - interpolateCorners(corners, axis, acrossShare, downShare);
        downError += error * downward[axis];
        acrossError += error * sideways[axis];
      }
      if (Math.abs(downError) > limit || Math.abs(acrossError) > limit) return false;
    }
  }
  return true;
}

function halves(block: PixelBlock): PixelBlock[] {
  if (block.cols >= block.rows) {
    const cols = block.cols >> 1;
    return [
      { ...block, cols },
      { ...block, col: block.col + cols, cols: block.cols - cols },
    ];
  }
  const rows = block.rows >> 1;
  return [
    { ...block, rows },
    { ...block, row: block.row + rows, rows: block.rows - rows },
  ];
}

function* startingBlocks({ rows, cols, scans }: PixelGeometry): Generator<PixelBlock> {
  const height = scans?.rowsPerScan ?? LARGEST_SIDE;
  for (let top = -(scans?.rowsCut ?? 0); top < rows; top += height) {
    const row = Math.max(0, top);
    for (let col = 0; col < cols; col += LARGEST_SIDE) {
      yield {
        row,
        col,
        rows: Math.min(rows, top + height) - row,
        cols: Math.min(LARGEST_SIDE, cols - col),
      };
    }
  }
}

function meshWithin(
  geometry: PixelGeometry,
  tolerance: number,
  maxBlocks: number,
): Mesh | undefined {
  const floats: number[] = [];

  function add(block: PixelBlock): void {
    const located = countLocated(geometry, block);
    if (located === 0) return;
    if (located === block.rows * block.cols) {
      const corners = cornersOf(geometry, block);
      if (located === 1 || isFlat(geometry, block, corners, tolerance)) {
        floats.push(block.row, block.col, block.rows, block.cols);
        for (const corner of corners) floats.push(...corner);
        return;
      }
    }
    for (const half of halves(block)) add(half);
  }

  for (const block of startingBlocks(geometry)) {
    add(block);
    if (floats.length > maxBlocks * FLOATS_PER_BLOCK) return undefined;
  }
  return Float32Array.from(floats);
}

/** Covers every located pixel with blocks, each halved until it is flat enough to draw. */
export function buildMesh(geometry: PixelGeometry): { mesh: Mesh; tolerancePixels: number } {
  for (let tolerancePixels = MESH_TOLERANCE_PIXELS; ; tolerancePixels *= 2) {
    const maxBlocks = tolerancePixels < 1 ? MAX_BLOCKS : Number.POSITIVE_INFINITY;
    const mesh = meshWithin(geometry, tolerancePixels, maxBlocks);
    if (mesh) return { mesh, tolerancePixels };
  }
}
