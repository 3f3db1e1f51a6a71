/** Finds patches where the mean over blocks of pixels passes a limit. */
import { extent, greatest, mean } from 'd3-array';
import { pixelBox, type Shape } from '../../shared/api/shapes';
import type { PixelAddress } from '../../shared/mesh/surface';

const BLOCK = 8;
/** A block with values at fewer than this share of its pixels has no mean. */
const LEAST_SHARE = 0.25;

/** Its pixel is the one nearest to the mean, in its strongest block. */
export interface Patch extends PixelAddress {
  shape: Shape;
  mean: number;
}

export class Blocks {
  readonly rows: number;
  readonly cols: number;
  readonly means: Float32Array;

  constructor(
    private readonly values: Float32Array,
    private readonly width: number,
  ) {
    const height = values.length / width;
    [this.rows, this.cols] = [Math.ceil(height / BLOCK), Math.ceil(width / BLOCK)];
    const [sums, counts] = [
      new Float32Array(this.rows * this.cols),
      new Uint8Array(this.rows * this.cols),
    ];
    for (let index = 0; index < values.length; index++) {
      if (Number.isNaN(values[index])) continue;
      const block =
        Math.floor(index / width / BLOCK) * this.cols + Math.floor((index % width) / BLOCK);
      sums[block] += values[index];
      counts[block]++;
    }
    this.means = sums.map((sum, block) =>
      counts[block] >= LEAST_SHARE * BLOCK ** 2 ? sum / counts[block] : Number.NaN,
    );
  }

  /** The block and the four that share an edge with it. */
  around(block: number): number[] {
    const col = block % this.cols;
    const near = [
      block,
      block - this.cols,
      block + this.cols,
      col > 0 ? block - 1 : -1,
      col < this.cols - 1 ? block + 1 : -1,
    ];
    return near.filter((one) => one >= 0 && one < this.means.length);
  }

  private typicalPixel(block: number): PixelAddress {
    const [top, left] = [BLOCK * Math.floor(block / this.cols), BLOCK * (block % this.cols)];
    const pixels = Array.from({ length: BLOCK ** 2 }, (_, at) => ({
      row: top + Math.floor(at / BLOCK),
      col: Math.min(this.width - 1, left + (at % BLOCK)),
    }));
    return greatest(
      pixels,
      ({ row, col }) => -Math.abs(this.values[row * this.width + col] - this.means[block]),
    ) as PixelAddress;
  }

  /** Groups the touching blocks that `isIn` accepts, and keeps the groups in which `counts` accepts one. */
  patches(
    isIn: (mean: number) => boolean,
    counts: (block: number) => boolean = () => true,
  ): Patch[] {
    const waiting = new Set([...this.means.keys()].filter((block) => isIn(this.means[block])));
    const patches: Patch[] = [];
    for (const seed of waiting) {
      waiting.delete(seed);
      const group = [seed];
      for (const block of group)
        group.push(...this.around(block).filter((near) => waiting.delete(near)));
      if (group.length < 2 || !group.some(counts)) continue;
      const [top, bottom] = extent(
        group,
        (block) => BLOCK * Math.floor(block / this.cols),
      ) as number[];
      const [left, right] = extent(group, (block) => BLOCK * (block % this.cols)) as number[];
      const last = {
        row: Math.min(bottom + BLOCK, this.values.length / this.width) - 1,
        col: Math.min(right + BLOCK, this.width) - 1,
      };
      patches.push({
        ...this.typicalPixel(greatest(group, (block) => Math.abs(this.means[block])) as number),
        shape: pixelBox({ row: top, col: left }, last),
        mean: mean(group, (block) => this.means[block]) as number,
      });
    }
    return patches;
  }
}
