/** Degrees of freedom, and the 97.5th percentile of Student's t. */
const PERCENTILES = [
  [1, 12.706],
  [2, 4.303],
  [3, 3.182],
  [4, 2.776],
  [6, 2.447],
  [10, 2.228],
  [20, 2.086],
  [Number.POSITIVE_INFINITY, 1.96],
];

/** The half-width of a 95 % interval, in standard errors. Between the rows it is nearly linear in 1 / freedom. */
export function studentFactor(freedom: number): number {
  const above = Math.max(
    1,
    PERCENTILES.findIndex(([degrees]) => degrees >= freedom),
  );
  const [[fewer, wide], [more, narrow]] = PERCENTILES.slice(above - 1);
  return wide + ((narrow - wide) * (1 / fewer - 1 / freedom)) / (1 / fewer - 1 / more);
}
