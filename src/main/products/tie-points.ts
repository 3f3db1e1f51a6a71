/** From positions and angles at every so many pixels to those of every pixel. */
import { bisectCenter, bisectLeft, bisectRight } from 'd3-array';
import { neutralField } from '../../shared/model/field-names';
import { computedField, resampledField } from '../../shared/model/fields';
import { lazy } from '../../shared/model/lazy';
import type { Field } from '../../shared/model/products';
import { toVectors } from '../../shared/model/sphere';
import { RADIANS_PER_DEGREE } from '../../shared/model/units';

/** A cubic across the track, where pixels grow towards the edge and a line would cut the corner. */
const ACROSS_STENCIL = 4;
const ALONG_STENCIL = 2;

export interface TieAxis {
  /** The pixel that each tie point lies on, in rising order. */
  ties: number[];
  pixels: number;
}

export interface TieGrid {
  along: TieAxis;
  across: TieAxis;
  /** Scans overlap towards the edge of the swath, so each is interpolated by itself. */
  rowsPerScan?: number;
}

export function evenTies(count: number, offset: number, step: number, pixels: number): TieAxis {
  return { ties: Array.from({ length: count }, (_, tie) => offset + step * tie), pixels };
}

interface Stencil {
  first: number;
  weights: number[];
}

/** For each pixel, the Lagrange weights of the nearest tie points within its run of pixels. */
function stencils({ ties, pixels }: TieAxis, size: number, run = pixels): Stencil[] {
  return Array.from({ length: pixels }, (_, pixel) => {
    const runStart = pixel - (pixel % run);
    const [from, to] = [bisectLeft(ties, runStart), bisectLeft(ties, runStart + run)];
    const first = Math.max(from, Math.min(to - size, bisectRight(ties, pixel) - size / 2));
    const nodes = ties.slice(first, Math.min(to, first + size));
    const weights = nodes.map((node) =>
      nodes
        .filter((other) => other !== node)
        .reduce((weight, other) => (weight * (pixel - other)) / (node - other), 1),
    );
    return { first, weights: weights.length ? weights : [Number.NaN] };
  });
}

function interpolate(
  ties: ArrayLike<number>,
  { along, across, rowsPerScan }: TieGrid,
): Float32Array {
  const cols = across.pixels;
  const widened = new Float64Array(along.ties.length * cols);
  for (const [col, { first, weights }] of stencils(across, ACROSS_STENCIL).entries()) {
    for (let tieRow = 0; tieRow < along.ties.length; tieRow++) {
      const start = tieRow * across.ties.length + first;
      for (let node = 0; node < weights.length; node++) {
        widened[tieRow * cols + col] += weights[node] * ties[start + node];
      }
    }
  }
  const values = new Float32Array(along.pixels * cols);
  for (const [row, { first, weights }] of stencils(along, ALONG_STENCIL, rowsPerScan).entries()) {
    for (let col = 0; col < cols; col++) {
      let sum = 0;
      for (let node = 0; node < weights.length; node++) {
        // A row that has its own tie points must not be spoilt by a missing neighbour.
        if (weights[node] !== 0) sum += weights[node] * widened[(first + node) * cols + col];
      }
      values[row * cols + col] = sum;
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
function interpolateAzimuth(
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

/** Full-size `lat`, `lon` and whichever angles the tie points have. */
export function fieldsFromTies(ties: Map<string, Field>, grid: TieGrid): Field[] {
  const tie = (name: string): Float32Array => (ties.get(name) as Field).values();
  const positions = lazy(() => interpolatePositions(tie('lat'), tie('lon'), grid));
  const field = (name: string, compute: () => Float32Array): Field =>
    computedField(neutralField(name), compute, () => 'a tie point is fill');

  const fields = [field('lat', () => positions().lat), field('lon', () => positions().lon)];
  for (const source of ['sensor', 'solar']) {
    const [zenith, azimuth] = [`${source}_zenith`, `${source}_azimuth`];
    if (!ties.has(zenith)) continue;
    fields.push(field(zenith, () => interpolateZenith(tie(zenith), grid)));
    if (!ties.has(azimuth)) continue;
    fields.push(field(azimuth, () => interpolateAzimuth(tie(azimuth), tie(zenith), grid)));
  }
  return fields;
}

/** A field of the coarse grid at full size: each pixel takes the value of its nearest tie point. */
export function repeatedField(coarse: Field, { along, across }: TieGrid): Field {
  const nearest = ({ ties, pixels }: TieAxis): number[] =>
    Array.from({ length: pixels }, (_, pixel) => bisectCenter(ties, pixel));
  const [rows, cols] = [nearest(along), nearest(across)];
  const source = (index: number): number =>
    rows[Math.floor(index / cols.length)] * across.ties.length + cols[index % cols.length];
  return resampledField(coarse, rows.length * cols.length, source);
}
