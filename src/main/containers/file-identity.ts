/** Tells whether two paths are one file. */
import { type BigIntStats, realpathSync, statSync } from 'node:fs';

/** In whole numbers: those of NTFS pass 2^53, where neighbours round together. */
export function statsOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** The same by every link and spelling. Undefined where there is no file. */
export function identityOf(path: string): string | undefined {
  const stats = statsOf(path);
  // Some network disks number no file.
  return stats && (stats.ino ? `${stats.dev} ${stats.ino}` : realpathSync.native(path));
}

const pathsRead = new Map<string | undefined, string>();

export function noteReading(path: string): void {
  pathsRead.set(identityOf(path), path);
}

/** By this program, under any name. A deleted file's number may have gone to another since. */
export function wasRead(path: string): boolean {
  const identity = identityOf(path);
  const known = identity && pathsRead.get(identity);
  return Boolean(known && identityOf(known) === identity);
}
