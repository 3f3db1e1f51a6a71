/** The helper thread. It reports only that a job failed; the reader then does it again and finds out why. */
import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';
import { finished } from 'node:stream/promises';
import { parentPort } from 'node:worker_threads';
import { createInflate } from 'node:zlib';
import { DONE, type Extent, FAILED, HEARTBEAT, type Job, OUTCOME } from './jobs';

const PIECE_BYTES = 2 ** 20;
const input = Buffer.allocUnsafe(PIECE_BYTES);

/** Each piece is overwritten by the next. */
function* pieces(descriptor: number, extents: Extent[], { state }: Job): Generator<Buffer> {
  for (const { offset, length } of extents) {
    for (let done = 0, count = -1; done < length && count !== 0; done += count) {
      Atomics.add(state, HEARTBEAT, 1);
      count = readSync(descriptor, input, 0, Math.min(PIECE_BYTES, length - done), offset + done);
      yield input.subarray(0, count);
    }
  }
}

/** Keeps only the parts that are wanted, but runs to the end of the stream, where its checksum is. */
async function inflate(job: Job & { type: 'inflate' }): Promise<void> {
  const inflater = createInflate({ chunkSize: PIECE_BYTES / 4 });
  let position = 0;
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
  for (const piece of pieces(job.descriptor, job.extents, job))
    await Promise.race([new Promise((written) => inflater.write(piece, written)), ended]);
  inflater.end();
  await ended;
  if (position !== job.length) throw new Error('too short');
}

function sha256(job: Job & { type: 'sha256' }): void {
  const [descriptor, hash] = [openSync(job.path, 'r'), createHash('sha256')];
  try {
    for (const piece of pieces(descriptor, [{ offset: 0, length: Number.POSITIVE_INFINITY }], job))
      hash.update(piece);
    job.digest.set(hash.digest());
  } finally {
    closeSync(descriptor);
  }
}

let queue = Promise.resolve();
parentPort?.on('message', (job: Job) => {
  queue = queue
    .then(() => (job.type === 'inflate' ? inflate(job) : sha256(job)))
    .then(
      () => DONE,
      () => FAILED,
    )
    .then((outcome) => {
      Atomics.store(job.state, OUTCOME, outcome);
      Atomics.notify(job.state, OUTCOME);
    });
});
