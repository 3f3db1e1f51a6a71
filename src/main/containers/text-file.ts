import { FileError } from '../../shared/errors';
import { openByteSource } from './byte-source';

/** Windows tools write UTF-16, mostly with a byte-order mark; without one, its zeros show it. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

/** Reads UTF-8 or UTF-16 and drops the byte-order mark. */
export function readTextFile(path: string, maxBytes: number): string {
  const source = openByteSource(path);
  try {
    if (source.size > maxBytes) {
      throw new FileError(path, `it has ${source.size} bytes; the limit here is ${maxBytes}`);
    }
    const bytes = source.read(0, source.size);
    return new TextDecoder(encodingOf(bytes)).decode(bytes);
  } finally {
    source.close();
  }
}
