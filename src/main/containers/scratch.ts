/** Temporary files, which go whether the work ends, fails or is interrupted. */
import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { FileError } from '../../shared/model/errors';
import { systemCause } from './byte-source';

/** Names a process's folders, so that the one that kills it can clear them. */
export const SCRATCH_VARIABLE = 'SWATHSCOPE_SCRATCH';
export const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const inUse = new Set<string>();
/** Windows may refuse to remove a file that is open. */
const overdue = new Set<string>();

function remove(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch {
    overdue.add(path);
  }
}

function removeAll(): void {
  for (const path of [...inUse, ...overdue]) remove(path);
}

process.once('exit', removeAll);

function onSignal(signal: NodeJS.Signals): void {
  removeAll();
  for (const name of SIGNALS) process.off(name, onSignal);
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}

/** A signal that came while the thread was busy is handled before this settles. */
export async function heedSignals(): Promise<void> {
  await setImmediate();
  await setImmediate();
}

/**
 * Removes `path` after `work`, or at Ctrl+C. The signal is caught only meanwhile, because a caught
 * one has to wait for any calculation in hand.
 */
export async function removedAfter<T>(path: string, work: () => Promise<T> | T): Promise<T> {
  if (inUse.size === 0) for (const name of SIGNALS) process.on(name, onSignal);
  inUse.add(path);
  try {
    return await work();
  } finally {
    remove(path);
    await heedSignals();
    inUse.delete(path);
    if (inUse.size === 0) for (const name of SIGNALS) process.off(name, onSignal);
  }
}

function refuseFolder(error: unknown): never {
  throw new FileError(tmpdir(), `no temporary file can be made here: ${systemCause(error)}`);
}

export function withScratchFolder<T>(
  work: (folder: string) => Promise<T>,
  refuse = refuseFolder,
): Promise<T> {
  const name = (process.env[SCRATCH_VARIABLE] ?? 'swathscope-') + randomBytes(6).toString('hex');
  const folder = join(tmpdir(), name);
  return removedAfter(folder, () => {
    try {
      mkdirSync(folder, { mode: 0o700 });
    } catch (error) {
      refuse(error);
    }
    return work(folder);
  });
}

export function newScratchName(): string {
  return `swathscope-${randomBytes(6).toString('hex')}-`;
}

export function clearScratch(name: string): void {
  try {
    for (const entry of readdirSync(tmpdir()))
      if (entry.startsWith(name)) remove(join(tmpdir(), entry));
  } catch {
    // Where there is no temporary folder, nothing was left in it.
  }
}
