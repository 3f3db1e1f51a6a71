/**
 * One band of 32-bit floats as a deflated TIFF (revision 6.0). The writer of geotiff.js has room
 * for 1,000 bytes of tags, which is too little for provenance, and does not compress.
 */
import { deflateSync } from 'node:zlib';
import { range } from 'd3-array';

/** The type of each follows from that of its array. */
export type Tags = Record<number, string | Uint16Array | Uint32Array | Float64Array>;

const ROWS_PER_STRIP = 64;
const [HEADER_BYTES, ENTRY_BYTES] = [8, 12];
/** By the bytes of one value: ASCII, SHORT, LONG and DOUBLE. */
const TYPES: Record<number, number> = { 1: 2, 2: 3, 4: 4, 8: 12 };
const [DEFLATE, BLACK_IS_ZERO, FLOATS] = [8, 1, 3];

const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer =>
  Buffer.from(buffer, byteOffset, byteLength);

export function tiffOf(values: Float32Array, width: number, height: number, more: Tags): Buffer {
  const parts: Buffer[] = [Buffer.from('II*\0\0\0\0\0')];
  let size = HEADER_BYTES;
  /** Returns where it lies, which is at an even byte. */
  function append(bytes: Buffer): number {
    const offset = size;
    parts.push(bytes, Buffer.alloc(bytes.length % 2));
    size += bytes.length + (bytes.length % 2);
    return offset;
  }

  const strips = range(0, height, ROWS_PER_STRIP).map((row) =>
    deflateSync(bytesOf(values.subarray(row * width, (row + ROWS_PER_STRIP) * width))),
  );
  const tags: Tags = {
    256: Uint32Array.of(width),
    257: Uint32Array.of(height),
    258: Uint16Array.of(32),
    259: Uint16Array.of(DEFLATE),
    262: Uint16Array.of(BLACK_IS_ZERO),
    273: Uint32Array.from(strips, append),
    277: Uint16Array.of(1),
    278: Uint32Array.of(ROWS_PER_STRIP),
    279: Uint32Array.from(strips, ({ length }) => length),
    339: Uint16Array.of(FLOATS),
    ...more,
  };
  // Keys that are whole numbers come in rising order, as the tags must.
  const entries = Object.entries(tags).map(([tag, value]) => {
    const array = typeof value === 'string' ? Buffer.from(`${value}\0`) : value;
    const entry = Buffer.alloc(ENTRY_BYTES);
    entry.writeUInt16LE(Number(tag));
    entry.writeUInt16LE(TYPES[array.BYTES_PER_ELEMENT], 2);
    entry.writeUInt32LE(array.length, 4);
    if (array.byteLength <= 4) bytesOf(array).copy(entry, 8);
    else entry.writeUInt32LE(append(bytesOf(array)), 8);
    return entry;
  });
  parts[0].writeUInt32LE(size, 4);
  return Buffer.concat([
    ...parts,
    bytesOf(Uint16Array.of(entries.length)),
    ...entries,
    Buffer.alloc(4),
  ]);
}
