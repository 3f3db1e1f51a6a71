import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { FileError, messageOf } from '../../../shared/model/errors';
import type { ByteSource } from '../byte-source';
import type { CheckGrowth, Write } from './unpacked-file';

const PIECE_BYTES = 2 ** 20;

function* piecesOf({ size, read }: ByteSource): Generator<Uint8Array> {
  for (let offset = 0; offset < size; offset += PIECE_BYTES)
    yield read(offset, Math.min(PIECE_BYTES, size - offset));
}

export async function gunzip(source: ByteSource, write: Write, check: CheckGrowth): Promise<void> {
  const stream = createGunzip({ chunkSize: PIECE_BYTES });
  let bytes = 0;
  let refusal: unknown;
  try {
    await pipeline(piecesOf(source), stream, async (pieces: AsyncIterable<Buffer>) => {
      for await (const piece of pieces) {
        bytes += piece.length;
        try {
          check(bytes, stream.bytesWritten);
          write(piece);
        } catch (error) {
          // The pipeline would report only that it was aborted.
          refusal = error;
          throw error;
        }
      }
    });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (refusal || !code?.startsWith('Z_')) throw refusal ?? error;
    const cause = code === 'Z_BUF_ERROR' ? 'truncated' : 'corrupt';
    throw new FileError(source.path, `the gzip archive is ${cause} (${messageOf(error)})`);
  }
}
