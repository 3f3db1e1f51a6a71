/** Of a set of differences. */
export interface Statistics {
  count: number;
  mean: number | null;
  std: number | null;
  stderr: number | null;
  median: number | null;
  rsd: number | null;
  q25: number | null;
  q75: number | null;
}
