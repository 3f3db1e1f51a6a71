/** A mesh as the triangles of one view. The same triangles are drawn and searched for the cursor. */
import {
  cross,
  dot,
  normalise,
  scale,
  toLatLon,
  toVector,
  type Vector,
  vectorAt,
  wrapLongitude,
} from '../model/sphere';
import { RADIANS_PER_DEGREE } from '../model/units';
import { type Block, blocksOf, type Corners, interpolateCorners, type Mesh } from './mesh';
import type { Rows } from './strips';

export type Projection = 'mercator' | 'globe';

export interface Surface {
  round: boolean;
  /** Four vertices for each quad, in deck.gl's common space. On a flat surface z is 1. */
  positions: Float32Array;
  /** Column and row at each vertex, with pixel edges at whole numbers. */
  texels: Float32Array;
  /** First column, first row, last column and last row of each vertex's block. */
  limits: Float32Array;
}

export interface PixelAddress {
  row: number;
  col: number;
}

/** The two triangles of a quad. */
export const QUAD_TRIANGLES = [
  [0, 1, 2],
  [3, 2, 1],
];

/** Blocks overlap by this share of a pixel, so that no hairline opens between them. */
const SKIRT_PIXELS = 0.05;
/** deck.gl's common space. */
const WORLD_SIZE = 512;
const GLOBE_RADIUS = 256;
const MERCATOR_LIMIT_DEG = 85.06;

function onGlobe([x, y, z]: Vector): Vector {
  return scale([y, -x, z], GLOBE_RADIUS);
}

export function toCommonSpace(latDeg: number, lonDeg: number, projection: Projection): Vector {
  if (projection === 'globe') return onGlobe(toVector(latDeg, lonDeg));
  const northing = Math.asinh(Math.tan(latDeg * RADIANS_PER_DEGREE)) / (2 * Math.PI);
  return [(lonDeg / 360 + 0.5) * WORLD_SIZE, (northing + 0.5) * WORLD_SIZE, 1];
}

const FLOATS_PER_VERTEX = 9;

/** The block on the view: twice where it straddles the date line of a flat map. */
function placements({ corners }: Block, projection: Projection): Corners[] {
  if (projection === 'globe')
    return [corners.map((corner) => onGlobe(normalise(corner))) as Corners];
  const places = corners.map(toLatLon);
  if (places.every(({ lat }) => Math.abs(lat) > MERCATOR_LIMIT_DEG)) return [];
  const lons = places.map(({ lon }) => wrapLongitude(lon, places[0].lon));
  const shifts = [0];
  if (lons.some((lon) => lon > 180)) shifts.push(-360);
  if (lons.some((lon) => lon < -180)) shifts.push(360);
  return shifts.map(
    (shift) =>
      places.map(({ lat }, at) => toCommonSpace(lat, lons[at] + shift, projection)) as Corners,
  );
}

function surfaceOf(blocks: Block[], projection: Projection, skirt: number): Surface {
  const surface = unpackSurface(
    new Float32Array(4 * FLOATS_PER_VERTEX * blocks.length),
    projection,
  );
  const { positions, texels, limits } = surface;
  let vertex = 0;
  for (const { row, col, rows, cols, corners } of blocks) {
    for (let corner = 0; corner < 4; corner++, vertex++) {
      const down = corner < 2 ? -skirt : rows + skirt;
      const across = corner % 2 === 0 ? -skirt : cols + skirt;
      for (let axis = 0; axis < 3; axis++)
        positions[3 * vertex + axis] = interpolateCorners(
          corners,
          axis,
          across / cols,
          down / rows,
        );
      texels[2 * vertex] = col + across;
      texels[2 * vertex + 1] = row + down;
      limits[4 * vertex] = col;
      limits[4 * vertex + 1] = row;
      limits[4 * vertex + 2] = col + cols - 1;
      limits[4 * vertex + 3] = row + rows - 1;
    }
  }
  return surface;
}

export function mapSurface(mesh: Mesh, projection: Projection): Surface {
  const placed: Block[] = [];
  for (const block of blocksOf(mesh)) {
    const { row, col, rows, cols } = block;
    for (const corners of placements(block, projection))
      placed.push({ row, col, rows, cols, corners });
  }
  return surfaceOf(placed, projection, SKIRT_PIXELS);
}

/** As one array, for sending. */
export function packSurface({ positions, texels, limits }: Surface): Float32Array {
  const packed = new Float32Array(positions.length + texels.length + limits.length);
  packed.set(positions);
  packed.set(texels, positions.length);
  packed.set(limits, positions.length + texels.length);
  return packed;
}

export function unpackSurface(packed: Float32Array, projection: Projection): Surface {
  const vertices = packed.length / FLOATS_PER_VERTEX;
  return {
    round: projection === 'globe',
    positions: packed.subarray(0, 3 * vertices),
    texels: packed.subarray(3 * vertices, 5 * vertices),
    limits: packed.subarray(5 * vertices),
  };
}

/** Rows of the swath as a plain image: x is the column and y the row. */
export function imageSurface([from, to]: Rows, cols: number): Surface {
  const corners: Corners = [
    [0, from, 1],
    [cols, from, 1],
    [0, to, 1],
    [cols, to, 1],
  ];
  return surfaceOf([{ row: from, col: 0, rows: to - from, cols, corners }], 'mercator', 0);
}

/** A quick test that rules out most quads. The margin allows for the globe's bulge. */
function isNear(positions: Float32Array, firstVertex: number, point: Vector): boolean {
  for (let axis = 0; axis < 3; axis++) {
    const at = 3 * firstVertex + axis;
    const low = Math.min(positions[at], positions[at + 3], positions[at + 6], positions[at + 9]);
    const high = Math.max(positions[at], positions[at + 3], positions[at + 6], positions[at + 9]);
    if (point[axis] < low - 0.5 || point[axis] > high + 0.5) return false;
  }
  return true;
}

/** Where the ray from the origin through `point` meets a triangle, as weights of its vertices. */
function vertexWeights([a, b, c]: Vector[], point: Vector): number[] | undefined {
  const volumes = [dot(point, cross(b, c)), dot(point, cross(c, a)), dot(point, cross(a, b))];
  const total = volumes[0] + volumes[1] + volumes[2];
  const weights = volumes.map((volume) => volume / total);
  return weights.every((weight) => weight >= -1e-9) ? weights : undefined;
}

/** Every pixel drawn at a point of common space, topmost first. Bow ties give more than one. */
export function pixelsAt({ positions, texels, limits }: Surface, point: Vector): PixelAddress[] {
  const found: PixelAddress[] = [];
  for (let first = positions.length / 3 - 4; first >= 0; first -= 4) {
    if (!isNear(positions, first, point)) continue;
    for (const triangle of QUAD_TRIANGLES) {
      const vertices = triangle.map((corner) => first + corner);
      const weights = vertexWeights(
        vertices.map((vertex) => vectorAt(positions, vertex)),
        point,
      );
      if (!weights) continue;
      const [col, row] = [0, 1].map((axis) => {
        const texel = weights.reduce(
          (sum, weight, at) => sum + weight * texels[2 * vertices[at] + axis],
          0,
        );
        const [low, high] = [limits[4 * first + axis], limits[4 * first + 2 + axis]];
        return Math.max(low, Math.min(high, Math.floor(texel)));
      });
      found.push({ row, col });
      break;
    }
  }
  return found;
}
