/** Gives work to a second core. Nothing depends on it: where it fails, the caller does the work itself. */
import { existsSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { lazy } from '../../../shared/model/lazy';
import { DONE, FAILED, HEARTBEAT, PROGRESS, type Work } from './jobs';

/** For less than this, starting the helper costs more than it saves. */
export const LEAST_BYTES = 2 ** 22;
/** A job that shows no life for this long is given up. */
const PATIENCE_MS = 3000;

export const startHelper = lazy((): Worker | undefined => {
  // Only the built program has it.
  const script = new URL('./helper.js', import.meta.url);
  if (!existsSync(script)) return undefined;
  const worker = new Worker(script).on('error', () => undefined);
  worker.unref();
  return worker;
});

export const sharedBytes = (length: number): Uint8Array =>
  new Uint8Array(new SharedArrayBuffer(length));

/** Returns a function that blocks until so many bytes are ready, or else the whole job. It says whether they are. */
export function startJob(work: Work): (bytes?: number) => boolean {
  const state = new Int32Array(new SharedArrayBuffer(8));
  let isAlive = startHelper() !== undefined;
  startHelper()?.postMessage({ ...work, state });
  return (bytes = DONE) => {
    for (;;) {
      const [progress, heartbeat] = [Atomics.load(state, PROGRESS), Atomics.load(state, HEARTBEAT)];
      if (progress >= bytes || progress === FAILED || !isAlive) return progress >= bytes;
      isAlive =
        Atomics.wait(state, PROGRESS, progress, PATIENCE_MS) !== 'timed-out' ||
        Atomics.load(state, HEARTBEAT) !== heartbeat;
    }
  };
}
