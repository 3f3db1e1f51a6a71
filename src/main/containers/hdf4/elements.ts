import { UnsupportedError } from '../../../shared/model/errors';
import type { Extent } from '../byte-source';
import { checkArraySize } from '../container';
import { DEFLATE, decompress } from './codecs';
import { type Cursor, damaged } from './cursor';
import { type Directory, type Entry, TAG } from './directory';

const KIND = { linked: 1, external: 2, compressed: 3, chunked: 5 } as const;
/** Real files reach two: compressed bytes held in linked blocks. */
const MAX_NESTING = 4;

/** An element's data as one run of bytes, however it is stored. */
export interface Element {
  length: number;
  /** Returns bytes of its own, which the caller may change. */
  read(offset: number, length: number): Uint8Array;
  /** Where its bytes lie in the file, if they lie there as they are. */
  extents?: Extent[];
  /** Set on a compressed one. It gives where its stream lies in the file, if that is deflate's. */
  stream?(): Extent[] | undefined;
}

interface Block {
  /** Absent for a block that was never written and reads as zeros. */
  entry?: Entry;
  length: number;
}

function listBlocks(directory: Directory, header: Cursor, totalLength: number): Block[] {
  const blockLength = header.i32();
  const slots = header.i32();
  const blocks: Block[] = [];
  const visited = new Set<number>();
  let covered = 0;
  for (let tableRef = header.u16(); covered < totalLength; ) {
    if (tableRef === 0 || visited.has(tableRef) || blockLength <= 0) {
      throw damaged(directory.path, 'a chain of linked blocks is broken');
    }
    visited.add(tableRef);
    const table = directory.cursor(directory.require(TAG.linkedBlock, tableRef));
    tableRef = table.u16();
    for (let slot = 0; slot < slots && covered < totalLength; slot++) {
      const ref = table.u16();
      const entry = ref === 0 ? undefined : directory.require(TAG.linkedBlock, ref);
      // Only the first block has a length of its own.
      const length = blocks.length === 0 && entry ? entry.length : blockLength;
      blocks.push({ entry, length });
      covered += length;
    }
  }
  return blocks;
}

function linkedElement(directory: Directory, header: Cursor): Element {
  const totalLength = header.i32();
  const blocks = listBlocks(directory, header, totalLength);

  function read(offset: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    let blockStart = 0;
    for (const block of blocks) {
      const from = Math.max(offset, blockStart);
      const to = Math.min(offset + length, blockStart + block.length);
      if (block.entry && from < to) {
        if (to - blockStart > block.entry.length) {
          throw damaged(directory.path, 'a linked block is too short');
        }
        const piece = directory.source.read(block.entry.offset + from - blockStart, to - from);
        bytes.set(piece, from - offset);
      }
      blockStart += block.length;
    }
    return bytes;
  }

  const extents = blocks.flatMap(({ entry, length }) =>
    entry && entry.length >= length ? { offset: entry.offset, length } : [],
  );
  return {
    length: totalLength,
    read,
    extents: extents.length === blocks.length ? extents : undefined,
  };
}

function compressedElement(directory: Directory, header: Cursor, depth: number): Element {
  header.skip(2); // version
  const totalLength = header.i32();
  const [ref, , coder] = header.u16List(3);
  const openPacked = (): Element =>
    openElement(directory, directory.require(TAG.compressed, ref), depth + 1);

  function read(offset: number, length: number): Uint8Array {
    checkArraySize(directory.path, 'a compressed element', totalLength);
    const packed = openPacked();
    const bytes = decompress(directory.path, coder, packed.read(0, packed.length), totalLength);
    return length === totalLength ? bytes : new Uint8Array(bytes.subarray(offset, offset + length));
  }

  const stream = (): Extent[] | undefined => (coder === DEFLATE ? openPacked().extents : undefined);
  return { length: totalLength, read, stream };
}

function storedElement(directory: Directory, entry: Entry, depth: number): Element {
  if (!entry.special) {
    return {
      length: entry.length,
      extents: [{ offset: entry.offset, length: entry.length }],
      read: (offset, length) => directory.source.read(entry.offset + offset, length),
    };
  }
  if (depth > MAX_NESTING) throw damaged(directory.path, 'its elements nest too deeply');
  const header = directory.cursor(entry);
  const kind = header.u16();
  if (kind === KIND.linked) return linkedElement(directory, header);
  if (kind === KIND.compressed) return compressedElement(directory, header, depth);
  if (kind !== KIND.external) throw damaged(directory.path, `unknown kind of element ${kind}`);
  return {
    length: header.i32(),
    read: () => {
      // The file would choose which other file we open.
      throw new UnsupportedError(
        directory.path,
        'external elements (data in another file) are not read',
      );
    },
  };
}

export function openElement(directory: Directory, entry: Entry, depth = 0): Element {
  const element = storedElement(directory, entry, depth);

  function read(offset: number, length: number): Uint8Array {
    checkArraySize(directory.path, 'an element', length);
    if (offset + length > element.length) {
      throw damaged(directory.path, `an element has ${element.length} of ${offset + length} bytes`);
    }
    return element.read(offset, length);
  }

  return { ...element, read };
}

export function isChunked(directory: Directory, entry: Entry): boolean {
  return entry.special && directory.cursor(entry).u16() === KIND.chunked;
}
