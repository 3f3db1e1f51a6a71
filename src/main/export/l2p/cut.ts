/** The part of a swath that is written. */
import type { Region } from '../../../shared/api/figures';
import { copyShared, type PixelWindow, pixelsIn } from '../../../shared/model/windows';
import type { WindowScene } from '../../fields/graph/window-scene';
import type { Run } from '../../fields/run';
import type { Numbers } from '../../kernels/workspace';
import { windowValues } from '../../questions/layers';
import { requireInRegion } from '../map/region';

function windowAround(mask: Uint8Array, cols: number): PixelWindow {
  const [top, bottom] = [mask.indexOf(1), mask.lastIndexOf(1)].map((at) => Math.floor(at / cols));
  let [left, right] = [cols, 0];
  for (let row = top; row <= bottom; row++) {
    const line = mask.subarray(row * cols, (row + 1) * cols);
    if (line.includes(1))
      [left, right] = [Math.min(left, line.indexOf(1)), Math.max(right, line.lastIndexOf(1))];
  }
  return { row: top, col: left, rows: bottom - top + 1, cols: right - left + 1 };
}

/** The rows and columns that reach a region. Their pixels outside it keep only a place and a time. */
export class Cut {
  readonly window: PixelWindow;
  private readonly inside?: Uint8Array;

  constructor(
    private readonly run: Run,
    readonly region?: Region,
  ) {
    const { rows, cols } = run.granule.swath;
    const whole = { row: 0, col: 0, rows, cols };
    this.window = whole;
    if (!region) return;
    const mask = requireInRegion(run, region);
    this.window = windowAround(mask, cols);
    this.inside = new Uint8Array(pixelsIn(this.window));
    copyShared(mask, whole, this.inside, this.window);
  }

  /** The index in the swath of one of its pixels. */
  indexOf(at: number): number {
    const { row, col, cols } = this.window;
    return (row + Math.floor(at / cols)) * this.run.scene.cols + col + (at % cols);
  }

  /** `outside` is what the pixels outside the region get, if not their own. */
  gather<T extends Numbers>(
    Type: new (length: number) => T,
    read: (scene: WindowScene) => T,
    outside?: number,
  ): T {
    const values = windowValues(Type, this.run, this.window, read);
    const { inside } = this;
    if (inside && outside !== undefined)
      for (let at = 0; at < values.length; at++) if (!inside[at]) values[at] = outside;
    return values;
  }

  values(name: string): Float32Array {
    return this.gather(Float32Array, (scene) => scene.values(name), Number.NaN);
  }

  /** Also outside the region. */
  everywhere(name: string): Float32Array {
    return this.gather(Float32Array, (scene) => scene.values(name));
  }
}
