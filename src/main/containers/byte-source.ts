import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { threadId } from 'node:worker_threads';
import { FileError, messageOf } from '../../shared/model/errors';
import { noteReading } from './file-identity';

/** Random access to a file, so that a reader fetches only the ranges it needs. */
export interface ByteSource {
  path: string;
  size: number;
  /** For reading on another thread. */
  descriptor: number;
  /** Names this opening of the file among what the threads share. */
  key: string;
  /** Returns a buffer of its own, which the caller may change. */
  read(offset: number, length: number): Uint8Array;
  close(): void;
}

const SYSTEM_ERRORS: Record<string, string> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'part of the path is not a folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EBUSY: 'another program has it open',
  ENAMETOOLONG: 'its name is too long',
  ELOOP: 'its links lead in a circle',
  EIO: 'the disk reports a fault',
  EFBIG: 'the disk allows no file this large',
};

export function systemCause(error: unknown): string {
  return SYSTEM_ERRORS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
}

export function fileSystemError(path: string, error: unknown): FileError {
  return new FileError(path, systemCause(error));
}

let openings = 0;

/** No other thread makes the same. */
export function newKey(): string {
  return `${threadId}.${++openings}`;
}

/** Where some bytes lie in a file. */
export interface Extent {
  offset: number;
  length: number;
}

const input = Buffer.allocUnsafe(2 ** 20);

/** Up to the end of the file. Each piece is overwritten by the next. */
export function* filePieces(descriptor: number, extents: Extent[]): Generator<Buffer> {
  for (const { offset, length } of extents) {
    for (let done = 0, count = -1; done < length && count !== 0; done += count) {
      count = readSync(descriptor, input, 0, Math.min(input.length, length - done), offset + done);
      yield input.subarray(0, count);
    }
  }
}

/** `location` is where the bytes are, which for an unpacked archive is not the user's `path`. */
export function openByteSource(path: string, location = path, key = newKey()): ByteSource {
  let descriptor: number;
  try {
    // Without O_NONBLOCK, a named pipe would wait here for ever.
    descriptor = openSync(location, constants.O_RDONLY | constants.O_NONBLOCK);
  } catch (error) {
    throw fileSystemError(path, error);
  }
  const stats = fstatSync(descriptor);
  if (!stats.isFile()) {
    closeSync(descriptor);
    throw new FileError(path, stats.isDirectory() ? SYSTEM_ERRORS.EISDIR : 'not a regular file');
  }

  noteReading(location);

  function read(offset: number, length: number): Uint8Array {
    if (offset < 0 || length < 0 || offset + length > stats.size) {
      throw truncated(path, offset + length, stats.size);
    }
    const bytes = new Uint8Array(length);
    for (let done = 0; done < length; ) {
      const count = readSync(descriptor, bytes, done, length - done, offset + done);
      if (count === 0) throw truncated(path, offset + length, offset + done);
      done += count;
    }
    return bytes;
  }

  return {
    path,
    size: stats.size,
    descriptor,
    key,
    read,
    close: () => closeSync(descriptor),
  };
}

export function truncated(path: string, expected: number, actual: number): FileError {
  return new FileError(
    path,
    `the file is truncated or damaged: it refers to byte ${expected} but has only ${actual}. ` +
      'If it was downloaded, download it again',
  );
}
