/** Looks into a zip archive that stands for several files. */
import { isInputError } from '../../../shared/model/errors';
import type { ReadOptions } from '../../../shared/model/read-options';
import { type ByteSource, openByteSource } from '../byte-source';
import { memberPath } from '../member-path';
import { packingOf, SIGNATURE_BYTES } from './signatures';
import { chooseMember, dataMembers, isWorkbook, leftOutWarnings } from './zip-contents';

export interface SeveralMembers {
  members: { path: string; bytes: number }[];
  /** They name what is no data. */
  warnings: string[];
}

function startsAsZip(source: ByteSource): boolean {
  const head = source.read(0, Math.min(SIGNATURE_BYTES, source.size));
  return packingOf(Buffer.from(head).toString('latin1')) === 'zip';
}

async function list(source: ByteSource, wanted?: string): Promise<SeveralMembers | undefined> {
  const { path } = source;
  if (!startsAsZip(source)) return undefined;
  const all = await (await import('./zip')).listZip(source);
  if (isWorkbook(path, all) || (!wanted && dataMembers(all).length < 2)) return undefined;
  const chosen = wanted ? [chooseMember(path, all, wanted)] : dataMembers(all);
  return {
    members: chosen.map(({ name, bytes }) => ({
      path: memberPath({ file: path, member: name }),
      bytes,
    })),
    warnings: wanted ? [] : leftOutWarnings(all),
  };
}

/** With `member`, that one alone. Undefined for any other file, and for one that cannot be read: opening it says why. */
export async function severalMembers(
  path: string,
  options?: ReadOptions,
): Promise<SeveralMembers | undefined> {
  let source: ByteSource | undefined;
  try {
    source = openByteSource(path);
    return await list(source, options?.member);
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  } finally {
    source?.close();
  }
}
