/** The temporary file that packed bytes go to, and the limits on how far they may grow. */
import { closeSync, openSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FileError } from '../../../shared/model/errors';
import { systemCause } from '../byte-source';
import { withScratchFolder } from '../scratch';

export const MAX_UNPACKED_BYTES = 2 ** 32;
/** Only a run of one byte shrinks further; a mostly empty grid reaches about 200. */
const MAX_RATIO = 500;
/** Below this size any ratio is harmless. */
const SMALL_BYTES = 2 ** 26;

export type Write = (piece: Uint8Array) => void;

/** Is told, as they grow, how many bytes have come out of how many. It throws past a limit. */
export type CheckGrowth = (unpackedBytes: number, packedBytes: number) => void;

export function checkRatio(path: string, unpackedBytes: number, packedBytes: number): void {
  if (unpackedBytes <= Math.max(SMALL_BYTES, MAX_RATIO * packedBytes)) return;
  throw new FileError(
    path,
    `it unpacks to over ${MAX_RATIO} times its size, which is the limit. If it is sound, unpack it first`,
  );
}

/** `earlierRatio` is that of the packing around this one, so that two layers get no more than one. */
export function growthLimit(path: string, earlierRatio: number): CheckGrowth {
  return (unpackedBytes, packedBytes) => {
    checkRatio(path, unpackedBytes, packedBytes / earlierRatio);
    if (unpackedBytes <= MAX_UNPACKED_BYTES) return;
    throw new FileError(
      path,
      'it unpacks to over 4 GiB, which is the limit. If it is sound, unpack it first',
    );
  };
}

/** The file that `fill` writes lasts for as long as `open` keeps it open. */
export function withUnpacked<T>(
  path: string,
  fill: (write: Write) => Promise<void> | void,
  open: (location: string) => Promise<T> | T,
): Promise<T> {
  function refuse(error: unknown): never {
    throw new FileError(path, `it could not be unpacked into ${tmpdir()}: ${systemCause(error)}`);
  }
  function orRefuse<Result>(step: () => Result): Result {
    try {
      return step();
    } catch (error) {
      return refuse(error);
    }
  }
  return withScratchFolder(async (folder) => {
    const location = join(folder, 'unpacked');
    const descriptor = orRefuse(() => openSync(location, 'w'));
    try {
      await fill((piece) => orRefuse(() => writeFileSync(descriptor, piece)));
    } finally {
      closeSync(descriptor);
    }
    return open(location);
  }, refuse);
}
