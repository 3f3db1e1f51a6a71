/** Which of a swath's pixels lies under each pixel of a picture. Nothing is averaged or blended. */
import { quantile } from 'd3-array';
import { type Block, blocksOf, type Mesh, pointInBlock } from '../../../shared/mesh/mesh';
import {
  cross,
  distanceKm,
  dot,
  normalise,
  toLatLon,
  type Vector,
} from '../../../shared/model/sphere';
import { nearestPoint, type Projection } from './projection';

export const NO_PIXEL = -1;
/** Blocks of different sizes meet to within this much of a pixel, and the crack is closed. */
const SLACK_PIXELS = 0.2;
const SHARES = [0, 0.25, 0.5, 0.75, 1];

export interface PlacedSwath {
  mesh: Mesh;
  cols: number;
  values: Float32Array;
}

type Box = [left: number, top: number, right: number, bottom: number];

/** Its right side may pass the end of a picture that wraps. */
function boxOf({ corners }: Block, projection: Projection): Box {
  const { periodPx, height } = projection;
  const isLarge = distanceKm(corners[0], corners[3]) > 100 || Math.abs(corners[0][2]) > 0.99;
  const places = isLarge
    ? SHARES.flatMap((across) => SHARES.map((down) => pointInBlock(corners, across, down)))
    : corners;
  const points = places.map((place) => nearestPoint(projection, toLatLon(place)));
  const [[firstX]] = points;
  const xs = points.map(([x]) =>
    periodPx ? x - periodPx * Math.round((x - firstX) / periodPx) : x,
  );
  const ys = points.map(([, y]) => y);
  const [left, top, right, bottom] = [
    Math.min(...xs),
    Math.min(...ys),
    Math.max(...xs),
    Math.max(...ys),
  ];
  const margin = 1 + 0.03 * Math.min(right - left, bottom - top);
  if (!periodPx || right - left < periodPx / 4)
    return [left - margin, top - margin, right + margin, bottom + margin];
  // It lies over a pole, or beside one.
  return corners[0][2] > 0
    ? [0, 0, periodPx, bottom + margin]
    : [0, top - margin, periodPx, height];
}

/** Gives the shares of the way from `first` to each of the others at which a line from the Earth's centre passes. */
function triangleOf(
  first: Vector,
  second: Vector,
  third: Vector,
): (ray: Vector) => [number, number] {
  // In plain numbers, as this runs for every pixel of the picture.
  const [[ax, ay, az], [bx, by, bz], [cx, cy, cz]] = [
    cross(second, third),
    cross(third, first),
    cross(first, second),
  ];
  const [fx, fy, fz] = first;
  const shares: [number, number] = [0, 0];
  return (ray) => {
    const x = ray[0];
    const y = ray[1];
    const z = ray[2];
    const secondWeight = x * bx + y * by + z * bz;
    const thirdWeight = x * cx + y * cy + z * cz;
    const isFacing = x * fx + y * fy + z * fz > 0;
    const sum = isFacing ? x * ax + y * ay + z * az + secondWeight + thirdWeight : Number.NaN;
    shares[0] = secondWeight / sum;
    shares[1] = thirdWeight / sum;
    return shares;
  };
}

function drawBlock(
  block: Block,
  box: Box,
  swath: PlacedSwath,
  projection: Projection,
  indices: Int32Array,
): void {
  const { width, height } = projection;
  const { corners, rows, cols } = block;
  if (box[0] > width || box[1] > height || box[2] < 0 || box[3] < 0) return;
  const upper = triangleOf(corners[0], corners[1], corners[2]);
  const lower = triangleOf(corners[3], corners[2], corners[1]);
  for (let y = Math.max(0, Math.floor(box[1])); y < Math.min(height, box[3]); y++) {
    for (let x = Math.max(0, Math.floor(box[0])); x < Math.min(width, box[2]); x++) {
      const ray = projection.vectorAt(x + 0.5, y + 0.5);
      const near = upper(ray);
      const far = near[0] + near[1] > 1 ? lower(ray) : undefined;
      const across = far ? 1 - far[0] : near[0];
      const down = far ? 1 - far[1] : near[1];
      const outside = Math.max(
        -across * cols,
        (across - 1) * cols,
        -down * rows,
        (down - 1) * rows,
      );
      if (!(outside < SLACK_PIXELS)) continue;
      const col = Math.max(0, Math.min(cols - 1, Math.floor(across * cols)));
      const row = Math.max(0, Math.min(rows - 1, Math.floor(down * rows)));
      const index = (block.row + row) * swath.cols + block.col + col;
      const earlier = indices[y * width + x];
      // Where scans overlap the later shows, unless it has no value there.
      const covers =
        earlier === NO_PIXEL ||
        (outside <= 0 &&
          (!Number.isNaN(swath.values[index]) || Number.isNaN(swath.values[earlier])));
      if (covers) indices[y * width + x] = index;
    }
  }
}

/** The index in the swath for each pixel of the picture, from the top left. */
export function pixelIndices(swath: PlacedSwath, projection: Projection): Int32Array {
  const indices = new Int32Array(projection.width * projection.height).fill(NO_PIXEL);
  const { periodPx } = projection;
  const middle = projection.vectorAt(projection.width / 2, projection.height / 2);
  for (const block of blocksOf(swath.mesh)) {
    if (!periodPx && dot(block.corners[0], middle) < 0) continue;
    const [left, top, right, bottom] = boxOf(block, projection);
    for (const shift of periodPx ? [-periodPx, 0, periodPx] : [0])
      drawBlock(block, [left + shift, top, right + shift, bottom], swath, projection, indices);
  }
  return indices;
}

function holdsValue({ row, col, rows, cols }: Block, swath: PlacedSwath): boolean {
  for (let line = row; line < row + rows; line++) {
    const start = line * swath.cols + col;
    for (let at = start; at < start + cols; at++) if (!Number.isNaN(swath.values[at])) return true;
  }
  return false;
}

/** The blocks that hold a value; or all of them, if none does. */
export function blocksWithData(swath: PlacedSwath): Block[] {
  const blocks = [...blocksOf(swath.mesh)];
  const filled = blocks.filter((block) => holdsValue(block, swath));
  return filled.length > 0 ? filled : blocks;
}

/** A quantile of the pixels' shorter sides. */
export function pixelSideKm(blocks: Block[], share = 0.5): number {
  const sideKm = ({ corners, rows, cols }: Block): number => {
    const [first, right, below] = corners.map(normalise);
    return Math.min(distanceKm(first, right) / cols, distanceKm(first, below) / rows);
  };
  return quantile(blocks, share, sideKm) ?? Number.NaN;
}
