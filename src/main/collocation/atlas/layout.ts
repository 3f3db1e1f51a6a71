/** How the bundled atlas is laid out. Each array has a byte a cell, in rows from the south. */

/** Twelve months of it. The positions are those of the first cell's centre. */
export const SST_GRID = { rows: 90, cols: 180, firstLatDeg: -89.5, firstLonDeg: 20.5, stepDeg: 2 };
export const COLDEST_C = -1.8;
export const SST_STEP_K = 0.15;
export const NO_SST = 255;

export const SURFACE_GRID = {
  rows: 360,
  cols: 720,
  firstLatDeg: -89.75,
  firstLonDeg: -179.75,
  stepDeg: 0.5,
};
/** Lakes are inland. */
export const [OPEN_SEA, COAST, INLAND] = [0, 1, 2];

export function surfaceCell(latDeg: number, lonDeg: number): number {
  const { rows, cols, stepDeg } = SURFACE_GRID;
  const row = Math.min(rows - 1, Math.floor((latDeg + 90) / stepDeg));
  return row * cols + Math.min(cols - 1, Math.floor((lonDeg + 180) / stepDeg));
}
