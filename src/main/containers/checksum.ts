import { createHash } from 'node:crypto';
import { offerJob } from '../threads/jobs';
import { isWorthSharing } from '../threads/pool';
import { filePieces, fileSystemError, openByteSource } from './byte-source';

const PATIENCE_MS = 60_000;
const [OFFERED, BEGUN, DONE, FAILED] = [0, 1, 2, 3];
const SAMPLE_BYTES = 2 ** 16;
const SAMPLES = 16;

export function fileSha256(path: string): string {
  const source = openByteSource(path);
  try {
    const hash = createHash('sha256');
    for (const piece of filePieces(source.descriptor, [{ offset: 0, length: source.size }]))
      hash.update(piece);
    return hash.digest('hex');
  } catch (error) {
    throw fileSystemError(path, error);
  } finally {
    source.close();
  }
}

interface ChecksumTask {
  path: string;
  /** Both are shared. */
  state: Int32Array;
  digest: Uint8Array;
}

export function checksumJob({ path, state, digest }: ChecksumTask): void {
  if (Atomics.compareExchange(state, 0, OFFERED, BEGUN) !== OFFERED) return;
  try {
    digest.set(Buffer.from(fileSha256(path), 'hex'));
    Atomics.store(state, 0, DONE);
  } catch {
    Atomics.store(state, 0, FAILED);
  }
  Atomics.notify(state, 0);
}

/** Offers a large file to another core at once. */
export function startSha256(path: string): () => string {
  if (!isWorthSharing(path)) return () => fileSha256(path);
  const state = new Int32Array(new SharedArrayBuffer(4));
  const task = { path, state, digest: new Uint8Array(new SharedArrayBuffer(32)) };
  offerJob('checksum', task, checksumJob);
  return () => {
    checksumJob(task);
    Atomics.wait(state, 0, BEGUN, PATIENCE_MS);
    const isDone = Atomics.load(state, 0) === DONE;
    return isDone ? Buffer.from(task.digest).toString('hex') : fileSha256(path);
  };
}

/** Tells files apart by their size and a few pieces, without reading them whole. */
export function fingerprint(path: string): string {
  const source = openByteSource(path);
  try {
    const hash = createHash('sha256').update(String(source.size));
    const step = Math.max(SAMPLE_BYTES, Math.ceil((source.size - SAMPLE_BYTES) / SAMPLES));
    for (let offset = 0; offset < source.size; offset += step)
      hash.update(source.read(offset, Math.min(SAMPLE_BYTES, source.size - offset)));
    return hash.digest('hex').slice(0, 24);
  } finally {
    source.close();
  }
}
