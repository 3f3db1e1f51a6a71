/**
 * Replaces a file under a lock that a killed or stalled writer cannot break.
 *
 * The lock is a folder that holds its owner's draft. It is taken by renaming a folder into place,
 * which fails while another draft is there, and it is given up by renaming the draft over the file.
 * To oust a writer is to delete its draft, so one that was only slow finds that it cannot commit,
 * and starts again. Lock libraries expire a lock by time alone, and then both writers commit.
 */
import { randomBytes } from 'node:crypto';
import { mkdir, open, readdir, rename, rm, rmdir, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { renamePatiently } from '../export/replace-file';

/** For a writer on another machine, whose process cannot be looked for. */
const STALLED_MS = 10_000;
const GIVE_UP_MS = 120_000;
const POLL_MS = 15;
/** Windows reports a folder that is in the way as EPERM. */
const TAKEN = ['ENOTEMPTY', 'EEXIST', 'EPERM'];
const HOST = hostname().replace(/\W/g, '');

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';
const ignore = (): undefined => undefined;

function hasEnded(owner: string): boolean {
  const [host, pid] = owner.split('-');
  try {
    if (host === HOST) process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

async function takeLock(lock: string, ticket: string): Promise<void> {
  const firstSeen = new Map<string, number>();
  const startMs = Date.now();
  for (;;) {
    try {
      return await rename(ticket, lock);
    } catch (error) {
      if (!TAKEN.includes(codeOf(error)) || Date.now() - startMs > GIVE_UP_MS) throw error;
    }
    for (const owner of await readdir(lock).catch(() => [])) {
      const sinceMs = firstSeen.get(owner) ?? Date.now();
      firstSeen.set(owner, sinceMs);
      if (hasEnded(owner) || Date.now() - sinceMs > STALLED_MS)
        await rm(join(lock, owner), { force: true });
    }
    await rmdir(lock).catch(() => setTimeout(POLL_MS * (1 + Math.random())));
  }
}

/** Without `text`, only flushes. It never creates the file. */
async function writeToDisk(path: string, text?: string, mode?: number): Promise<void> {
  const file = await open(path, text === undefined ? 'r' : 'r+');
  try {
    if (text !== undefined) await file.writeFile(text);
    // Some disks have no permissions to keep.
    if (mode !== undefined) await file.chmod(mode).catch(ignore);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** `produce` runs under the lock, and again if that was lost. Once this returns, the text is on the disk. */
export async function lockedWrite(
  path: string,
  produce: () => Promise<{ text: string; mode?: number }>,
): Promise<void> {
  const owner = `${HOST}-${process.pid}-${randomBytes(6).toString('hex')}`;
  const lock = `${path}.lock`;
  const [ticket, draft] = [`${lock}-${owner}`, join(lock, owner)];
  try {
    await mkdir(ticket);
    await writeFile(join(ticket, owner), '');
    await takeLock(lock, ticket);
    const { text, mode } = await produce();
    try {
      await writeToDisk(draft, text, mode);
      await renamePatiently(draft, path);
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return await lockedWrite(path, produce);
      throw error;
    }
    // Makes the rename outlast a power cut, where a folder can be flushed.
    await writeToDisk(dirname(path)).catch(ignore);
  } finally {
    await rm(ticket, { recursive: true, force: true }).catch(ignore);
    await rm(draft, { force: true }).catch(ignore);
    await rmdir(lock).catch(ignore);
  }
}
