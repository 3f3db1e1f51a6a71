/** A deflate stream of a file, inflated straight onto a shelf by whichever thread gets to it. */
import { inflateSync } from 'node:zlib';
import { type Claim, Shelf, type ShelfName } from '../../threads/shelf';
import { type Extent, filePieces } from '../byte-source';
import { inflateParts, type Part } from './inflate-parts';

export interface Deflated {
  descriptor: number;
  extents: Extent[];
  /** Of what it inflates to. */
  length: number;
  isDeflatedTwice?: boolean;
}

function streamOf({
  descriptor,
  extents,
  length,
  isDeflatedTwice,
}: Deflated): Iterable<Uint8Array> {
  const pieces = filePieces(descriptor, extents);
  if (!isDeflatedTwice) return pieces;
  const outer = Buffer.concat(Array.from(pieces, (piece) => Buffer.from(piece)));
  return [inflateSync(outer, { maxOutputLength: 2 * length })];
}

/** Throws if the stream is damaged. `onProgress` is told how many bytes are ready. */
export function inflateInto(
  deflated: Deflated,
  parts: Part[],
  onProgress?: (bytes: number) => void,
): void {
  for (const bytes of inflateParts(streamOf(deflated), deflated.length, parts)) onProgress?.(bytes);
}

export interface InflateTask extends Deflated {
  shelf: ShelfName;
  parts: { piece: number; offset: number }[];
  /** Set where pieces may be used before the stream's checksum is met. It holds one piece once that is. */
  verdict?: ShelfName;
}

/** It does not say why it failed: whoever needs a piece then tries again, and finds out. */
export function inflateJob(task: InflateTask): void {
  const verdict = task.verdict && new Shelf(task.verdict).claim(0);
  if (task.verdict && !verdict) return;
  const shelf = new Shelf(task.shelf);
  const unfinished = new Set<Claim & Part>();
  for (const { piece, offset } of task.parts) {
    const claim = shelf.claim(piece);
    if (claim) unfinished.add({ ...claim, offset });
  }

  function release(readyBytes: number): void {
    for (const part of unfinished) {
      if (part.offset + part.bytes.length > readyBytes) continue;
      part.finish(true);
      unfinished.delete(part);
    }
  }

  let isSound = true;
  try {
    if (verdict || unfinished.size > 0) inflateInto(task, [...unfinished], verdict && release);
  } catch {
    isSound = false;
  }
  for (const part of unfinished) part.finish(isSound);
  verdict?.finish(isSound);
}
