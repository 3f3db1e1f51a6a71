/** Nested sums. They are plain JSON, and those of two granules add up to those of both. */
interface Sums {
  [key: string]: number | Sums;
}

/** Adds `more` into `total`, which it returns. */
export function addSums<T extends object>(total: T, more: Partial<T>): T {
  const sums = total as Sums;
  for (const [key, value] of Object.entries(more as Sums)) {
    const earlier = sums[key];
    sums[key] =
      typeof value === 'number'
        ? ((earlier as number) ?? 0) + value
        : addSums((earlier as Sums) ?? {}, value);
  }
  return total;
}
