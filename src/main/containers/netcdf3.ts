/** netCDF classic, 64-bit offset and 64-bit data files, read by range. */
import { FileError } from '../../shared/model/errors';
import { shortestFloat32 } from '../../shared/model/format';
import { type ByteSource, truncated } from './byte-source';
import {
  ARRAY_TYPES,
  type Attributes,
  type Container,
  checkArraySize,
  type Dataset,
  MAX_RANK,
  type Slab,
  type StoredArray,
  type ValueType,
  valueCount,
} from './container';
import { decodeValues, type NumberType } from './decode-values';
import { copyOverlap, wholeSlab } from './slab';

/** By type code, from 1. */
const TYPES: ValueType[] = [
  'int8',
  'char',
  'int16',
  'int32',
  'float32',
  'float64',
  'uint8',
  'uint16',
  'uint32',
  'int64',
  'uint64',
];
const LIST_TAGS = { dimensions: 10, variables: 11, attributes: 12 };
const MAX_LIST_LENGTH = 100_000;
const MAX_HEADER_BYTES = 2 ** 24;

const padded = (bytes: number): number => Math.ceil(bytes / 4) * 4;

interface Variable {
  name: string;
  dimensionIds: number[];
  attributes: Attributes;
  hasFloatLimits: boolean;
  type: NumberType;
  offset: number;
}

/** Reads the header's big-endian fields in turn. Their widths depend on the version. */
class HeaderReader {
  private position = 4;
  private readonly version: number;

  constructor(private readonly source: ByteSource) {
    this.version = source.read(3, 1)[0];
  }

  damaged(cause: string): FileError {
    return new FileError(this.source.path, `damaged netCDF file: ${cause}`);
  }

  private bytes(length: number): Buffer {
    if (this.position + length > MAX_HEADER_BYTES)
      throw new FileError(
        this.source.path,
        'its netCDF header declares over 16 MiB, which is the limit',
      );
    const bytes = this.source.read(this.position, length);
    this.position += padded(length);
    return Buffer.from(bytes.buffer);
  }

  private integer(wide: boolean): number {
    return wide ? Number(this.bytes(8).readBigUInt64BE()) : this.bytes(4).readUInt32BE();
  }

  count(): number {
    return this.integer(this.version === 5);
  }

  name(): string {
    return this.bytes(this.count()).toString('utf8');
  }

  private type(): NumberType {
    const name = TYPES[this.integer(false) - 1];
    if (!name) throw this.damaged('unknown number type');
    return { name, bytes: ARRAY_TYPES[name].BYTES_PER_ELEMENT, littleEndian: false };
  }

  list<T>(kind: keyof typeof LIST_TAGS, item: () => T): T[] {
    const tag = this.integer(false);
    const length = this.count();
    if ((tag !== LIST_TAGS[kind] && (tag !== 0 || length !== 0)) || length > MAX_LIST_LENGTH) {
      throw this.damaged(`its list of ${kind} is broken`);
    }
    return Array.from({ length }, item);
  }

  /** The names of those that are floats are added to `floats`. */
  attributes(floats: string[] = []): Attributes {
    return Object.fromEntries(
      this.list('attributes', () => {
        const name = this.name();
        const type = this.type();
        const bytes = this.bytes(this.count() * type.bytes);
        if (type.name === 'char') return [name, bytes.toString('utf8').split('\0')[0]];
        if (type.name.startsWith('float')) floats.push(name);
        const numbers = [...decodeValues(bytes, type)].map(Number);
        const values = type.name === 'float32' ? numbers.map(shortestFloat32) : numbers;
        return [name, values.length === 1 ? values[0] : values];
      }),
    );
  }

  variable(): Variable {
    const name = this.name();
    const rank = this.count();
    if (rank > MAX_RANK) throw this.damaged(`"${name}" has rank ${rank}`);
    const dimensionIds = Array.from({ length: rank }, () => this.count());
    const floats: string[] = [];
    const attributes = this.attributes(floats);
    const hasFloatLimits = floats.some((key) => key.startsWith('valid_'));
    const type = this.type();
    this.count(); // its size, which overflows on large variables
    return {
      name,
      dimensionIds,
      attributes,
      hasFloatLimits,
      type,
      offset: this.integer(this.version > 1),
    };
  }
}

/** Reads each run of whole rows that the slab touches. `strides` are in bytes. */
function readSlab(
  source: ByteSource,
  { offset, type }: Variable,
  shape: number[],
  strides: number[],
  slab: Slab,
): Uint8Array {
  const target = { ...slab, bytes: new Uint8Array(valueCount(slab.count) * type.bytes) };
  if (shape.length === 0) return source.read(offset, type.bytes);
  if (target.bytes.length === 0) return target.bytes;
  // From this axis on the values lie together, unless records are interleaved with others.
  const together = (axis: number): boolean =>
    strides[axis] === valueCount(shape.slice(axis + 1)) * type.bytes;
  let axis = Math.max(0, shape.length - 2);
  if (!together(axis)) axis++;

  function visit(outer: number[]): void {
    if (outer.length < axis) {
      for (let at = 0; at < slab.count[outer.length]; at++)
        visit([...outer, slab.start[outer.length] + at]);
      return;
    }
    const start = shape.map((_, at) => outer[at] ?? (at === axis ? slab.start[at] : 0));
    const count = shape
      .map((size, at) => (at > axis ? size : 1))
      .map((size, at) => (at === axis ? slab.count[at] : size));
    const position = start.reduce((sum, index, at) => sum + index * strides[at], offset);
    copyOverlap(
      { start, count, bytes: source.read(position, valueCount(count) * type.bytes) },
      target,
      type.bytes,
    );
  }

  visit([]);
  return target.bytes;
}

export function openNetcdf3(source: ByteSource): Container {
  const header = new HeaderReader(source);
  const records = header.count();
  const dimensions = header.list('dimensions', () => ({
    name: header.name(),
    size: header.count(),
  }));
  const attributes = header.attributes();
  const variables = header.list('variables', () => header.variable());
  if (variables.some(({ dimensionIds }) => dimensionIds.some((id) => id >= dimensions.length))) {
    throw header.damaged('a variable has a dimension that does not exist');
  }

  const shapeOf = ({ dimensionIds }: Variable): number[] =>
    dimensionIds.map((id) => dimensions[id].size || records);
  const isRecord = ({ dimensionIds: [first] }: Variable): boolean => dimensions[first]?.size === 0;
  // Records of all such variables take turns, each padded unless it is the only one.
  const recordSizes = variables
    .filter(isRecord)
    .map((one) => valueCount(shapeOf(one).slice(1)) * one.type.bytes);
  const recordBytes = recordSizes.reduce(
    (sum, size) => sum + (recordSizes.length > 1 ? padded(size) : size),
    0,
  );

  function dataset(variable: Variable): Dataset {
    const { name, type, offset } = variable;
    const shape = shapeOf(variable);
    const strides = shape.map((_, axis) => valueCount(shape.slice(axis + 1)) * type.bytes);
    if (isRecord(variable)) strides[0] = recordBytes;
    // The C library would read the missing end of a file as zeros.
    const end = shape.reduce(
      (sum, size, axis) => sum + (size - 1) * strides[axis],
      offset + type.bytes,
    );
    if (valueCount(shape) > 0 && end > source.size) throw truncated(source.path, end, source.size);

    function read(slab = wholeSlab(shape)): StoredArray {
      checkArraySize(source.path, `"${name}"`, valueCount(slab.count) * type.bytes);
      return decodeValues(readSlab(source, variable, shape, strides, slab), type);
    }

    const names = variable.dimensionIds.map((id) => dimensions[id].name);
    return {
      name,
      shape,
      dimensions: names,
      type: type.name,
      attributes: variable.attributes,
      hasFloatLimits: variable.hasFloatLimits,
      read,
    };
  }

  return {
    path: source.path,
    format: 'netCDF-3',
    attributes,
    datasets: variables.map(dataset),
    tables: [],
    close: source.close,
  };
}
