/** How a pool's thread comes to have the same granule open. */
import { statedOptions } from '../../shared/model/read-options';
import { isLarge } from '../../shared/model/windows';
import { stampAt } from '../containers/file-stamp';
import { isPacked } from '../containers/open';
import { Granule } from '../fields/granule';
import { type OpenInputs, openFiles } from '../inputs/open-inputs';
import type { Opening } from '../inputs/open-product';
import { expectsPass, tellPool } from '../threads/pool';

export interface PoolFiles {
  /** That of the granule's graph. */
  key: string;
  openings: Opening[];
}

/** Without its archive, so that a member that fails in the pool is an error, and is not left out. */
function plain({ path, options, key, stamp }: Opening): Opening {
  return { path, options: statedOptions(options), key, stamp };
}

/**
 * Undefined for a swath that is done before a thread could open it, or that is paired with other
 * images, which takes the whole of each. Tracks and points are left out, as no strip needs them.
 * Nor is there a pool for packed files: a thread would unpack them again, and could not clear up.
 */
export function filesForPool(inputs: OpenInputs, key: string): PoolFiles | undefined {
  const { swath, others, geostationary, opened } = inputs;
  if (!swath || !isLarge(swath) || others.length + geostationary.length > 0) return undefined;
  const openings = opened
    .filter(({ product }) => product.kind !== 'lidar' && product.kind !== 'points')
    .map(({ opening }) => plain(opening));
  return openings.some(({ path }) => isPacked(path)) ? undefined : { key, openings };
}

/** Where a pass is expected, the pool opens the netCDF files while this thread does. */
export function openAheadInPool(openings: Opening[]): void {
  if (!expectsPass(openings.map(({ path }) => path))) return;
  const likely = openings.filter(({ path }) => /\.(nc4?|h5)$/i.test(path) && !isPacked(path));
  tellPool('openAhead', { openings: likely.map(plain) });
}

export async function openInPool(
  { key, openings }: PoolFiles,
  ahead?: OpenInputs,
): Promise<{ granule: Granule; close(): void }> {
  const inputs = await openFiles(openings, { bands: [] }, ahead);
  const { swath, sources, profiles, close } = inputs;
  if (swath && openings.every(({ path, stamp }) => stampAt(path) === stamp))
    return { granule: new Granule(swath, { sources, profiles }, key), close };
  close();
  throw new Error('a file has changed since it was opened');
}
