import type { Confirm } from '../../../shared/model/products';
import {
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
import { readChunkedLayout, readChunks } from './chunked';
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

  function read(slab: Slab = wholeSlab(shape)): StoredArray {
    const count = valueCount(slab.count);
    checkArraySize(directory.path, `"${name}"`, count * type.bytes);
    if (!storageFitsShape()) {
      throw damaged(directory.path, `the data of "${name}" do not match its shape and type`);
    }
    if (chunked) return decodeValues(readChunks(directory, chunked, slab), type);
    if (element?.length) return decodeValues(readRows(element, shape, type.bytes, slab), type);
    return unwrittenValues(type, count, numberAttribute(attributes, '_FillValue'));
  }

  function readAhead(slabs: Slab[], unchecked = false): Confirm | undefined {
    const rowBytes = valueCount(shape.slice(1)) * type.bytes;
    const parts = slabs.map(({ start, count }) => ({
      offset: start[0] * rowBytes,
      length: count[0] * rowBytes,
    }));
    return storageFitsShape() ? element?.readAhead?.(parts, unchecked) : undefined;
  }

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
