import { copyBytes } from '../../kernels/workspace';
import { ChunkedArray } from '../chunks/chunked-array';
import { checkArraySize, MAX_RANK, valueCount } from '../container';
import { readNumbers } from '../lookup';
import { filledBytes } from '../slab';
import { damaged } from './cursor';
import type { Directory, Entry } from './directory';
import { openElement } from './elements';
import { readVdata } from './vdata';

interface ChunkedLayout {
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

/** The tag and reference of each chunk that was written, by its place. */
function readChunkTable(directory: Directory, layout: ChunkedLayout): Map<string, number[]> {
  const rank = layout.chunkShape.length;
  const [origins, tags, refs] = readVdata(directory, layout.tableRef).columns.map((column) =>
    readNumbers(column),
  );
  if (!refs || origins.length !== refs.length * rank) {
    throw damaged(directory.path, 'a chunk table does not match its array');
  }
  // Origins count chunks, not values.
  const placeOf = (chunk: number): string =>
    `${origins.subarray(chunk * rank, (chunk + 1) * rank)}`;
  return new Map(Array.from(refs, (ref, chunk) => [placeOf(chunk), [tags[chunk], ref]]));
}

export function chunkedArray(directory: Directory, layout: ChunkedLayout): ChunkedArray {
  const { shape, chunkShape, valueBytes } = layout;
  checkArraySize(directory.path, 'a chunk', valueCount(chunkShape) * valueBytes);
  const table = readChunkTable(directory, layout);
  return new ChunkedArray({
    key: `${directory.source.key} chunks ${layout.tableRef} ${shape} ${chunkShape} ${valueBytes}`,
    shape,
    chunkShape,
    valueBytes,
    decode(place, bytes) {
      const [tag, ref] = table.get(`${place}`) ?? [];
      const element = ref === undefined ? ref : openElement(directory, directory.require(tag, ref));
      // Chunks at the edge are stored at full size.
      const stored = element?.length
        ? element.read(0, bytes.length)
        : filledBytes(bytes.length, layout.fill);
      copyBytes(stored, bytes);
    },
  });
}
