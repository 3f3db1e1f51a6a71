/** Tells whether a file is as it was. */
import { fingerprint } from './checksum';
import { statsOf } from './file-identity';
import { placeOf } from './member-path';

export const CHANGED_SINCE_READ =
  'it was changed, replaced or removed after it was read, so its values may be of other bytes. Read it again';

const known = new Map<string, { status: string; stamp: string }>();

/**
 * Changes if the file does; undefined if it cannot be read. A copy may keep the date, so some of the
 * bytes count too. The time of status only says when to look again, since a new link or tag moves it.
 */
export function stampAt(path: string): string | undefined {
  const { file } = placeOf(path);
  const stats = statsOf(file);
  if (!stats) return undefined;
  const outside = `${stats.ino} ${stats.size} ${stats.mtimeNs}`;
  const status = `${outside} ${stats.ctimeNs}`;
  try {
    if (known.get(file)?.status !== status)
      known.set(file, { status, stamp: `${outside} ${fingerprint(file)}` });
    return known.get(file)?.stamp;
  } catch {
    return undefined;
  }
}
