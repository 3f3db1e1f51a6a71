/** The version 1 B-tree, by which netCDF-4 and most HDF5 files find their chunks. */
import type { Extent } from '../byte-source';
import { ADDRESS_BYTES, bytesAt, ensure, type Hdf5File, longAt } from './structures';

const HEAD_BYTES = 8 + 2 * ADDRESS_BYTES;

interface Child {
  /** Of its first chunk, in values along each axis. */
  corner: number[];
  address: number;
  length: number;
}

interface TreeNode {
  level: number;
  children: Child[];
  /** All its chunks come before this. */
  end: number[];
}

function compare(first: number[], second: number[]): number {
  const axis = first.findIndex((at, one) => at !== second[one]);
  return axis < 0 ? 0 : first[axis] - second[axis];
}

/** The library would not notice this, and would read beyond the chunk's end. */
export class DamagedIndex extends Error {}

export interface ChunkLayout {
  chunkShape: number[];
  chunkBytes: number;
  /** The bits by which a chunk says that it is not compressed. */
  deflateMask: number;
}

function checkLength(key: Buffer, { chunkBytes, deflateMask }: ChunkLayout): void {
  const [length, skipped] = [key.readUInt32LE(0), key.readUInt32LE(4)];
  if ((skipped & deflateMask) === deflateMask && length !== chunkBytes) {
    throw new DamagedIndex(
      `its index of chunks is damaged: one that is not compressed has ${length} bytes, not ${chunkBytes}`,
    );
  }
}

/** The tree has no checksum, so all that can be checked is. */
function readNode(file: Hdf5File, address: number, layout: ChunkLayout): TreeNode {
  const { chunkShape } = layout;
  const head = bytesAt(file, address, HEAD_BYTES);
  ensure(head.toString('latin1', 0, 5) === 'TREE\x01', 'tree node');
  const count = head.readUInt16LE(6);
  // A key has a length, a mask of skipped filters, and a corner with one more axis, that of a value's bytes.
  const keyBytes = 8 + 8 * (chunkShape.length + 1);
  const entryBytes = keyBytes + ADDRESS_BYTES;
  const bytes = bytesAt(file, address + HEAD_BYTES, count * entryBytes + keyBytes);
  const cornerAt = (entry: number): number[] =>
    [...chunkShape, 0].map((_, axis) => longAt(bytes, entry * entryBytes + 8 + 8 * axis));
  for (let entry = 0; head[5] === 0 && entry < count; entry++)
    checkLength(bytes.subarray(entry * entryBytes), layout);
  const children = Array.from({ length: count }, (_, entry) => {
    const [at, corner] = [entry * entryBytes, cornerAt(entry)];
    ensure(bytes.readUInt32LE(at + 4) === 0, 'chunk that skips a filter');
    ensure(compare(corner, cornerAt(entry + 1)) < 0, 'order of chunks');
    const isAligned = chunkShape.every((size, axis) => corner[axis] % size === 0);
    ensure(isAligned && corner[chunkShape.length] === 0, 'corner of a chunk');
    return { corner, address: longAt(bytes, at + keyBytes), length: bytes.readUInt32LE(at) };
  });
  return { level: head[5], children, end: cornerAt(count) };
}

/** Returns a function that finds a chunk by its place, reading only the nodes on the way to it. */
export function chunkTree(
  file: Hdf5File,
  root: number,
  layout: ChunkLayout,
): (place: number[]) => Extent | undefined {
  const nodes = new Map<number, TreeNode>();

  function find(address: number, corner: number[], level?: number): Extent | undefined {
    const node = nodes.get(address) ?? readNode(file, address, layout);
    nodes.set(address, node);
    ensure(level === undefined || node.level === level, 'level of a tree node');
    const child = node.children.findLast((one) => compare(one.corner, corner) <= 0);
    if (!child || compare(corner, node.end) >= 0) return undefined;
    if (node.level > 0) return find(child.address, corner, node.level - 1);
    const isIt = compare(child.corner, corner) === 0;
    return isIt ? { offset: file.start + child.address, length: child.length } : undefined;
  }

  return (place) => find(root, [...place.map((at, axis) => at * layout.chunkShape[axis]), 0]);
}
