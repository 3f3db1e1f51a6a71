import { createReadStream, createWriteStream, rmSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { FileError, isInputError, messageOf } from '../../shared/model/errors';
import type { ByteSource } from './byte-source';

const MAX_UNPACKED_BYTES = 2 ** 32;
/** Only a run of one byte shrinks further; a mostly empty grid reaches about 200. */
const MAX_RATIO = 500;
/** Below this size any ratio is harmless. */
const SMALL_BYTES = 2 ** 26;
const PIECE_BYTES = 2 ** 20;

async function unpack({ path }: ByteSource, target: string): Promise<void> {
  const gunzip = createGunzip({ chunkSize: PIECE_BYTES });

  async function* withinLimits(pieces: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
    let bytes = 0;
    for await (const piece of pieces) {
      bytes += piece.length;
      if (
        bytes > MAX_UNPACKED_BYTES ||
        bytes > Math.max(SMALL_BYTES, MAX_RATIO * gunzip.bytesWritten)
      ) {
        throw new FileError(
          path,
          `it unpacks to over 4 GiB or over ${MAX_RATIO} times its size, which is the limit. If it is sound, unpack it with gunzip`,
        );
      }
      yield piece;
    }
  }

  try {
    await pipeline(createReadStream(path), gunzip, withinLimits, createWriteStream(target));
  } catch (error) {
    if (isInputError(error)) throw error;
    const fromZlib = (error as NodeJS.ErrnoException).code?.startsWith('Z_');
    const cause = fromZlib
      ? 'the gzip archive is truncated or corrupt'
      : `it could not be unpacked into ${tmpdir()}`;
    throw new FileError(path, `${cause} (${messageOf(error)})`);
  }
}

/** Unpacks to a temporary file, which lasts for as long as `open` keeps it open. */
export async function withUnpacked<T>(
  source: ByteSource,
  open: (path: string) => Promise<T>,
): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'swathscope-'));
  try {
    await unpack(source, join(folder, 'unpacked'));
    return await open(join(folder, 'unpacked'));
  } finally {
    // Windows may refuse while the file is open.
    await rm(folder, { recursive: true }).catch(() => {
      process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
    });
  }
}
