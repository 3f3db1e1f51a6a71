/** Why a file that opened gives nothing to the swath. */
import { basename } from 'node:path';
import type { Grid, Product, Swath } from '../../shared/model/products';
import { fileNames, type GridSource } from '../collocation/grid-source';
import { whyNotSameGranule } from '../products/join-swaths';

const MOST_NAMED = 8;

/** By the swath's field: its name in words, and the grid fields that can fill it. */
export type Uses = Record<string, { words: string; names: string[] }>;

function whyNotUsedGrid(
  grid: Grid,
  swath: Swath,
  uses: Uses,
  sources: Map<string, GridSource>,
): string {
  const causes = Object.entries(uses).flatMap(([target, { words, names }]) => {
    const field = names.map((name) => grid.fields.get(name)).find(Boolean);
    if (!field) return [];
    if (field.levels)
      return `its "${field.nativeName}" has ${field.levels.values.length} values at each place, along an axis in "${field.levels.units}" that gives neither true dates nor a level at the surface`;
    const source = sources.get(target);
    if (source)
      return `${fileNames(source)} is a better kind of ${words}, is nearer in time, or was given later`;
    return swath.fields.has(target) ? `${basename(swath.path)} has its own ${words}` : [];
  });
  if (causes.length > 0) return [...new Set(causes)].join('; ');
  const fields = [...grid.fields.values()]
    .slice(0, MOST_NAMED)
    .map(({ name, units }) => (units ? `${name} in ${units}` : name));
  const more = grid.fields.size > MOST_NAMED ? ', …' : '';
  return `none of its fields (${fields.join(', ')}${more}) has a name and a unit that are known as SST, water vapour or wind`;
}

export function whyNotUsed(
  product: Product,
  swath: Swath | undefined,
  uses: Uses,
  sources: Map<string, GridSource>,
): string {
  if (!swath) return 'there is no swath to use it with';
  if (product.kind === 'grid') return whyNotUsedGrid(product, swath, uses, sources);
  return (
    (product.kind === 'swath' && whyNotSameGranule(swath, product)) || 'its fields are already open'
  );
}
