import { quantile } from 'd3-array';
import type { ScanLayout } from '../model/products';
import {
  addScaled,
  cross,
  length,
  normalise,
  scale,
  subtract,
  type Vector,
  vectorAt,
} from '../model/sphere';
import { EARTH_RADIUS_KM } from '../model/units';

const STEP_SAMPLES = 4000;
/** A step this many times the 95th percentile is a gap in the swath, not a large pixel. */
const GAP_FACTOR = 4;
const LONE_PIXEL_KM = 1;

/** The size and shape of pixels, worked out from their centres and never across two scans. */
export class PixelGeometry {
  private readonly longestAcross: number;
  private readonly longestDown: number;

  /** `vectors` holds each pixel's unit vector, NaN where it has no position. */
  constructor(
    readonly vectors: Float32Array,
    readonly rows: number,
    readonly cols: number,
    readonly scans?: ScanLayout,
  ) {
    this.longestAcross = this.longestStep(0, 1);
    this.longestDown = this.longestStep(1, 0);
  }

  centre(row: number, col: number): Vector {
    return vectorAt(this.vectors, row * this.cols + col);
  }

  private scanOf(row: number): number {
    return this.scans ? Math.floor((row + this.scans.rowsCut) / this.scans.rowsPerScan) : 0;
  }

  /** To a neighbour, if it has a position, is in the same scan and is no further than `longest`. */
  private step(
    row: number,
    col: number,
    down: number,
    across: number,
    longest: number,
  ): Vector | undefined {
    const [toRow, toCol] = [row + down, col + across];
    if (toRow < 0 || toRow >= this.rows || toCol < 0 || toCol >= this.cols) return undefined;
    if (this.scanOf(toRow) !== this.scanOf(row)) return undefined;
    const step = subtract(this.centre(toRow, toCol), this.centre(row, col));
    const size = length(step);
    return size > 0 && size <= longest ? step : undefined;
  }

  private longestStep(down: number, across: number): number {
    const sizes: number[] = [];
    const pixels = this.rows * this.cols;
    const stride = Math.max(1, pixels / STEP_SAMPLES + Math.SQRT1_2);
    for (let at = 0; at < pixels; at += stride) {
      const row = Math.floor(at / this.cols);
      const step = this.step(row, Math.floor(at) % this.cols, down, across, 2);
      if (step) sizes.push(length(step));
    }
    return GAP_FACTOR * (quantile(sizes, 0.95) ?? 1);
  }

  /** One pixel's step in each direction given (±1), mirrored from the other side if need be. */
  steps(row: number, col: number, down: number, across: number): { down: Vector; across: Vector } {
    const either = (rows: number, cols: number, longest: number): Vector | undefined => {
      const forward = this.step(row, col, rows, cols, longest);
      if (forward) return forward;
      const backward = this.step(row, col, -rows, -cols, longest);
      return backward && scale(backward, -1);
    };
    const alongTrack = either(down, 0, this.longestDown);
    const alongScan = either(0, across, this.longestAcross);

    // With no neighbour in one direction, the pixel is taken to be square.
    const centre = this.centre(row, col);
    if (alongTrack) {
      return {
        down: alongTrack,
        across: alongScan ?? scale(cross(alongTrack, centre), down * across),
      };
    }
    const east = normalise(cross([1e-6, 0, 1], centre));
    const sideways = alongScan ?? scale(east, (across * LONE_PIXEL_KM) / EARTH_RADIUS_KM);
    return { down: scale(cross(centre, sideways), down * across), across: sideways };
  }

  /** The corner of a pixel that lies in the directions given (±1). */
  corner(row: number, col: number, down: number, across: number): Vector {
    const steps = this.steps(row, col, down, across);
    const sum = addScaled(steps.down, steps.across, 1);
    // With all four pixels at hand this is their mean, so neighbouring blocks agree on it.
    const diagonal = this.step(
      row,
      col,
      down,
      across,
      1.5 * (length(steps.down) + length(steps.across)),
    );
    const offset = addScaled(sum, diagonal ?? sum, 1);
    return normalise(addScaled(this.centre(row, col), offset, 1 / 4));
  }
}
