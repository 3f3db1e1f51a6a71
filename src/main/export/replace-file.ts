import { randomBytes } from 'node:crypto';
import { statSync } from 'node:fs';
import { rename, rm, writeFile } from 'node:fs/promises';
import { FileError, isInputError } from '../../shared/model/errors';
import { fileSystemError } from '../containers/byte-source';
import { hdf5Cause } from '../containers/hdf5/library';
import { placeOf } from '../containers/member-path';

/** Writes beside the target and renames, so that a failure leaves the old file as it was. */
export async function replaceFile(
  path: string,
  write: (draft: string) => Promise<void>,
): Promise<void> {
  const draft = `${path}.${randomBytes(4).toString('hex')}.part`;
  try {
    // Creating it here gives a plainer error than the HDF5 library would.
    await writeFile(draft, '', { flag: 'wx' });
    await write(draft);
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    if (isInputError(error)) throw error;
    if ((error as NodeJS.ErrnoException).code) throw fileSystemError(path, error);
    throw new FileError(path, `it could not be written: ${hdf5Cause(error)}`);
  }
}

export function refuseToOverwriteInput(inputs: string[], path: string): void {
  const target = statSync(path, { throwIfNoEntry: false });
  const isInput = inputs
    .map((input) => statSync(placeOf(input).file))
    .some(({ ino, dev }) => ino === target?.ino && dev === target.dev);
  if (isInput)
    throw new FileError(path, 'this is one of the inputs; choose another name for the output');
}
