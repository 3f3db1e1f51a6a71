import { distanceKm, toVector, type Vector, vectorAt } from '../../shared/sphere';
import { EARTH_RADIUS_KM } from '../../shared/units';

const TILE_SIDE = 32;

/** Neighbours in a swath are neighbours on the ground, so its tiles make a spatial index. */
interface Tile {
  row: number;
  col: number;
  /** Corners of the box that holds the tile's unit vectors. */
  min: Vector;
  max: Vector;
}

export interface NearestPixel {
  index: number;
  distanceKm: number;
}

function squaredDistanceToBox({ min, max }: Tile, point: Vector): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) {
    const outside = Math.max(min[axis] - point[axis], 0, point[axis] - max[axis]);
    sum += outside * outside;
  }
  return sum;
}

/** Finds the pixel centre nearest to a place, exactly, anywhere on the sphere. */
export class PixelIndex {
  private readonly tiles: Tile[] = [];

  /** `vectors` holds each pixel's unit vector, NaN where it has no position. */
  constructor(
    private readonly vectors: Float32Array,
    private readonly rows: number,
    private readonly cols: number,
  ) {
    for (let row = 0; row < rows; row += TILE_SIDE) {
      for (let col = 0; col < cols; col += TILE_SIDE) {
        const tile: Tile = { row, col, min: [2, 2, 2], max: [-2, -2, -2] };
        this.forEachPixel(tile, (index) => {
          for (let axis = 0; axis < 3; axis++) {
            const value = vectors[3 * index + axis];
            if (value < tile.min[axis]) tile.min[axis] = value;
            if (value > tile.max[axis]) tile.max[axis] = value;
          }
        });
        if (tile.min[0] <= tile.max[0]) this.tiles.push(tile);
      }
    }
  }

  private forEachPixel(tile: Tile, visit: (index: number) => void): void {
    const endRow = Math.min(this.rows, tile.row + TILE_SIDE);
    const endCol = Math.min(this.cols, tile.col + TILE_SIDE);
    for (let row = tile.row; row < endRow; row++) {
      for (let col = tile.col; col < endCol; col++) visit(row * this.cols + col);
    }
  }

  nearest(
    latDeg: number,
    lonDeg: number,
    maxKm = Number.POSITIVE_INFINITY,
  ): NearestPixel | undefined {
    const { vectors } = this;
    const point = toVector(latDeg, lonDeg);
    // A chord is never longer than its arc, so this bound loses nothing.
    let bestSquared = (maxKm / EARTH_RADIUS_KM) ** 2;
    let best = -1;
    const candidates = this.tiles
      .filter((tile) => squaredDistanceToBox(tile, point) <= bestSquared)
      .sort((a, b) => squaredDistanceToBox(a, point) - squaredDistanceToBox(b, point));
    for (const tile of candidates) {
      if (squaredDistanceToBox(tile, point) > bestSquared) break;
      this.forEachPixel(tile, (index) => {
        const squared =
          (vectors[3 * index] - point[0]) ** 2 +
          (vectors[3 * index + 1] - point[1]) ** 2 +
          (vectors[3 * index + 2] - point[2]) ** 2;
        if (squared < bestSquared) {
          bestSquared = squared;
          best = index;
        }
      });
    }
    if (best < 0) return undefined;
    return { index: best, distanceKm: distanceKm(point, vectorAt(vectors, best)) };
  }

  /** The distance from a pixel to its neighbours in the same row; 1 km if it has none. */
  spacingKm(index: number): number {
    const col = index % this.cols;
    const distances = [col > 0 && index - 1, col < this.cols - 1 && index + 1]
      .filter((neighbour) => neighbour !== false)
      .map((neighbour) =>
        distanceKm(vectorAt(this.vectors, index), vectorAt(this.vectors, neighbour)),
      )
      .filter((distance) => distance > 0);
    return distances.length ? Math.min(...distances) : 1;
  }

  /** Whether the place that found this pixel lies on the swath: within two pixel widths. */
  covers({ index, distanceKm }: NearestPixel): boolean {
    return distanceKm <= 2 * this.spacingKm(index);
  }
}
