/** The helper thread. It reports only that a job failed; the reader then does it again and finds out why. */
import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { parentPort } from 'node:worker_threads';
import { collectGarbage } from '../collect-garbage';
import { inflateParts } from './inflate-parts';
import { DONE, type Extent, FAILED, HEARTBEAT, type Job, PROGRESS } from './jobs';

/** A job, which pauses after each piece and says how many bytes are ready. */
type Steps = Generator<number, void>;

const PIECE_BYTES = 2 ** 20;
const MOST_HELD_BYTES = 2 ** 26;
const input = Buffer.allocUnsafe(PIECE_BYTES);

/** Each piece is overwritten by the next. */
function* pieces(descriptor: number, extents: Extent[]): Generator<Buffer> {
  for (const { offset, length } of extents) {
    for (let done = 0, count = -1; done < length && count !== 0; done += count) {
      count = readSync(descriptor, input, 0, Math.min(PIECE_BYTES, length - done), offset + done);
      yield input.subarray(0, count);
    }
  }
}

function* sha256(job: Job & { type: 'sha256' }): Steps {
  const [descriptor, hash] = [openSync(job.path, 'r'), createHash('sha256')];
  try {
    for (const piece of pieces(descriptor, [{ offset: 0, length: Number.POSITIVE_INFINITY }])) {
      hash.update(piece);
      yield 0;
    }
    job.digest.set(hash.digest());
  } finally {
    closeSync(descriptor);
  }
}

const pending: { state: Int32Array; steps: Steps; rank: number }[] = [];

function advance(steps: Steps): number {
  try {
    return steps.next().value ?? DONE;
  } catch {
    return FAILED;
  }
}

/** The smallest array goes first, as the reader can then get on with it. Checksums are wanted last. */
async function work(): Promise<void> {
  while (pending.length > 0) {
    for (const { state } of pending) Atomics.add(state, HEARTBEAT, 1);
    const [job] = pending.sort((a, b) => a.rank - b.rank);
    const progress = advance(job.steps);
    if (progress === DONE || progress === FAILED) pending.splice(pending.indexOf(job), 1);
    Atomics.store(job.state, PROGRESS, progress);
    Atomics.notify(job.state, PROGRESS);
    // New jobs arrive only between turns of the event loop.
    if (pending.length > 0) await setImmediate();
  }
}

let heldBytes = 0;

/** A shared buffer lives until every thread has collected it, and this one makes too little garbage to do so unasked. */
function letGo(): void {
  if (heldBytes < MOST_HELD_BYTES) return;
  heldBytes = 0;
  collectGarbage();
}

parentPort?.on('message', (job: Job) => {
  const [steps, rank] =
    job.type === 'inflate'
      ? [inflateParts(pieces(job.descriptor, job.extents), job.length, job.parts), job.length]
      : [sha256(job), Number.MAX_SAFE_INTEGER];
  if (job.type === 'inflate') for (const { bytes } of job.parts) heldBytes += bytes.length;
  if (pending.push({ state: job.state, steps, rank }) === 1) void work().then(letGo);
});
