/** One window of a swath. It works out each field at most once, and only if it is asked for. */
import type { ImageField, Sensor } from '../../../shared/model/products';
import {
  indexInImage,
  isSameWindow,
  overlap,
  type PixelWindow,
  wholeWindow,
} from '../../../shared/model/windows';
import { withoutScratch } from '../../kernels/workspace';
import type { ClearSky, Scene, Setting, WholeScene } from '../../physics/scene';

export interface GraphField extends ImageField {
  /** Of a derived field. Given a mask, it may leave the other pixels wrong. */
  derive?(scene: WindowScene, wanted?: Uint8Array): Float32Array;
  /** It can save work by a mask. */
  spares?: boolean;
  /** What its values follow from besides the files; empty if from those alone. */
  basis?: string;
}

export interface Graph extends WholeScene {
  /** Names it among what the threads share. */
  key: string;
  field(name: string): GraphField;
}

/** One field may go by several names. */
const identityOf = (field: GraphField): unknown => field.derive ?? field.image.read;

export class WindowScene implements Scene {
  readonly rows: number;
  readonly cols: number;
  readonly sensor?: Sensor;
  readonly clearSky?: ClearSky;
  private readonly known = new Map<unknown, unknown>();

  /** Unless it `lasts`, its arrays lie in the scratch memory, and it must not outlive their scope. */
  constructor(
    readonly whole: Graph,
    readonly window: PixelWindow,
    private readonly lasts = false,
  ) {
    this.rows = window.rows;
    this.cols = window.cols;
    this.sensor = whole.sensor;
    this.clearSky = whole.clearSky;
  }

  setting(setting: Setting): number {
    return this.whole.setting(setting);
  }

  has(name: string): boolean {
    return this.whole.has(name);
  }

  label(name: string): string {
    return this.whole.label(name);
  }

  remember<T>(key: unknown, compute: () => T): T {
    if (!this.known.has(key)) this.known.set(key, this.lasts ? withoutScratch(compute) : compute());
    return this.known.get(key) as T;
  }

  values(name: string): Float32Array {
    return this.valuesOf(this.whole.field(name));
  }

  /** Of a field of the graph, an expression or a composite. Only the `wanted` pixels are sure to be right. */
  valuesOf(field: GraphField, wanted?: Uint8Array): Float32Array {
    const identity = identityOf(field);
    if (wanted && field.spares && field.derive && !this.known.has(identity))
      return field.derive(this, wanted);
    return this.remember(identity, () => field.derive?.(this) ?? field.image.read(this.window));
  }

  /** The index in the swath of one of its pixels. */
  indexOf(at: number): number {
    return indexInImage(this.whole, this.window, at);
  }

  /** The reverse of `indexOf`. */
  placeOf(index: number): number {
    const { row, col, cols } = this.window;
    return (Math.floor(index / this.whole.cols) - row) * cols + (index % this.whole.cols) - col;
  }

  whyMissing(name: string, at: number): string | undefined {
    return this.whole.whyMissing(name, this.indexOf(at));
  }

  over(window: PixelWindow): WindowScene {
    const cut = overlap(window, wholeWindow(this.whole));
    if (isSameWindow(cut, this.window)) return this;
    const key = `window ${[cut.row, cut.col, cut.rows, cut.cols]}`;
    return this.remember(key, () => new WindowScene(this.whole, cut, this.lasts));
  }

  /** The same pixels under another recipe. */
  under(other: Graph): WindowScene {
    return this.remember(other, () => new WindowScene(other, this.window, this.lasts));
  }
}
