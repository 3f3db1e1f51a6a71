/** An alternating decision tree, one split at a time. A node's mask has a float's four bytes for each pixel. */
import { isKnown } from './lanes';

const ABOVE = 0;
const BELOW = 1;

/** Adds a split's votes where its parent is reached, and marks which of its own two nodes are. */
export function takeSplit(
  votes: usize,
  below: usize,
  above: usize,
  count: i32,
  parent: usize,
  values: usize,
  threshold: f32,
  ifMissing: i32,
  belowVote: f32,
  aboveVote: f32,
): void {
  const thresholds = f32x4.splat(threshold);
  const missingIsBelow = i32x4.splat(ifMissing === BELOW ? -1 : 0);
  const isRequired = i32x4.splat(ifMissing === BELOW || ifMissing === ABOVE ? 0 : -1);
  const belowVotes = f32x4.splat(belowVote);
  const aboveVotes = f32x4.splat(aboveVote);
  for (let at = 0; at < 4 * count; at += 16) {
    const four = v128.load(values + at);
    const isReached = v128.load(parent + at);
    const isMissing = v128.not(isKnown(four));
    const isBelow = v128.or(f32x4.lt(four, thresholds), v128.and(isMissing, missingIsBelow));
    // All ones is a NaN.
    const vote = v128.or(
      v128.bitselect(belowVotes, aboveVotes, isBelow),
      v128.and(isMissing, isRequired),
    );
    v128.store(votes + at, f32x4.add(v128.load(votes + at), v128.and(vote, isReached)));
    v128.store(below + at, v128.and(isReached, isBelow));
    v128.store(above + at, v128.andnot(isReached, isBelow));
  }
}

export function divide(result: usize, count: i32, divisor: f32): void {
  const divisors = f32x4.splat(divisor);
  for (let at = result; at < result + 4 * count; at += 16)
    v128.store(at, f32x4.div(v128.load(at), divisors));
}
