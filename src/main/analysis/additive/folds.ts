/** Deals blocks of sea into folds, so that a model is judged away from where it was fitted. */
import { minIndex, range, sum } from 'd3-array';
import { blocksOf, PATCH_KM, setPoint } from '../blocks';

const FOLDS = 12;
const SIDES_KM = [400, 280, 200, 140, 100, 70, 50, 35, 25, 12, 6];
/** The largest side is taken that leaves blocks worth so many equal ones. A patch is split only in need. */
const WANTED_BLOCKS = { larger: 16, usual: 6 };

export interface Folds {
  /** Of each sample. */
  folds: Uint8Array;
  count: number;
  blocks: number;
  sideKm: number;
}

export function dealFolds(
  latDeg: Float32Array,
  lonDeg: Float32Array,
  weights: Float32Array,
): Folds {
  const pointsKm = new Float64Array(3 * weights.length);
  for (let at = 0; at < weights.length; at++) setPoint(pointsKm, at, latDeg[at], lonDeg[at]);

  function cut(sideKm: number): { sideKm: number; blocks: Uint32Array; sizes: Float64Array } {
    const { blocks, count } = blocksOf(pointsKm, sideKm);
    const sizes = new Float64Array(count);
    for (let at = 0; at < blocks.length; at++) sizes[blocks[at]] += weights[at];
    const wanted = WANTED_BLOCKS[sideKm > PATCH_KM ? 'larger' : 'usual'];
    const isEnough = sum(sizes) ** 2 >= wanted * sum(sizes, (size) => size ** 2);
    const smaller = SIDES_KM.find((side) => side < sideKm);
    return isEnough || !smaller ? { sideKm, blocks, sizes } : cut(smaller);
  }

  const { sideKm, blocks, sizes } = cut(SIDES_KM[0]);
  const loads = new Float64Array(Math.min(FOLDS, sizes.length));
  const foldOf = new Uint8Array(sizes.length);
  for (const block of range(sizes.length).sort((a, b) => sizes[b] - sizes[a])) {
    foldOf[block] = minIndex(loads);
    loads[foldOf[block]] += sizes[block];
  }
  return {
    folds: Uint8Array.from(blocks, (block) => foldOf[block]),
    count: loads.length,
    blocks: sizes.length,
    sideKm,
  };
}
