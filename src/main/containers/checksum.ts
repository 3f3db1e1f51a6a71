import { createHash } from 'node:crypto';
import { openByteSource } from './byte-source';

const PIECE_BYTES = 2 ** 22;

export function fileSha256(path: string): string {
  const source = openByteSource(path);
  try {
    const hash = createHash('sha256');
    for (let offset = 0; offset < source.size; offset += PIECE_BYTES) {
      hash.update(source.read(offset, Math.min(PIECE_BYTES, source.size - offset)));
    }
    return hash.digest('hex');
  } finally {
    source.close();
  }
}
