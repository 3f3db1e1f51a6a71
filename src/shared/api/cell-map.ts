/** Means on a map. */
export interface CellMap {
  /** The side of a cell, in degrees. */
  step: number;
  /** By the south-west corner. */
  cells: { lat: number; lon: number; count: number; mean: number }[];
}
