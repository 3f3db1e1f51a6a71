import type { Attributes } from '../../shared/api/session';
import { FileError } from '../../shared/model/errors';
import type { Confirm } from '../../shared/model/products';
import type { TextFile } from './text-file';

export const ARRAY_TYPES = {
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int64: BigInt64Array,
  uint64: BigUint64Array,
  float32: Float32Array,
  float64: Float64Array,
  char: Uint8Array,
} as const;

export type ValueType = keyof typeof ARRAY_TYPES;

export type NumberArray =
  | Int8Array
  | Uint8Array
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array;

export type StoredArray = NumberArray | BigInt64Array | BigUint64Array;

export type { Attributes };
export type AttributeValue = Attributes[string];

/** A rectangular part of an array, with one entry per dimension. */
export interface Slab {
  start: number[];
  count: number[];
}

export type Allocate = (bytes: number) => Uint8Array;

export interface Dataset {
  /** With its groups, if any: "geophysical_data/sst". */
  name: string;
  shape: number[];
  /** Their names, where the file gives any. */
  dimensions?: string[];
  /** The shape of the pieces that are stored and compressed apart. */
  chunks?: number[];
  /** `other` is text of varying length, records and the like, which `read` refuses. */
  type: ValueType | 'other';
  attributes: Attributes;
  /** Its valid range is written as floats. */
  hasFloatLimits?: boolean;
  /**
   * Unscaled values, row-major. The chunks under a slab are kept for the next one; a read of the
   * whole keeps none. It may put the values in memory from `allocate`.
   */
  read(slab?: Slab, allocate?: Allocate): StoredArray;
  /**
   * Of an array that is one deflate stream: offers the pool the decoding of these planes, or of all.
   * With `unchecked`, a `read` does not wait for the checksum at the end of the stream.
   */
  readAhead?(planes?: number[], unchecked?: boolean): Confirm;
  /** On arrays of strings only. */
  readText?(): string[];
}

/** An HDF4 Vdata. Each column has the shape records × values per record. */
export interface Table {
  name: string;
  records: number;
  columns: Dataset[];
}

export interface Group {
  name: string;
  attributes: Attributes;
  /** Those directly in it. HDF-EOS2 swaths reuse names, so only this tells their fields apart. */
  datasets: Dataset[];
}

/** A file as named arrays, with no knowledge of what they mean. */
export interface Container {
  path: string;
  format: string;
  attributes: Attributes;
  datasets: Dataset[];
  tables: Table[];
  /** Of HDF5 groups and HDF-EOS2 swaths. */
  groups?: Group[];
  /** A text file has this instead of data sets. */
  text?: TextFile;
  /** What the file holds and these arrays or this text do not. */
  warnings?: string[];
  close(): void;
}

/** The largest array read in one piece. A whole MODIS L1b radiance cube takes 88 MB. */
export const MAX_ARRAY_BYTES = 2 ** 30;

export const MAX_RANK = 32;

export function valueCount(shape: number[]): number {
  return shape.reduce((product, size) => product * size, 1);
}

export function checkArraySize(path: string, what: string, bytes: number): void {
  if (bytes >= 0 && bytes <= MAX_ARRAY_BYTES) return;
  throw new FileError(path, `${what} declares ${bytes} bytes; the limit for one array is 1 GiB`);
}
