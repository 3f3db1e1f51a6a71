/** Some of a variable's numbers, from all over it, at the cost of a few chunks. */
import { type Dataset, type Slab, valueCount } from '../../containers/container';
import { readNumbers } from '../../containers/lookup';
import { fillValues } from '../packing';

const TILE = { values: 2 ** 16, cols: 512 };
const MOST_FROM_A_TILE = 2048;
/** Steps by this share of the tiles fall evenly among them. */
const GOLDEN = 0.618;

export interface Effort {
  /** It stops after so many tiles that hold a value. */
  tiles: number;
  /** Or after reading so many numbers. */
  budget?: number;
}

function tileShape({ shape, chunks }: Dataset): number[] {
  const tile = shape.map((size, axis) => Math.min(size, chunks?.[axis] ?? 1));
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    const room = Math.floor(TILE.values / valueCount(tile));
    const most = axis > 0 && axis === shape.length - 1 ? TILE.cols : shape[axis];
    const grown = tile[axis] * Math.max(1, Math.min(room, Math.floor(most / tile[axis])));
    tile[axis] = Math.min(shape[axis], grown);
  }
  return tile;
}

function greatestDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestDivisor(b, a % b);
}

function* scatteredTiles(dataset: Dataset): Generator<Slab> {
  const { shape } = dataset;
  const tile = tileShape(dataset);
  const counts = shape.map((size, axis) => Math.ceil(size / tile[axis]));
  const total = valueCount(counts);
  let step = Math.ceil(GOLDEN * total);
  while (greatestDivisor(total, step) > 1) step++;
  for (let visited = 0, number = total >> 1; visited < total; visited++) {
    const place = counts.map(
      (count, axis) => Math.floor(number / valueCount(counts.slice(axis + 1))) % count,
    );
    const start = place.map((at, axis) => at * tile[axis]);
    yield { start, count: start.map((from, axis) => Math.min(tile[axis], shape[axis] - from)) };
    number = (number + step) % total;
  }
}

/** As stored, without the fills. Every tile is thinned alike, unless that would leave nothing of it. */
export function sampleStored(
  dataset: Dataset,
  { tiles, budget = Number.POSITIVE_INFINITY }: Effort,
): number[] {
  if (valueCount(dataset.shape) === 0) return [];
  const fills = fillValues(dataset);
  const isValue = (stored: number): boolean => !Number.isNaN(stored) && !fills.includes(stored);
  const sample: number[] = [];
  let [filled, read] = [0, 0];
  for (const slab of scatteredTiles(dataset)) {
    const values = readNumbers(dataset, slab.start.length ? slab : undefined);
    const before = sample.length;
    const stride = Math.floor(values.length / MOST_FROM_A_TILE) | 1;
    for (let at = 0; at < values.length; at += stride)
      if (isValue(values[at])) sample.push(values[at]);
    for (let at = 0; sample.length === before && at < values.length; at++) {
      if (values[at] !== values[at - 1] && isValue(values[at])) sample.push(values[at]);
    }
    read += values.length;
    if ((sample.length > before && ++filled >= tiles) || read >= budget) break;
  }
  return sample;
}
