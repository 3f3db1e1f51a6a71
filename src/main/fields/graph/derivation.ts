/** How a derived field is declared. */
import type { FieldInfo, FieldPixel } from '../../../shared/model/products';
import type { Graph, WindowScene } from './window-scene';

interface Declared extends Partial<FieldInfo> {
  /** A sensor-neutral one brings its label and units. */
  name: string;
  /** Without all of these fields, there is no such field. */
  needs?: string[];
  /** A file's own variable of this name is left alone. */
  yields?: boolean;
  /** Why a pixel has no value. The usual answer names the first of `needs` that has none. */
  whyMissing?(scene: Graph, index: number): string | undefined;
  /** What to tell the user about any result. */
  assumption?: string;
  /** What to tell the user only where this field is asked for. */
  note?: string;
}

interface ByWindow {
  /**
   * `inputs` are the values of `needs`; those that are not taken from it are not read.
   * `wanted` is given only to one that `spares`, which may then leave the other pixels wrong.
   */
  compute(inputs: Iterable<Float32Array>, scene: WindowScene, wanted?: Uint8Array): Float32Array;
  spares?: boolean;
  /** It costs more to work out than to keep between questions. */
  kept?: boolean;
}

interface ByPixel {
  pixel(index: number): FieldPixel;
  /** Of a field that has values at few pixels: their indices. */
  onlyAt?(): Iterable<number>;
}

/** For the few steps that need the whole swath at once. */
interface Whole {
  whole(): Float32Array;
}

export type Derivation = Declared & (ByWindow | ByPixel | Whole);

export const derivation = (declared: Derivation): Derivation => declared;

/** One declaration, or those that follow from what is open. */
export type Rule<Context> = Derivation | ((context: Context) => Derivation[]);

/** The same values under another name. */
export function alias(source: string, info: Partial<FieldInfo> & { name: string }): Derivation {
  return {
    ...info,
    needs: [source],
    compute: ([values]) => values,
    whyMissing: (scene, index) => scene.whyMissing(source, index),
  };
}
