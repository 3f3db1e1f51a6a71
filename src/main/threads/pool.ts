/**
 * The threads that work beside this one. Nothing depends on them: work is claimed by whoever gets
 * to it first, and what they fail at is done again here, where the error can be raised.
 */
import { existsSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { isMainThread, type MessagePort } from 'node:worker_threads';
import Tinypool from 'tinypool';
import { InputError } from '../../shared/model/errors';
import { lazy } from '../../shared/model/lazy';
import { sharedMemory } from './arena';

/** Each takes about 60 MB, and beyond this many they mostly wait for the same chunks. */
const MOST_USUAL_THREADS = 8;
const MOST_THREADS = 256;
/** A smaller file is read before a second thread could start. */
const LEAST_SHARED_BYTES = 2 ** 22;

/** This thread and those of its pool. */
export const threadCount = lazy((): number => {
  const stated = process.env.SWATHSCOPE_THREADS;
  if (!stated) return Math.min(availableParallelism(), MOST_USUAL_THREADS);
  const count = Number(stated);
  if (Number.isInteger(count) && count >= 1 && count <= MOST_THREADS) return count;
  throw new InputError(
    `SWATHSCOPE_THREADS is "${stated}", not a whole number from 1 to ${MOST_THREADS}`,
  );
});

export const isInPool = (): boolean => !isMainThread && '__tinypool_state__' in process;

let pool: Tinypool | undefined;

/** Says whether there is one. Only the built program has its script. */
export function startPool(): boolean {
  if (pool) return true;
  const script = new URL('./pool-thread.js', import.meta.url);
  if (threadCount() === 1 || isInPool() || !existsSync(script)) return false;
  pool = new Tinypool({
    filename: script.href,
    minThreads: threadCount() - 1,
    maxThreads: threadCount() - 1,
    // This thread works too, and so cannot hand out tasks as others finish.
    concurrentTasksPerWorker: 2 ** 20,
    // What a strip leaves behind is small, and V8's usual nursery would only take memory.
    resourceLimits: { maxYoungGenerationSizeMb: 3 },
    workerData: sharedMemory(),
  });
  pool.on('error', () => undefined);
  return true;
}

export function isWorthSharing(path: string): boolean {
  try {
    return statSync(path).size >= LEAST_SHARED_BYTES;
  } catch {
    return false;
  }
}

/** Starts it if any of these names a large file. */
export function startPoolFor(paths: string[]): boolean {
  return paths.some(isWorthSharing) && startPool();
}

export const hasPool = (): boolean => pool !== undefined;

/** `name` is a function that workers/pool-thread.ts exports. It does nothing without a pool. */
export function sendToPool(name: string, task: object, ports: MessagePort[] = []): void {
  pool?.run(task, { name, transferList: ports }).catch(() => undefined);
}

/** An idle pool gives each thread one. */
export function tellPool(name: string, task: object = {}): void {
  for (let thread = 1; thread < threadCount(); thread++) sendToPool(name, task);
}

let isForPasses = false;

/** Only netCDF files are likely to hold a swath so large that the pool takes strips of it. */
export function expectsPass(paths: string[]): boolean {
  return isForPasses && paths.some(isWorthSharing) && !paths.some((path) => /\.hdf$/i.test(path));
}

/** Says that the command goes over all of a swath's pixels, so that the threads can get ready. */
export function planPasses(paths: string[]): void {
  isForPasses = true;
  if (expectsPass(paths)) tellPool('warm');
}

export async function stopPool(): Promise<void> {
  const stopping = pool;
  pool = undefined;
  await stopping?.destroy();
}
