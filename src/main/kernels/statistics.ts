import { bisectRight, cumsum } from 'd3-array';
import {
  callKernel,
  floats,
  PIECE_PIXELS,
  piecesOf,
  reserve,
  scratch,
  withScratch,
} from './workspace';

const BUCKETS = 4096;

/** Of values that are not missing. Without any, `min` is above `max`. */
export interface Tally {
  valid: number;
  min: number;
  max: number;
  sum: number;
}

export function mergeTallies(tallies: Tally[]): Tally {
  const total = { valid: 0, min: Number.POSITIVE_INFINITY, max: Number.NEGATIVE_INFINITY, sum: 0 };
  for (const tally of tallies) {
    total.valid += tally.valid;
    total.min = Math.min(total.min, tally.min);
    total.max = Math.max(total.max, tally.max);
    total.sum += tally.sum;
  }
  return total;
}

let state: Float64Array | undefined;

function tallyOfPiece(values: Float32Array): Tally {
  state ??= reserve(Float64Array, 4);
  callKernel('tally', [state], [values.length, values]);
  return { valid: state[0], min: state[1], max: state[2], sum: state[3] };
}

/** Of an array of any length. */
export function tallyOf(values: Float32Array): Tally {
  return mergeTallies(piecesOf(values).map(tallyOfPiece));
}

/** Visits the values of all the parts in their order, a workspace's batch at a time. */
function forEachBatch(parts: Float32Array[], visit: (batch: Float32Array) => void): void {
  withScratch(() => {
    const batch = floats(PIECE_PIXELS);
    let filled = 0;
    for (const part of parts) {
      for (let from = 0; from < part.length; ) {
        const count = Math.min(part.length - from, batch.length - filled);
        batch.set(count === part.length ? part : part.subarray(from, from + count), filled);
        from += count;
        filled = (filled + count) % batch.length;
        if (filled === 0) visit(batch);
      }
    }
    if (filled > 0) visit(batch.subarray(0, filled));
  });
}

/** Even buckets from the least value to the greatest. */
class Histogram {
  readonly counts = scratch(Uint32Array, BUCKETS).fill(0);
  private readonly buckets = scratch(Uint16Array, PIECE_PIXELS);
  private readonly found = floats(PIECE_PIXELS);
  private readonly scale: number;

  constructor(private readonly span: Tally) {
    const scale = Math.fround((BUCKETS - 2) / Math.fround(span.max - span.min));
    this.scale = Number.isFinite(scale) ? scale : 0;
  }

  private place(batch: Float32Array): void {
    callKernel('findBuckets', [this.buckets], [batch.length, batch, this.span.min, this.scale]);
  }

  add(batch: Float32Array): void {
    this.place(batch);
    callKernel('countBuckets', [this.counts], [batch.length, this.buckets]);
  }

  /** The sorted values of each of some buckets. */
  contents(parts: Float32Array[], wanted: number[]): Float32Array[] {
    const contents = wanted.map((bucket) => new Float32Array(this.counts[bucket]));
    const filled = wanted.map(() => 0);
    forEachBatch(parts, (batch) => {
      this.place(batch);
      for (const [at, bucket] of wanted.entries()) {
        const inputs = [batch.length, batch, this.buckets, bucket];
        const count = callKernel('gatherBucket', [this.found], inputs);
        contents[at].set(this.found.subarray(0, count), filled[at]);
        filled[at] += count;
      }
    });
    return contents.map((values) => values.sort());
  }
}

export interface Moments {
  mean: number;
  /** About the mean. */
  squares: number;
  /** The values at the ranks that were asked for. */
  ranked: number[];
}

/** Of the values of all the parts, which must hold some and no NaN. It sorts only those that share a bucket with a rank. */
export function momentsOf(parts: Float32Array[], ranks: number[]): Moments {
  const tallies: Tally[] = [];
  forEachBatch(parts, (batch) => tallies.push(tallyOfPiece(batch)));
  const total = mergeTallies(tallies);
  const mean = total.sum / total.valid;
  return withScratch(() => {
    const histogram = new Histogram(total);
    let squares = 0;
    forEachBatch(parts, (batch) => {
      squares += callKernel('squaresAbout', [], [batch.length, batch, mean]);
      histogram.add(batch);
    });
    const ends = cumsum(histogram.counts);
    const buckets = ranks.map((rank) => bisectRight(ends, rank));
    const wanted = [...new Set(buckets)];
    const contents = histogram.contents(parts, wanted);
    const ranked = buckets.map(
      (bucket, at) => contents[wanted.indexOf(bucket)].at(ranks[at] - ends[bucket]) as number,
    );
    return { mean, squares, ranked };
  });
}

/** Adds the values that are not missing to the sums and counts of their columns. */
export function addToColumns(sums: Float64Array, counts: Float64Array, values: Float32Array): void {
  callKernel('addToColumns', [sums, counts], [values.length, values, sums.length]);
}
