import { crc32 } from 'node:zlib';
import { PNG } from 'pngjs';

/** The signature and the header chunk. */
const HEADER_BYTES = 33;
const INCHES_PER_METRE = 39.3701;

/** `colours` are red, green, blue and alpha of each pixel. */
export function pngAddress(colours: Uint8Array, width: number, height: number): string {
  const image = Object.assign(new PNG(), { width, height, data: Buffer.from(colours.buffer) });
  const bytes = PNG.sync.write(image, { filterType: 2, deflateLevel: 6, deflateStrategy: 0 });
  return `data:image/png;base64,${bytes.toString('base64')}`;
}

function chunk(type: string, content: Buffer): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), content, Buffer.alloc(4)]);
  bytes.writeUInt32BE(content.length);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

/** With its size on paper, and texts by their keywords. */
export function withMetadata(png: Uint8Array, dpi: number, texts: Record<string, string>): Buffer {
  const density = Buffer.of(0, 0, 0, 0, 0, 0, 0, 0, 1);
  for (const at of [0, 4]) density.writeUInt32BE(Math.round(dpi * INCHES_PER_METRE), at);
  return Buffer.concat([
    png.subarray(0, HEADER_BYTES),
    chunk('pHYs', density),
    ...Object.entries(texts).map(([keyword, text]) =>
      chunk('iTXt', Buffer.from(`${keyword}\0\0\0\0\0${text}`)),
    ),
    png.subarray(HEADER_BYTES),
  ]);
}
