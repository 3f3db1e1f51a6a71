import { lazy } from '../../../shared/model/lazy';
import {
  type Allocate,
  type Attributes,
  checkArraySize,
  type Dataset,
  type Slab,
  type StoredArray,
  valueCount,
} from '../container';
import { decodeValues, type NumberType } from '../decode-values';
import { numberAttribute } from '../lookup';
import { copyOverlap, wholeSlab } from '../slab';
import { chunkedArray, readChunkedLayout } from './chunked';
import { CompressedArray } from './compressed-array';
import { damaged } from './cursor';
import type { Directory, Entry } from './directory';
import { type Element, isChunked, openElement } from './elements';
import { unwrittenValues } from './number-types';

/** A scientific data set, as either of HDF4's two schemes describes it. */
export interface ArrayDescription {
  name: string;
  shape: number[];
  dimensions?: string[];
  /** The first dimension grows; its size follows from the length of the data. */
  unlimited: boolean;
  type: NumberType;
  attributes: Attributes;
  values?: Entry;
}

function readRows(element: Element, shape: number[], valueBytes: number, slab: Slab): Uint8Array {
  if (shape.length === 0) return element.read(0, valueBytes);
  const rowBytes = valueCount(shape.slice(1)) * valueBytes;
  const bytes = element.read(slab.start[0] * rowBytes, slab.count[0] * rowBytes);
  const wantedBytes = valueCount(slab.count) * valueBytes;
  if (bytes.length === wantedBytes) return bytes;
  const rows = {
    start: shape.map((_, axis) => (axis === 0 ? slab.start[0] : 0)),
    count: [slab.count[0], ...shape.slice(1)],
    bytes,
  };
  const target = { ...slab, bytes: new Uint8Array(wantedBytes) };
  copyOverlap(rows, target, valueBytes);
  return target.bytes;
}

export function openArray(directory: Directory, description: ArrayDescription): Dataset {
  const { name, type, attributes, values } = description;
  const chunked = values && isChunked(directory, values) && readChunkedLayout(directory, values);
  const element = values && !chunked ? openElement(directory, values) : undefined;

  const shape = [...description.shape];
  if (description.unlimited) {
    const rowBytes = valueCount(shape.slice(1)) * type.bytes;
    shape[0] = chunked ? chunked.shape[0] : Math.floor((element?.length ?? 0) / rowBytes);
  }
  if (!shape.every((size) => Number.isInteger(size) && size >= 0)) {
    throw damaged(directory.path, `"${name}" has the shape ${shape.join(' × ')}`);
  }

  function storageFitsShape(): boolean {
    if (chunked) return chunked.valueBytes === type.bytes && `${chunked.shape}` === `${shape}`;
    return (
      !element?.length || description.unlimited || element.length === valueCount(shape) * type.bytes
    );
  }

  const inChunks = chunked && lazy(() => chunkedArray(directory, chunked));
  const isCompressed = element?.stream && element.length > 0 && shape.length > 0;
  const compressed =
    isCompressed &&
    lazy(
      () => new CompressedArray(directory, element, `element ${values?.offset}`, shape, type.bytes),
    );

  function read(slab?: Slab, allocate?: Allocate): StoredArray {
    const count = valueCount(slab?.count ?? shape);
    checkArraySize(directory.path, `"${name}"`, count * type.bytes);
    if (!storageFitsShape()) {
      throw damaged(directory.path, `the data of "${name}" do not match its shape and type`);
    }
    if (inChunks) return decodeValues(inChunks().read(slab, allocate), type);
    if (compressed && slab) return decodeValues(compressed().read(slab, allocate), type);
    if (!element?.length)
      return unwrittenValues(type, count, numberAttribute(attributes, '_FillValue'));
    return decodeValues(readRows(element, shape, type.bytes, slab ?? wholeSlab(shape)), type);
  }

  const readAhead: Dataset['readAhead'] =
    compressed && storageFitsShape()
      ? (planes, unchecked) => compressed().readAhead(planes, unchecked)
      : undefined;
  const chunks = chunked ? chunked.chunkShape : undefined;
  return {
    name,
    shape,
    dimensions: description.dimensions,
    chunks,
    type: type.name,
    attributes,
    read,
    readAhead,
  };
}
