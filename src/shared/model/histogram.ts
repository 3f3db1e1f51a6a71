/** Even bins across a span. Values beyond it go to the bin at that end. */
export function countInBins(
  values: Iterable<number>,
  [from, to]: [number, number],
  bins: number,
): number[] {
  const counts = new Array<number>(bins).fill(0);
  for (const value of values) {
    const bin = Math.floor((bins * (value - from)) / (to - from));
    counts[Math.max(0, Math.min(bins - 1, bin))]++;
  }
  return counts;
}
