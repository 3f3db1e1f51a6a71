import { checkArraySize, MAX_RANK, type Slab, valueCount } from '../container';
import { readNumbers } from '../lookup';
import { copyOverlap, filledBytes, intersection } from '../slab';
import { damaged } from './cursor';
import type { Directory, Entry } from './directory';
import { openElement } from './elements';
import { readVdata } from './vdata';

export interface ChunkedLayout {
  shape: number[];
  chunkShape: number[];
  valueBytes: number;
  tableRef: number;
  /** Stands in for chunks that were never written. */
  fill: Uint8Array;
}

export function readChunkedLayout(directory: Directory, entry: Entry): ChunkedLayout {
  const header = directory.cursor(entry);
  header.skip(19); // kind, header length, version, flags, value counts
  const valueBytes = header.i32();
  const [, tableRef] = header.u16List(4);
  const rank = header.i32();
  if (rank < 1 || rank > MAX_RANK) throw damaged(directory.path, `an array has rank ${rank}`);
  const shape: number[] = [];
  const chunkShape: number[] = [];
  for (let axis = 0; axis < rank; axis++) {
    header.skip(4); // flags
    shape.push(header.i32());
    chunkShape.push(header.i32());
  }
  if (chunkShape.some((size) => size < 1)) throw damaged(directory.path, 'a chunk has no size');
  return { shape, chunkShape, valueBytes, tableRef, fill: header.bytes(header.i32()) };
}

/** Decodes only the chunks that the slab touches. */
export function readChunks(directory: Directory, layout: ChunkedLayout, slab: Slab): Uint8Array {
  const { chunkShape, valueBytes } = layout;
  const chunkBytes = valueCount(chunkShape) * valueBytes;
  checkArraySize(directory.path, 'a chunk', chunkBytes);
  const [origins, tags, refs] = readVdata(directory, layout.tableRef).columns.map((column) =>
    readNumbers(column),
  );
  if (!refs || origins.length !== refs.length * chunkShape.length) {
    throw damaged(directory.path, 'a chunk table does not match its array');
  }
  const target = { ...slab, bytes: filledBytes(valueCount(slab.count) * valueBytes, layout.fill) };
  for (let chunk = 0; chunk < refs.length; chunk++) {
    // Origins count chunks, not values. Chunks at the edge are stored at full size.
    const start = chunkShape.map((size, axis) => origins[chunk * chunkShape.length + axis] * size);
    const place = { start, count: chunkShape };
    if (!intersection(place, slab)) continue;
    const element = openElement(directory, directory.require(tags[chunk], refs[chunk]));
    if (element.length === 0) continue;
    copyOverlap({ ...place, bytes: element.read(0, chunkBytes) }, target, valueBytes);
  }
  return target.bytes;
}
