/** Derived strips that are worth keeping between questions, in the memory that the threads share. */
import { createHash } from 'node:crypto';
import { isSameWindow, pixelsIn, stripsOf } from '../../../shared/model/windows';
import { bytesOf, copyBytes, floats } from '../../kernels/workspace';
import { Shelf, type Version } from '../../threads/shelf';
import { keepsDerived } from '../../threads/store';
import type { WindowScene } from './window-scene';

/** How a strip's result is laid in bytes. What `unpack` returns must be a copy. */
export interface Layout<T> {
  bytesFor(pixels: number): number;
  pack(value: T, bytes: Uint8Array): void;
  unpack(bytes: Uint8Array, pixels: number): T;
}

/** So many arrays of one value a pixel. */
export function floatArrays(count: number): Layout<Float32Array[]> {
  return {
    bytesFor: (pixels) => 4 * count * pixels,
    pack(arrays, bytes) {
      for (const [at, values] of arrays.entries())
        copyBytes(bytesOf(values), bytes.subarray(at * values.byteLength));
    },
    unpack: (bytes, pixels) =>
      Array.from({ length: count }, (_, at) => {
        const values = floats(pixels);
        copyBytes(bytes.subarray(4 * at * pixels, 4 * (at + 1) * pixels), bytesOf(values));
        return values;
      }),
  };
}

export function versionOf(basis: string): Version {
  const digest = createHash('sha256').update(basis).digest();
  return [digest.readInt32LE(0), digest.readInt32LE(4)];
}

/** One result for each strip is kept, so the memory does not grow as a recipe changes. */
export class KeptStrips<T> {
  private shelf?: Shelf;
  private version?: Version;

  /** `basis` is all that the result follows from, besides the files. */
  constructor(
    private readonly name: string,
    private readonly basis: string,
    private readonly layout: Layout<T>,
  ) {}

  /** Only whole strips are kept, and only where more questions may follow. */
  appliesTo({ whole, window }: WindowScene): boolean {
    const strips = stripsOf(whole);
    const strip = strips.window(strips.numberAt(window.row, window.col));
    return keepsDerived() && isSameWindow(strip, window);
  }

  get(scene: WindowScene, compute: () => T): T {
    if (!this.appliesTo(scene)) return compute();
    const { whole, window } = scene;
    const strips = stripsOf(whole);
    const strip = strips.numberAt(window.row, window.col);
    const { layout } = this;
    const pieceBytes = layout.bytesFor(pixelsIn(strips.window(0)));
    const key = `${whole.key} ${this.name} ${pieceBytes}`;
    this.shelf ??= new Shelf({ key, pieces: strips.count, pieceBytes });
    this.version ??= versionOf(this.basis);

    let kept: T | undefined;
    const read = (bytes: Uint8Array): void => {
      kept = layout.unpack(bytes, pixelsIn(window));
    };
    this.shelf.visit(strip, read, this.version);
    if (kept) return kept;
    const value = compute();
    this.shelf.fill(strip, (bytes) => layout.pack(value, bytes), this.version);
    return value;
  }
}
