import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { LEAST_BYTES, sharedBytes, startJob } from './background/start-job';
import { openByteSource } from './byte-source';

const PIECE_BYTES = 2 ** 22;
const SAMPLE_BYTES = 2 ** 16;
const SAMPLES = 16;

export function fileSha256(path: string): string {
  const source = openByteSource(path);
  try {
    const hash = createHash('sha256');
    for (let offset = 0; offset < source.size; offset += PIECE_BYTES) {
      hash.update(source.read(offset, Math.min(PIECE_BYTES, source.size - offset)));
    }
    return hash.digest('hex');
  } finally {
    source.close();
  }
}

/** Starts on a large file at once, on another core. */
export function startSha256(path: string): () => string {
  if (statSync(path).size < LEAST_BYTES) return () => fileSha256(path);
  const digest = sharedBytes(32);
  const isDone = startJob({ type: 'sha256', path, digest });
  return () => (isDone() ? Buffer.from(digest).toString('hex') : fileSha256(path));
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
