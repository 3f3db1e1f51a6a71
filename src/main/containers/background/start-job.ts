/** Gives work to a second core. Nothing depends on it: where it fails, the caller does the work itself. */
import { existsSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { lazy } from '../../../shared/lazy';
import { DONE, HEARTBEAT, OUTCOME, RUNNING, type Work } from './jobs';

/** For less than this, starting the helper costs more than it saves. */
export const LEAST_BYTES = 2 ** 23;
/** A job that shows no life for this long is given up. */
const PATIENCE_MS = 3000;

const helper = lazy((): Worker | undefined => {
  // Only the built program has it.
  const script = new URL('./helper.js', import.meta.url);
  if (!existsSync(script)) return undefined;
  const worker = new Worker(script).on('error', () => undefined);
  worker.unref();
  return worker;
});

export const sharedBytes = (length: number): Uint8Array =>
  new Uint8Array(new SharedArrayBuffer(length));

/** Returns a function that blocks until the job ends, and says whether it was done. Jobs run in order. */
export function startJob(work: Work): () => boolean {
  const state = new Int32Array(new SharedArrayBuffer(8));
  helper()?.postMessage({ ...work, state });
  return lazy(() => {
    let heartbeat = -1;
    while (
      helper() &&
      Atomics.load(state, OUTCOME) === RUNNING &&
      heartbeat !== Atomics.load(state, HEARTBEAT)
    ) {
      heartbeat = Atomics.load(state, HEARTBEAT);
      Atomics.wait(state, OUTCOME, RUNNING, PATIENCE_MS);
    }
    return Atomics.load(state, OUTCOME) === DONE;
  });
}
