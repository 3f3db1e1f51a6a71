/** The alternating decision trees of Kilpatrick et al. 2019, J. Atmos. Oceanic Technol. 36, 387. */
import type { Branch } from '../../../shared/api/session';
import { jsonNumber } from '../../../shared/model/format';
import { type Split, sumOfVotes } from '../../kernels/trees';
import type { Scene } from '../../physics/scene';
import { quantityOf } from '../quantities';
import type { Quantity } from '../screen';
import tables from './tables.json';
import { treeVariable } from './tree-variables';

type StoredSplit = [
  parent: number,
  variable: string,
  threshold: number,
  ifMissing: string,
  belowVote: number,
  aboveVote: number,
];

const TREES = tables.trees as unknown as Record<string, { vote: number; splits: StoredSplit[] }>;

/** The nodes that one pixel reaches, in the order of the splits. */
function branchesAt(splits: Split[], quantities: Quantity[], index: number): Branch[] {
  const depths = new Map([[0, 0]]);
  return splits.flatMap((split, at) => {
    const depth = depths.get(split.parent);
    if (depth === undefined) return [];
    const value = split.values[index];
    const isBelow = Number.isNaN(value)
      ? split.ifMissing === 'below'
      : value < Math.fround(split.threshold);
    depths.set(2 * at + (isBelow ? 1 : 2), depth + 1);
    return {
      depth,
      quantity: quantities[at].label,
      units: quantities[at].units,
      value: jsonNumber(value),
      threshold: Number(split.threshold.toFixed(3)),
      below: isBelow,
      vote: isBelow ? split.belowVote : split.aboveVote,
    };
  });
}

/** `id` is such as "modis-aqua/sst/night". A sum of 0 or less means cloud. `read` gives a variable's values. */
export function treeVote(
  id: string,
  read = (quantity: Quantity, scene: Scene, _variable: string): Float32Array =>
    quantity.values(scene),
): Quantity {
  const { vote, splits } = TREES[id];
  const variables = splits.map(([, name]) => treeVariable(name, id.slice(0, 5).toUpperCase()));
  const quantities = variables.map(({ quantity }) => quantity);

  const splitsIn = (scene: Scene): Split[] =>
    splits.map(([parent, name, stated, ifMissing, belowVote, aboveVote], at) => ({
      parent,
      values: read(quantities[at], scene, name),
      threshold: variables[at].threshold(stated),
      ifMissing,
      belowVote,
      aboveVote,
    }));

  const label = `Vote of the tree ${id.replaceAll('_', ' ')}`;
  return {
    ...quantityOf(label, '', quantities, (scene) => sumOfVotes(vote, splitsIn(scene))),
    branches: (scene, index) => [
      ...(vote ? [{ depth: 0, quantity: 'At the start', vote }] : []),
      ...branchesAt(splitsIn(scene), quantities, index),
    ],
  };
}
