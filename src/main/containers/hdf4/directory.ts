import { type ByteSource, truncated } from '../byte-source';
import { Cursor, damaged } from './cursor';

export const TAG = {
  unused: 1,
  linkedBlock: 20,
  compressed: 40,
  numberType: 106,
  olderDataGroup: 700,
  dimensions: 701,
  values: 702,
  labels: 704,
  units: 705,
  dataGroup: 720,
  calibration: 731,
  vdataHeader: 1962,
  vdataRecords: 1963,
  vgroup: 1965,
} as const;

const SPECIAL_BIT = 0x4000;
const USER_TAG_BIT = 0x8000;
const ENTRY_BYTES = 12;

export interface Entry {
  tag: number;
  ref: number;
  offset: number;
  length: number;
  /** The bytes are a header that says where and how the data are stored. */
  special: boolean;
}

/** Where each element, named by tag and reference number, lies in the file. */
export class Directory {
  readonly path: string;
  private readonly entries = new Map<number, Entry>();

  constructor(readonly source: ByteSource) {
    this.path = source.path;
    let bytesLeft = source.size;
    for (let offset = 4; offset !== 0; ) {
      const header = new Cursor(this.path, source.read(offset, 6));
      const blockBytes = header.u16() * ENTRY_BYTES;
      bytesLeft -= 6 + blockBytes;
      const block = new Cursor(this.path, source.read(offset + 6, blockBytes));
      if (bytesLeft < 0) throw damaged(this.path, 'its directory runs in a circle');
      while (block.remaining > 0) this.add(block);
      offset = header.i32();
    }
  }

  private add(block: Cursor): void {
    const [rawTag, ref] = block.u16List(2);
    const offset = block.i32();
    const length = block.i32();
    if (rawTag === TAG.unused) return;
    const special = (rawTag & (USER_TAG_BIT | SPECIAL_BIT)) === SPECIAL_BIT;
    const tag = special ? rawTag & ~SPECIAL_BIT : rawTag;
    if (offset + length > this.source.size) {
      throw truncated(this.path, offset + length, this.source.size);
    }
    // -1 for both marks an element that was declared and never written.
    const place = offset === -1 && length === -1 ? { offset: 0, length: 0 } : { offset, length };
    this.entries.set(tag * 0x10000 + ref, { tag, ref, special, ...place });
  }

  find(tag: number, ref: number): Entry | undefined {
    return this.entries.get(tag * 0x10000 + ref);
  }

  require(tag: number, ref: number): Entry {
    const entry = this.find(tag, ref);
    if (!entry) throw damaged(this.path, `element ${tag}/${ref} is missing`);
    return entry;
  }

  withTag(tag: number): Entry[] {
    return [...this.entries.values()].filter((entry) => entry.tag === tag);
  }

  /** The entry's own bytes; for a special element, that is its header. */
  cursor(entry: Entry): Cursor {
    return new Cursor(this.path, this.source.read(entry.offset, entry.length));
  }
}
