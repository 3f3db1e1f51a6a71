/** The helper thread. It reports only that a job failed; the reader then does it again and finds out why. */
import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';
import { finished } from 'node:stream/promises';
import { parentPort } from 'node:worker_threads';
import { createInflate } from 'node:zlib';
import { collectGarbage, collectNewGarbage } from '../collect-garbage';
import { DONE, type Extent, FAILED, HEARTBEAT, type Job, PROGRESS } from './jobs';

/** A job, which pauses after each piece and says how many bytes are ready. */
type Steps = AsyncGenerator<number, void>;

const PIECE_BYTES = 2 ** 20;
const MOST_HELD_BYTES = 2 ** 26;
const MOST_GARBAGE_BYTES = 2 ** 22;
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

/** Keeps only the parts that are wanted, but runs to the end of the stream, where its checksum is. */
async function* inflate(job: Job & { type: 'inflate' }): Steps {
  const inflater = createInflate({ chunkSize: PIECE_BYTES / 4 });
  let [position, collected] = [0, 0];
  inflater.on('data', (piece: Buffer) => {
    for (const { offset, bytes } of job.parts) {
      const [from, to] = [
        Math.max(offset, position),
        Math.min(offset + bytes.length, position + piece.length),
      ];
      if (from < to) piece.copy(bytes, from - offset, from - position, to - position);
    }
    position += piece.length;
    if (position > job.length) inflater.destroy(new Error('too long'));
  });
  const ended = finished(inflater);
  // It may fail while another job has the turn.
  ended.catch(() => undefined);
  for (const piece of pieces(job.descriptor, job.extents)) {
    await Promise.race([new Promise((written) => inflater.write(piece, written)), ended]);
    // zlib makes a new buffer for each piece. Freed soon, they all use the same memory.
    if (position - collected >= MOST_GARBAGE_BYTES) {
      collected = position;
      collectNewGarbage();
    }
    yield position;
  }
  inflater.end();
  await ended;
  if (position !== job.length) throw new Error('too short');
}

async function* sha256(job: Job & { type: 'sha256' }): Steps {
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

/** The smallest array goes first, as the reader can then get on with it. Checksums are wanted last. */
async function work(): Promise<void> {
  while (pending.length > 0) {
    for (const { state } of pending) Atomics.add(state, HEARTBEAT, 1);
    const [job] = pending.sort((a, b) => a.rank - b.rank);
    const progress = await job.steps.next().then(
      ({ value }) => value ?? DONE,
      () => FAILED,
    );
    if (progress === DONE || progress === FAILED) pending.splice(pending.indexOf(job), 1);
    Atomics.store(job.state, PROGRESS, progress);
    Atomics.notify(job.state, PROGRESS);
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
    job.type === 'inflate' ? [inflate(job), job.length] : [sha256(job), Number.MAX_SAFE_INTEGER];
  if (job.type === 'inflate') for (const { bytes } of job.parts) heldBytes += bytes.length;
  if (pending.push({ state: job.state, steps, rank }) === 1) void work().then(letGo);
});
