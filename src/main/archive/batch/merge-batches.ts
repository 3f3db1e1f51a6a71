import { existsSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { greatest } from 'd3-array';
import { type Archive, BATCH_VERSION, MANIFEST, MERGED_FORMAT } from '../../../shared/api/archive';
import type { SkippedFile } from '../../../shared/api/catalogue';
import type { Basin } from '../../../shared/api/contamination';
import { canonical } from '../../../shared/model/canonical';
import { FileError } from '../../../shared/model/errors';
import { formatCount } from '../../../shared/model/format';
import { mergeBiasParts } from '../../questions/bias/table';
import { mergeLidarParts } from '../../questions/contamination';
import { mergeMatchupParts } from '../../questions/matchups';
import { RunningTotal } from './running-total';
import { BatchStore, checkFormat, readDocument, revisionOf, shortHash } from './store';

export interface MergeOptions {
  product?: string;
  basin?: Basin;
}

/** In granules. */
const LARGE_ARCHIVE = 500;

function openStores(folders: string[]): BatchStore[] {
  const stores = folders.map((folder) => new BatchStore(folder));
  const other = stores.find(
    ({ settings }) => canonical(settings) !== canonical(stores[0].settings),
  );
  if (other)
    throw new FileError(
      other.folder,
      `it was run with other options than ${stores[0].folder}; compare their ${MANIFEST}`,
    );
  return stores;
}

function shortfall(
  stores: BatchStore[],
  done: Map<string, unknown>,
): Pick<Archive, 'failed' | 'pending'> {
  const failures = new Map(
    stores.flatMap((store) =>
      store
        .ids('failed')
        .filter((id) => !done.has(id))
        .map((id): [string, SkippedFile] => [id, store.read('failed', id)]),
    ),
  );
  const listings = stores.flatMap((store) =>
    store.ids('listings').map((id) => store.read('listings', id)),
  );
  const failed = new Map(
    [...listings.flatMap(({ unreadable }) => unreadable), ...failures.values()].map((file) => [
      file.path,
      file,
    ]),
  );
  return {
    pending: new Set(
      listings.flatMap(({ ids }) => ids).filter((id) => !done.has(id) && !failures.has(id)),
    ).size,
    failed: [...failed.values()].sort((a, b) => (a.path < b.path ? -1 : 1)),
  };
}

/** Of two results for one granule, that of the later release counts. */
function ownersOf(stores: BatchStore[]): Map<string, BatchStore> {
  const owners = new Map<string, BatchStore>();
  for (const store of stores) {
    for (const id of store.ids('granules')) {
      const revisionIn = (one: BatchStore): number => revisionOf(one.read('granules', id));
      const rival = owners.get(id);
      if (!rival || revisionIn(store) >= revisionIn(rival)) owners.set(id, store);
    }
  }
  return owners;
}

/** The most granules win. Of two products with as many, an L1b goes before the L2 that was made from it. */
function standing([name, { granules }]: [string, RunningTotal]): number {
  return granules + (/\bL2/.test(name) ? 0 : 0.5);
}

/** Granules are added in the order of their ids, so the sums are the same however the work was shared out. */
function mergeBatches(folders: string[], { product = '', basin }: MergeOptions): Archive {
  const stores = openStores(folders);
  const owners = ownersOf(stores);
  const totals = new Map<string, RunningTotal>();
  for (const [id, store] of [...owners].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const result = store.read('granules', id);
    const total = totals.get(result.product) ?? new RunningTotal(owners.size > LARGE_ARCHIVE);
    totals.set(result.product, total);
    total.add(result);
  }
  const named = [...totals].filter(([name]) => name.toLowerCase().includes(product.toLowerCase()));
  const chosen = named.find(([name]) => name === product) ?? greatest(named, standing);
  if (!chosen)
    throw new FileError(
      folders.join(', '),
      product
        ? `there is no "${product}" among ${[...totals.keys()].join(', ')}`
        : 'no granule has been analysed',
    );

  const [name, total] = chosen;
  const { failed, pending } = shortfall(stores, owners);
  const others = [...totals.keys()].filter((one) => one !== name);
  const overview = total.overview();
  const archive: Omit<Archive, 'checksum'> = {
    format: MERGED_FORMAT,
    version: BATCH_VERSION,
    swathscope: [...total.versions],
    recipe: total.recipe,
    product: name,
    products: [...totals].map(([one, { granules }]) => ({ product: one, granules })),
    granules: total.granules,
    start: total.start,
    end: total.end,
    pending,
    failed,
    synthetic: total.synthetic,
    assumptions: [],
    warnings: [
      ...(pending > 0
        ? [`This is incomplete: no run has yet reached ${formatCount(pending)} of the granules.`]
        : []),
      ...(failed.length > 0
        ? [`Files that failed are left out: ${formatCount(failed.length)}.`]
        : []),
      ...(others.length > 0 ? [`Other products are kept apart: ${others.join(', ')}.`] : []),
      ...total.warnings(),
    ],
    bias: total.bias ? mergeBiasParts([total.bias], true) : null,
    contamination: total.lidar
      ? {
          ...mergeLidarParts([total.lidar], stores[0].settings.bias.minQuality, basin),
          granules: total.lidarGranules,
        }
      : null,
    matchups: total.matchups ? mergeMatchupParts([total.matchups]) : null,
    overview: overview ? { ...overview, read: stores[0].settings.read } : null,
  };
  return { ...archive, checksum: shortHash(canonical(archive)) };
}

/** From the folders of batches, or from one file that `merge` wrote. */
export function openArchive(paths: string[], options: MergeOptions): Archive {
  const folders = paths.map((path) => (basename(path) === MANIFEST ? dirname(path) : path));
  const path = folders.find((one) => existsSync(one) && statSync(one).isFile());
  if (!path) return mergeBatches(folders, options);
  if (folders.length > 1)
    throw new FileError(
      path,
      'a merged result cannot be merged further. Give the folders of its batches',
    );
  const remedy = 'Merge its batches again';
  const archive = readDocument<Archive>(path, remedy);
  checkFormat(path, archive, MERGED_FORMAT);
  const { checksum, ...content } = archive;
  if (checksum !== shortHash(canonical(content)))
    throw new FileError(path, `its content has changed since it was written. ${remedy}`);
  return archive;
}
