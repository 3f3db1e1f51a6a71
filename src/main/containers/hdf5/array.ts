/**
 * An HDF5 array, read by slab. Plain and deflated chunks are decoded here, which any thread can do and
 * is quicker. Any other storage, and any fault on the way, is left to the library, whose word is final.
 */
import { readSync } from 'node:fs';
import type * as H5 from 'h5wasm/node';
import { lazy } from '../../../shared/model/lazy';
import { bytesOf, copyBytes } from '../../kernels/workspace';
import type { Extent } from '../byte-source';
import { ChunkedArray, type Chunks } from '../chunks/chunked-array';
import { type Deflated, inflateInto } from '../chunks/inflate-job';
import {
  type Allocate,
  ARRAY_TYPES,
  MAX_ARRAY_BYTES,
  type Slab,
  type StoredArray,
  type ValueType,
  valueCount,
} from '../container';
import { decodeValues } from '../decode-values';
import { copyOverlap, intersection, offsetIn, wholeSlab } from '../slab';
import { DamagedIndex } from './chunk-tree';
import { findStorage, type Storage } from './storage';
import { ensure, type Hdf5File } from './structures';

/** What is not stored in chunks, or only in tiny ones, is read in pieces of about this size. */
const PIECE_BYTES = 2 ** 20;
const LEAST_CHUNK_BYTES = 2 ** 10;

type ChunkedStorage = Extract<Storage, { chunkShape: number[] }>;

/** Whole `unit`s, taken along the last axes first, so that those of a contiguous array lie together. */
function pieceShape(shape: number[], unit: number[], valueBytes: number): number[] {
  const piece = [...unit];
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    const fit = Math.max(1, Math.floor(PIECE_BYTES / (valueCount(piece) * valueBytes)));
    const needed = Math.ceil(shape[axis] / unit[axis]);
    piece[axis] *= Math.min(fit, needed);
    if (fit < needed) break;
  }
  return piece;
}

export class Hdf5Array {
  private readonly shape: number[];
  private readonly valueBytes: number;
  private direct?: { array: ChunkedArray; littleEndian: boolean };

  constructor(
    private readonly file: Hdf5File,
    private readonly dataset: H5.Dataset,
    private readonly type: ValueType,
    private readonly byLibrary: (slab?: Slab) => StoredArray,
  ) {
    this.shape = dataset.shape ?? [];
    this.valueBytes = ARRAY_TYPES[type].BYTES_PER_ELEMENT;
    try {
      const storage = findStorage(file, dataset);
      const chunks = 'offset' in storage ? this.contiguous(storage.offset) : this.chunked(storage);
      this.direct = { array: new ChunkedArray(chunks), littleEndian: storage.littleEndian };
    } catch {
      this.direct = undefined;
    }
  }

  private described(way: string, chunkShape: number[]): Omit<Chunks, 'decode'> {
    const { file, dataset, shape, valueBytes } = this;
    return { key: `${file.source.key} ${way} ${dataset.path}`, shape, chunkShape, valueBytes };
  }

  /** The part of a chunk that lies inside the array. */
  private slabOf(place: number[], chunkShape: number[]): Slab {
    const start = place.map((at, axis) => at * chunkShape[axis]);
    return intersection({ start, count: chunkShape }, wholeSlab(this.shape)) as Slab;
  }

  private readPlain({ offset, length }: Extent, bytes: Uint8Array): void {
    ensure(readSync(this.file.source.descriptor, bytes, 0, length, offset) === length, 'end');
  }

  private contiguous(start: number): Chunks {
    const { shape, valueBytes } = this;
    const ones = shape.map(() => 1);
    const chunkShape = pieceShape(shape, ones, valueBytes);
    return {
      ...this.described('direct', chunkShape),
      decode: (place, bytes) => {
        const slab = this.slabOf(place, chunkShape);
        const offset = start + offsetIn(wholeSlab(shape), slab.start) * valueBytes;
        this.readPlain({ offset, length: valueCount(slab.count) * valueBytes }, bytes);
      },
    };
  }

  /** The library knows what stands in for values that were never written. */
  private unwrittenValue(storage: ChunkedStorage, place: number[]): Uint8Array {
    const { start } = this.slabOf(place, storage.chunkShape);
    const value = Buffer.from(bytesOf(this.byLibrary({ start, count: start.map(() => 1) })));
    return storage.littleEndian ? value : value.reverse();
  }

  private chunked(storage: ChunkedStorage): Chunks {
    const { chunkShape, isShuffled, timesDeflated, find } = storage;
    const length = valueCount(chunkShape) * this.valueBytes;
    ensure(length >= LEAST_CHUNK_BYTES && length <= MAX_ARRAY_BYTES, 'size of a chunk');
    const { descriptor } = this.file.source;
    const deflated = (place: number[]): Deflated | undefined => {
      const extent = timesDeflated > 0 ? find(place) : undefined;
      return (
        extent && { descriptor, extents: [extent], length, isDeflatedTwice: timesDeflated > 1 }
      );
    };
    let fill: Uint8Array | undefined;
    return {
      ...this.described('direct', chunkShape),
      isShuffled,
      deflated,
      unwritten: (place) => {
        if (find(place)) return undefined;
        fill ??= this.unwrittenValue(storage, place);
        return fill;
      },
      decode: (place, bytes) => {
        const stream = deflated(place);
        if (stream) return inflateInto(stream, [{ offset: 0, bytes }]);
        const extent = find(place);
        ensure(extent?.length === length, 'length of a chunk');
        this.readPlain(extent, bytes);
      },
    };
  }

  /** Its chunks are still decoded only once. Undefined if they are too large to hold. */
  private readonly throughLibrary = lazy((): ChunkedArray | undefined => {
    const { shape, valueBytes } = this;
    const stored = this.dataset.metadata.chunks ?? shape.map(() => 1);
    const unit = stored.map((size, axis) => Math.max(1, Math.min(size, shape[axis])));
    const chunkShape = pieceShape(shape, unit, valueBytes);
    if (valueCount(chunkShape) * valueBytes > MAX_ARRAY_BYTES) return undefined;
    return new ChunkedArray({
      ...this.described('library', chunkShape),
      decode: (place, bytes) => {
        const slab = this.slabOf(place, chunkShape);
        const values = bytesOf(this.byLibrary(slab));
        const chunk = { start: slab.start, count: chunkShape, bytes };
        if (values.length === bytes.length) copyBytes(values, bytes);
        else copyOverlap({ ...slab, bytes: values }, chunk, valueBytes);
      },
    });
  });

  read(slab?: Slab, allocate?: Allocate): StoredArray {
    const type = { name: this.type, bytes: this.valueBytes, littleEndian: true };
    if (this.direct) {
      const { array, littleEndian } = this.direct;
      try {
        return decodeValues(array.read(slab, allocate), { ...type, littleEndian });
      } catch (error) {
        if (error instanceof DamagedIndex) throw error;
        this.direct = undefined;
      }
    }
    const array = slab && this.throughLibrary();
    return array ? decodeValues(array.read(slab, allocate), type) : this.byLibrary(slab);
  }
}
