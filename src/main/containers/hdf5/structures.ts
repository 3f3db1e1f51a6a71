/** Reading HDF5's own structures. Whatever is unexpected throws, and the library then takes over. */
import type { ByteSource } from '../byte-source';

export interface Hdf5File {
  source: ByteSource;
  /** Of the superblock. Addresses count from here. */
  start: number;
}

export const ADDRESS_BYTES = 8;

export function ensure(holds: unknown, what: string): asserts holds {
  if (!holds) throw new Error(`unexpected ${what}`);
}

export function bytesAt({ source, start }: Hdf5File, address: number, length: number): Buffer {
  return Buffer.from(source.read(start + address, length).buffer);
}

export const longAt = (bytes: Buffer, at: number): number => Number(bytes.readBigUInt64LE(at));

/** Undefined for the address that stands for none. */
export function addressAt(bytes: Buffer, at: number): number | undefined {
  return bytes.readBigInt64LE(at) === -1n ? undefined : longAt(bytes, at);
}

/** Nearly every file has addresses and lengths of 8 bytes, and only those are read here. */
export function ensureUsualSizes(file: Hdf5File): void {
  const superblock = bytesAt(file, 0, 16);
  const at = superblock[8] < 2 ? 13 : 9;
  ensure(superblock[at] === ADDRESS_BYTES && superblock[at + 1] === ADDRESS_BYTES, 'address size');
}

const CONTINUATION = 0x10;
const IS_SHARED = 2;
const MOST_BLOCKS = 1000;

interface HeaderFormat {
  /** Where its first messages lie. */
  first: { address: number; length: number };
  /** What comes before and after the messages of a continuation. */
  marginBytes: number;
  prefixBytes: number;
  prefixAt(bytes: Buffer, at: number): { type: number; length: number; flags: number };
}

function headerFormat(file: Hdf5File, address: number): HeaderFormat {
  const head = bytesAt(file, address, 36);
  if (head[0] === 1) {
    return {
      first: { address: address + 16, length: head.readUInt32LE(8) },
      marginBytes: 0,
      prefixBytes: 8,
      prefixAt: (bytes, at) => ({
        type: bytes.readUInt16LE(at),
        length: bytes.readUInt16LE(at + 2),
        flags: bytes[at + 4],
      }),
    };
  }
  ensure(head.toString('latin1', 0, 5) === 'OHDR\x02', 'object header');
  const flags = head[5];
  // Times and limits on attributes may come first.
  const sizeAt = 6 + (flags & 0x20 ? 16 : 0) + (flags & 0x10 ? 4 : 0);
  const sizeBytes = 1 << (flags & 3);
  const length = head.readUIntLE(sizeAt, Math.min(6, sizeBytes));
  return {
    first: { address: address + sizeAt + sizeBytes, length },
    marginBytes: 4,
    prefixBytes: flags & 4 ? 6 : 4,
    prefixAt: (bytes, at) => ({
      type: bytes[at],
      length: bytes.readUInt16LE(at + 1),
      flags: bytes[at + 3],
    }),
  };
}

/** An object's own messages, by type. The library has already checked the header's checksums. */
export function headerMessages(file: Hdf5File, address: number): Map<number, Buffer> {
  const { first, marginBytes, prefixBytes, prefixAt } = headerFormat(file, address);
  const [messages, blocks] = [new Map<number, Buffer>(), [first]];
  for (const block of blocks) {
    ensure(blocks.length < MOST_BLOCKS, 'chain of continuations');
    const bytes = bytesAt(file, block.address, block.length);
    for (let at = 0; at + prefixBytes <= bytes.length; ) {
      const { type, length, flags } = prefixAt(bytes, at);
      const body = bytes.subarray(at + prefixBytes, at + prefixBytes + length);
      if (type === CONTINUATION) {
        const next = longAt(body, 0) + marginBytes;
        blocks.push({ address: next, length: longAt(body, ADDRESS_BYTES) - 2 * marginBytes });
      } else if (!(flags & IS_SHARED) && !messages.has(type)) {
        messages.set(type, body);
      }
      at += prefixBytes + length;
    }
  }
  return messages;
}
