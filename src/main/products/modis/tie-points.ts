/** From the 5 km tie points of a MODIS file to its 1 km pixels. */
import { toVectors } from '../../../shared/sphere';
import { RADIANS_PER_DEGREE } from '../../../shared/units';
import { ROWS_PER_SCAN } from './metadata';

/** Tie point (j, i) is pixel (5 j + 2, 5 i + 2). */
export const TIE_STEP = 5;
export const TIE_OFFSET = 2;
const TIE_ROWS_PER_SCAN = 2;
/** A cubic, because pixels grow fivefold towards the edge and a straight line cuts the corner. */
const STENCIL = 4;

export interface TieGrid {
  tieCols: number;
  rows: number;
  cols: number;
}

interface Stencil {
  first: number;
  weights: number[];
}

/** Lagrange weights of the tie points nearest to a column. */
function columnStencil(col: number, tieCols: number): Stencil {
  const size = Math.min(STENCIL, tieCols);
  const position = (col - TIE_OFFSET) / TIE_STEP;
  const first = Math.max(0, Math.min(tieCols - size, Math.floor(position) - 1));
  const nodes = Array.from({ length: size }, (_, node) => first + node);
  const weights = nodes.map((node) =>
    nodes
      .filter((other) => other !== node)
      .reduce((weight, other) => (weight * (position - other)) / (node - other), 1),
  );
  return { first, weights };
}

/** Scans overlap towards the edge of the swath, so each is interpolated by itself. */
function interpolate(ties: ArrayLike<number>, { tieCols, rows, cols }: TieGrid): Float32Array {
  const values = new Float32Array(rows * cols);
  const stencils = Array.from({ length: cols }, (_, col) => columnStencil(col, tieCols));
  for (let scan = 0; scan < rows / ROWS_PER_SCAN; scan++) {
    const tieStart = scan * TIE_ROWS_PER_SCAN * tieCols;
    for (let col = 0; col < cols; col++) {
      const { first, weights } = stencils[col];
      let upper = 0;
      let lower = 0;
      for (let node = 0; node < weights.length; node++) {
        upper += weights[node] * ties[tieStart + first + node];
        lower += weights[node] * ties[tieStart + tieCols + first + node];
      }
      for (let row = 0; row < ROWS_PER_SCAN; row++) {
        const share = (row - TIE_OFFSET) / TIE_STEP;
        values[(scan * ROWS_PER_SCAN + row) * cols + col] = upper + share * (lower - upper);
      }
    }
  }
  return values;
}

/** As unit vectors, which have no seam at the date line or the poles. */
export function interpolatePositions(
  latDeg: Float32Array,
  lonDeg: Float32Array,
  grid: TieGrid,
): { lat: Float32Array; lon: Float32Array } {
  const vectors = toVectors(latDeg, lonDeg);
  const [x, y, z] = [0, 1, 2].map((axis) =>
    interpolate(
      latDeg.map((_, tie) => vectors[3 * tie + axis]),
      grid,
    ),
  );
  const lat = new Float32Array(x.length);
  const lon = new Float32Array(x.length);
  for (let i = 0; i < x.length; i++) {
    lat[i] = Math.atan2(z[i], Math.sqrt(x[i] * x[i] + y[i] * y[i])) / RADIANS_PER_DEGREE;
    lon[i] = Math.atan2(y[i], x[i]) / RADIANS_PER_DEGREE;
  }
  return { lat, lon };
}

/** By its square, which is smooth at nadir, where the angle itself has a kink. */
export function interpolateZenith(zenithDeg: Float32Array, grid: TieGrid): Float32Array {
  const squares = zenithDeg.map((angle) => angle * angle);
  return interpolate(squares, grid).map((square) => Math.sqrt(Math.max(0, square)));
}

/** As the horizontal part of the direction, which passes through zero where the azimuth flips. */
export function interpolateAzimuth(
  azimuthDeg: Float32Array,
  zenithDeg: Float32Array,
  grid: TieGrid,
): Float32Array {
  const [east, north] = [Math.sin, Math.cos].map((component) =>
    interpolate(
      azimuthDeg.map(
        (angle, tie) =>
          component(angle * RADIANS_PER_DEGREE) * Math.sin(zenithDeg[tie] * RADIANS_PER_DEGREE),
      ),
      grid,
    ),
  );
  return east.map((value, i) => Math.atan2(value, north[i]) / RADIANS_PER_DEGREE);
}
