import { randomBytes } from 'node:crypto';
import { mkdirSync, statSync } from 'node:fs';
import {
  access,
  appendFile,
  chmod,
  constants,
  realpath,
  rename,
  stat,
  writeFile,
} from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { FileError, isInputError } from '../../shared/model/errors';
import { fileSystemError } from '../containers/byte-source';
import { hdf5Cause } from '../containers/hdf5/library';
import { heedSignals, removedAfter } from '../containers/scratch';

/** On Windows, a virus scanner or an indexer holds a new file for a moment. */
const HELD = ['EPERM', 'EACCES', 'EBUSY'];
const RETRY_WAITS_MS = [20, 50, 100, 200, 400, 800, 1500, 2000];
const TRIAL_BYTES = 2 ** 22;

const codeOf = (error: unknown): unknown => (error as NodeJS.ErrnoException | undefined)?.code;

export async function renamePatiently(from: string, to: string): Promise<void> {
  for (const waitMs of RETRY_WAITS_MS) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!HELD.includes(String(codeOf(error)))) throw error;
      await setTimeout(waitMs);
    }
  }
  await rename(from, to);
}

/** One level at a time: made in one step, a folder on a read-only disk is reported as missing. */
export function makeFolder(path: string): void {
  try {
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) return;
    if (dirname(path) !== path) makeFolder(dirname(path));
    mkdirSync(path);
  } catch (error) {
    if (isInputError(error)) throw error;
    if (codeOf(error) !== 'EEXIST') throw fileSystemError(path, error);
    // Another shard may just have made it.
    if (!statSync(path, { throwIfNoEntry: false })?.isDirectory())
      throw new FileError(path, 'this is a file, not a folder');
  }
}

/** The HDF5 library loses the system's reason, so the disk is asked again. */
async function explain(path: string, draft: string, error: unknown): Promise<Error> {
  if (isInputError(error)) return error;
  if (typeof codeOf(error) === 'string') return fileSystemError(path, error);
  return appendFile(draft, new Uint8Array(TRIAL_BYTES)).then(
    () => new FileError(path, `it could not be written: ${hdf5Cause(error)}`),
    (cause) => fileSystemError(path, cause),
  );
}

/** Writes beside the target and renames, so that a failure or Ctrl+C leaves the old file as it was. */
export async function replaceFile(
  path: string,
  write: (draft: string) => Promise<void>,
): Promise<void> {
  // A link stays a link.
  const target = await realpath(path).catch(() => path);
  const draft = join(dirname(target), `swathscope-${randomBytes(6).toString('hex')}.part`);
  await removedAfter(draft, async () => {
    try {
      // Creating it here gives a plainer error than the HDF5 library would.
      await writeFile(draft, '', { flag: 'wx' });
      const old = await stat(target).catch(() => undefined);
      if (old) await access(target, constants.W_OK);
      await write(draft);
      // Some disks have no permissions to keep.
      if (old) await chmod(draft, old.mode).catch(() => undefined);
      await heedSignals();
      await renamePatiently(draft, target);
    } catch (error) {
      throw await explain(path, draft, error);
    }
  });
}
