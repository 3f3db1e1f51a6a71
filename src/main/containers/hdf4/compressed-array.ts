/** An array that is compressed as a whole. A cube's planes stand for chunks, so that only the wanted bands take memory. */
import { range } from 'd3-array';
import type { Confirm } from '../../../shared/model/products';
import { copyBytes } from '../../kernels/workspace';
import { offerJob } from '../../threads/jobs';
import { Shelf } from '../../threads/shelf';
import { ChunkedArray } from '../chunks/chunked-array';
import { type Deflated, type InflateTask, inflateInto, inflateJob } from '../chunks/inflate-job';
import { type Allocate, checkArraySize, type Slab } from '../container';
import type { Directory } from './directory';
import type { Element } from './elements';

/** An array with more along its first axis is no stack of images. */
const MOST_PLANES = 64;

export class CompressedArray {
  private readonly array: ChunkedArray;
  private readonly stream?: Deflated;
  private ahead?: InflateTask;

  constructor(
    directory: Directory,
    private readonly element: Element,
    name: string,
    shape: number[],
    valueBytes: number,
  ) {
    checkArraySize(directory.path, 'a compressed element', element.length);
    const { key, descriptor } = directory.source;
    const extents = element.stream?.();
    this.stream = extents && { descriptor, extents, length: element.length };
    const isStack = shape.length > 2 && shape[0] <= MOST_PLANES;
    this.array = new ChunkedArray({
      key: `${key} ${name} ${shape} ${valueBytes}`,
      shape,
      chunkShape: isStack ? shape.with(0, 1) : shape,
      valueBytes,
      keepsAll: true,
      decode: ([plane], bytes) => this.decode(plane, bytes),
    });
  }

  /** The stream must be read to its end anyway, so the planes that no thread has are filled too. */
  private decode(plane: number, bytes: Uint8Array): void {
    const { shelf } = this.array;
    const others = range(shelf.name.pieces).flatMap((other) => {
      const claim = other === plane ? undefined : shelf.claim(other);
      return claim ? { ...claim, offset: other * bytes.length } : [];
    });
    const parts = [{ offset: plane * bytes.length, bytes }, ...others];
    let isSound = false;
    try {
      if (!this.inflatesInto(parts)) {
        const whole = this.element.read(0, this.element.length);
        for (const part of parts)
          copyBytes(whole.subarray(part.offset, part.offset + bytes.length), part.bytes);
      }
      isSound = true;
    } finally {
      for (const { finish } of others) finish(isSound);
    }
  }

  /** Where this fails, the element's own way of reading says why. */
  private inflatesInto(parts: { offset: number; bytes: Uint8Array }[]): boolean {
    try {
      if (this.stream) inflateInto(this.stream, parts);
      return this.stream !== undefined;
    } catch {
      return false;
    }
  }

  read(slab: Slab, allocate?: Allocate): Uint8Array {
    // If no other thread has begun it, this one does.
    if (this.ahead) inflateJob(this.ahead);
    this.ahead = undefined;
    return this.array.read(slab, allocate);
  }

  readAhead(planes?: number[], unchecked = false): Confirm {
    const { name } = this.array.shelf;
    if (!this.stream) return () => undefined;
    const pieces = (name.pieces > 1 && planes) || range(name.pieces);
    const verdict = { key: `${name.key} verdict`, pieces: 1, pieceBytes: 0 };
    const task: InflateTask = {
      ...this.stream,
      shelf: name,
      parts: pieces.map((piece) => ({ piece, offset: piece * name.pieceBytes })),
      verdict: unchecked ? verdict : undefined,
    };
    this.ahead = task;
    offerJob('inflate', task, inflateJob);
    return () => {
      const wasRead = this.ahead !== task;
      // Reading it here and now raises the error that the job met.
      if (unchecked && wasRead && !new Shelf(verdict).visit(0, () => undefined))
        this.element.read(0, 0);
    };
  }
}
