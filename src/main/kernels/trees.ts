import { callKernel, floats, scratch, withScratch } from './workspace';

/** Few enough for every node's mask to stay in the processor's caches. */
const RUN_PIXELS = 8192;
/** Votes are summed as whole ten-thousandths, so that a sum of 0 is exact. */
const PARTS = 10_000;
const IF_MISSING = ['above', 'below', 'required'];

export interface Split {
  /** Node 0 is the root. The split at place n has the nodes 2n + 1, for below, and 2n + 2. */
  parent: number;
  values: Float32Array;
  threshold: number;
  /** "below" or "above"; if "required", the sum is missing. */
  ifMissing: string;
  belowVote: number;
  aboveVote: number;
}

/** The sum of the votes of every node that a pixel reaches. A split must come after its parent's. */
export function sumOfVotes(rootVote: number, splits: Split[]): Float32Array {
  const inParts = (vote: number): number => Math.round(PARTS * vote);
  const votes = floats(splits[0].values.length).fill(inParts(rootVote));
  withScratch(() => {
    const length = Math.min(RUN_PIXELS, votes.length);
    const nodes = Array.from({ length: 2 * splits.length + 1 }, () => scratch(Int32Array, length));
    nodes[0].fill(-1);
    for (let from = 0; from < votes.length; from += RUN_PIXELS) {
      const part = votes.subarray(from, from + RUN_PIXELS);
      for (const [at, split] of splits.entries()) {
        callKernel(
          'takeSplit',
          [part, nodes[2 * at + 1], nodes[2 * at + 2]],
          [
            part.length,
            nodes[split.parent],
            split.values.subarray(from, from + RUN_PIXELS),
            split.threshold,
            IF_MISSING.indexOf(split.ifMissing),
            inParts(split.belowVote),
            inParts(split.aboveVote),
          ],
        );
      }
    }
  });
  callKernel('divide', [votes], [votes.length, PARTS]);
  return votes;
}
