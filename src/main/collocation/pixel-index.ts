import { quantile, range } from 'd3-array';
import { distanceKm, toVector, type Vector, vectorAt } from '../../shared/model/sphere';
import { EARTH_RADIUS_KM } from '../../shared/model/units';

const TILE_SIDE = 32;

/** Further than any sensor's pixel is wide. */
export const SEARCH_KM = 60;
const SIZE_SAMPLES = 2000;

/** Corners of the box that holds some unit vectors. */
interface Box {
  min: Vector;
  max: Vector;
}

/** Neighbours in a swath are neighbours on the ground, so its tiles make a spatial index. */
interface Tile extends Box {
  row: number;
  col: number;
}

function boxAround(boxes: Box[]): Box {
  const axes = [0, 1, 2];
  return {
    min: axes.map((axis) => Math.min(...boxes.map(({ min }) => min[axis]))) as Vector,
    max: axes.map((axis) => Math.max(...boxes.map(({ max }) => max[axis]))) as Vector,
  };
}

export interface NearestPixel {
  index: number;
  distanceKm: number;
}

function squaredDistanceToBox({ min, max }: Box, point: Vector): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) {
    const outside = Math.max(min[axis] - point[axis], 0, point[axis] - max[axis]);
    sum += outside * outside;
  }
  return sum;
}

/** Finds the pixel centre nearest to a place, exactly, anywhere on the sphere. */
export class PixelIndex {
  /** Each holds the tiles of one band of rows, so that most are ruled out at once. */
  private readonly bands: (Box & { tiles: Tile[] })[] = [];

  /** `vectors` holds each pixel's unit vector, NaN where it has no position. */
  constructor(
    private readonly vectors: Float32Array,
    readonly rows: number,
    readonly cols: number,
  ) {
    for (let row = 0; row < rows; row += TILE_SIDE) {
      const tiles: Tile[] = [];
      for (let col = 0; col < cols; col += TILE_SIDE) {
        const tile: Tile = { row, col, min: [2, 2, 2], max: [-2, -2, -2] };
        this.forEachPixel(tile, (index) => {
          for (let axis = 0; axis < 3; axis++) {
            const value = vectors[3 * index + axis];
            if (value < tile.min[axis]) tile.min[axis] = value;
            if (value > tile.max[axis]) tile.max[axis] = value;
          }
        });
        if (tile.min[0] <= tile.max[0]) tiles.push(tile);
      }
      if (tiles.length > 0) this.bands.push({ ...boxAround(tiles), tiles });
    }
  }

  private forEachPixel(tile: Tile, visit: (index: number) => void): void {
    const endRow = Math.min(this.rows, tile.row + TILE_SIDE);
    const endCol = Math.min(this.cols, tile.col + TILE_SIDE);
    for (let row = tile.row; row < endRow; row++) {
      for (let col = tile.col; col < endCol; col++) visit(row * this.cols + col);
    }
  }

  private tilesNear(point: Vector, squaredChord: number): Tile[] {
    const isNear = (box: Box): boolean => squaredDistanceToBox(box, point) <= squaredChord;
    return this.bands.filter(isNear).flatMap(({ tiles }) => tiles.filter(isNear));
  }

  private squaredChord(index: number, point: Vector): number {
    const { vectors } = this;
    return (
      (vectors[3 * index] - point[0]) ** 2 +
      (vectors[3 * index + 1] - point[1]) ** 2 +
      (vectors[3 * index + 2] - point[2]) ** 2
    );
  }

  placeOf(index: number): Vector {
    return vectorAt(this.vectors, index);
  }

  /** Visits every pixel within this distance of a unit vector, and perhaps a few just beyond. */
  within(point: Vector, km: number, visit: (index: number, place: Vector) => void): void {
    const limit = (km / EARTH_RADIUS_KM) ** 2;
    for (const tile of this.tilesNear(point, limit)) {
      this.forEachPixel(tile, (index) => {
        if (this.squaredChord(index, point) <= limit) visit(index, this.placeOf(index));
      });
    }
  }

  nearest(
    latDeg: number,
    lonDeg: number,
    maxKm = Number.POSITIVE_INFINITY,
    accepts?: (index: number) => boolean,
  ): NearestPixel | undefined {
    const { vectors } = this;
    const point = toVector(latDeg, lonDeg);
    // A chord is never longer than its arc, so this bound loses nothing.
    let bestSquared = (maxKm / EARTH_RADIUS_KM) ** 2;
    let best = -1;
    const candidates = this.tilesNear(point, bestSquared).sort(
      (a, b) => squaredDistanceToBox(a, point) - squaredDistanceToBox(b, point),
    );
    for (const tile of candidates) {
      if (squaredDistanceToBox(tile, point) > bestSquared) break;
      this.forEachPixel(tile, (index) => {
        const squared = this.squaredChord(index, point);
        if (squared < bestSquared && (!accepts || accepts(index))) {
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

  /** Some located pixels. The golden ratio spreads them evenly over rows and columns alike. */
  private samples(): number[] {
    return range(SIZE_SAMPLES)
      .map((at) => Math.floor(((at * 0.6180339887498949) % 1) * this.rows * this.cols))
      .filter((index) => !Number.isNaN(this.vectors[3 * index]));
  }

  /** The spacing where the pixels are smallest: the tenth percentile over the swath. */
  pixelSizeKm(): number {
    return quantile(this.samples(), 0.1, (index) => this.spacingKm(index)) ?? 1;
  }

  /** How far a place on the swath can be from a pixel centre: a little over half a large pixel's diagonal. */
  reachKm(): number {
    const samples = this.samples();
    const across = quantile(samples, 0.9, (index) => this.spacingKm(index)) ?? 1;
    const along = quantile(samples, 0.5, (index) =>
      distanceKm(this.placeOf(index), this.placeOf(index + this.cols)),
    );
    return 0.6 * Math.hypot(across, along ?? across);
  }

  /** The nearest pixel, if the place lies on the swath. */
  pixelUnder(latDeg: number, lonDeg: number): NearestPixel | undefined {
    const nearest = this.nearest(latDeg, lonDeg, SEARCH_KM);
    return nearest && this.covers(nearest) ? nearest : undefined;
  }

  /** Whether the place that found this pixel lies on the swath: within two pixel widths. */
  covers({ index, distanceKm }: NearestPixel): boolean {
    return distanceKm <= 2 * this.spacingKm(index);
  }
}
