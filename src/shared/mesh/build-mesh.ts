import { addScaled, cross, dot, length, scale, subtract, type Vector } from '../model/sphere';
import { type Corners, FLOATS_PER_BLOCK, type Mesh, type PixelBlock } from './mesh';
import type { PixelGeometry } from './pixel-geometry';
import { LARGEST_SIDE, type Rows } from './strips';

/** How far a drawn pixel centre may be from its measured position, as a share of the pixel. */
export const MESH_TOLERANCE_PIXELS = 0.15;
/** Over mountains or with coarsely rounded positions, the tolerance doubles until this holds. */
export const MAX_BLOCKS = 250_000;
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

/**
 * Whether each pixel's drawn centre is within `limit` of its measured one, along both directions.
 * This visits every pixel of a swath, so it keeps to plain numbers.
 */
function staysWithin(
  { vectors, cols: stride }: PixelGeometry,
  { row: top, col: left, rows, cols }: PixelBlock,
  corners: Corners,
  [downward, sideways]: Vector[],
  limit: number,
): boolean {
  const downX = downward[0];
  const downY = downward[1];
  const downZ = downward[2];
  const sideX = sideways[0];
  const sideY = sideways[1];
  const sideZ = sideways[2];
  // As `interpolateCorners` draws it, a row is a straight line through each of the two triangles.
  for (let triangle = 0; triangle < 2; triangle++) {
    const isUpper = triangle === 0;
    const origin = corners[isUpper ? 0 : 2];
    const colStep = scale(subtract(corners[isUpper ? 1 : 3], origin), 1 / cols);
    const rowStep = scale(subtract(corners[isUpper ? 2 : 3], corners[isUpper ? 0 : 1]), 1 / rows);
    const downStep = dot(colStep, downward);
    const sideStep = dot(colStep, sideways);
    for (let row = 0; row < rows; row++) {
      const diagonal = Math.floor((1 - (row + 0.5) / rows) * cols + 0.5);
      const from = isUpper ? 0 : diagonal;
      const fromOrigin = row + 0.5 - (isUpper ? 0 : rows);
      const start = addScaled(addScaled(origin, rowStep, fromOrigin), colStep, from + 0.5);
      let down = dot(start, downward);
      let side = dot(start, sideways);
      const first = (top + row) * stride + left;
      const end = 3 * (first + (isUpper ? diagonal : cols));
      for (let at = 3 * (first + from); at < end; at += 3, down += downStep, side += sideStep) {
        const x = vectors[at];
        const y = vectors[at + 1];
        const z = vectors[at + 2];
        if (Math.abs(x * downX + y * downY + z * downZ - down) > limit) return false;
        if (Math.abs(x * sideX + y * sideY + z * sideZ - side) > limit) return false;
      }
    }
  }
  return true;
}

/** Whether two flat triangles put every pixel centre of the block where it was measured. */
function isFlat(
  geometry: PixelGeometry,
  block: PixelBlock,
  corners: Corners,
  tolerance: number,
): boolean {
  const { down, across } = geometry.steps(block.row, block.col, 1, 1);
  if (projectionSag(corners) > (tolerance / 2) * Math.min(length(down), length(across)))
    return false;
  // A conical scanner's pixels are skewed, so each error is measured at right angles to the other axis.
  const [downward, sideways] = [cross(across, corners[0]), cross(down, corners[0])];
  const limit = tolerance * Math.abs(dot(down, downward));

  return staysWithin(geometry, block, corners, [downward, sideways], limit);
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

function* startingBlocks({ cols, scans }: PixelGeometry, [from, to]: Rows): Generator<PixelBlock> {
  const height = scans?.rowsPerScan ?? LARGEST_SIDE;
  const firstTop = scans ? from - ((from + scans.rowsCut) % height) : from;
  for (let top = firstTop; top < to; top += height) {
    const row = Math.max(from, top);
    for (let col = 0; col < cols; col += LARGEST_SIDE) {
      yield {
        row,
        col,
        rows: Math.min(to, top + height) - row,
        cols: Math.min(LARGEST_SIDE, cols - col),
      };
    }
  }
}

function meshWithin(
  geometry: PixelGeometry,
  rows: Rows,
  tolerance: number,
  maxBlocks: number,
): Mesh | undefined {
  const floats: number[] = [];

  function add(block: PixelBlock, isKnownWhole: boolean): void {
    const pixels = block.rows * block.cols;
    const located = isKnownWhole ? pixels : countLocated(geometry, block);
    if (located === 0) return;
    if (located === pixels) {
      const corners = cornersOf(geometry, block);
      if (located === 1 || isFlat(geometry, block, corners, tolerance)) {
        floats.push(block.row, block.col, block.rows, block.cols);
        for (const corner of corners) floats.push(corner[0], corner[1], corner[2]);
        return;
      }
    }
    for (const half of halves(block)) add(half, located === pixels);
  }

  for (const block of startingBlocks(geometry, rows)) {
    add(block, false);
    if (floats.length > maxBlocks * FLOATS_PER_BLOCK) return undefined;
  }
  return new Float32Array(floats);
}

export interface BuiltMesh {
  mesh: Mesh;
  tolerancePixels: number;
}

/** Covers every located pixel of the rows with blocks, each halved until it is flat enough to draw. */
export function buildMesh(
  geometry: PixelGeometry,
  rows: Rows = [0, geometry.rows],
  maxBlocks = MAX_BLOCKS,
): BuiltMesh {
  for (let tolerancePixels = MESH_TOLERANCE_PIXELS; ; tolerancePixels *= 2) {
    const allowed = tolerancePixels < 1 ? maxBlocks : Number.POSITIVE_INFINITY;
    const mesh = meshWithin(geometry, rows, tolerancePixels, allowed);
    if (mesh) return { mesh, tolerancePixels };
  }
}
