import type { GranuleEntry, SkippedFile } from '../../../shared/api/catalogue';
import { FileError } from '../../../shared/model/errors';
import { counted, formatCount, formatDuration } from '../../../shared/model/format';
import { collectGarbage } from '../../containers/collect-garbage';
import { checkRecipe } from '../../fields/resolve-recipe';
import type { Progress } from '../../inputs/open-inputs';
import { reasonOf, scanFolders } from '../catalogue/scan';
import { analyseGranule, companionIds } from './analyse-granule';
import { type BatchSettings, BatchStore, REVISION, revisionOf, shortHash } from './store';

export interface BatchRequest {
  folders: string[];
  out: string;
  settings: BatchSettings;
  /** Shard `count` is also shard 0, so they may be numbered from either 0 or 1. */
  shard?: { index: number; count: number };
  /** Only products whose names hold this. */
  product?: string;
  /** Analyse again the granules that an earlier release did. */
  redo?: boolean;
  quickLooks?: boolean;
}

export interface BatchOutcome {
  /** In this shard. */
  granules: number;
  analysed: number;
  already_done: number;
  failed: SkippedFile[];
  /** Copies, and companions of no granule. */
  unused: SkippedFile[];
  /** Those of `already_done` that another release analysed. */
  outdated: number;
  warnings: string[];
}

const UNFINISHED = 'the run ended while it was being analysed';

function stateOf(store: BatchStore, granule: GranuleEntry): 'done' | 'outdated' | 'waiting' {
  try {
    const result = store.read('granules', granule.id);
    if (`${result.companions}` !== `${companionIds(granule)}`) return 'waiting';
    return revisionOf(result) === REVISION ? 'done' : 'outdated';
  } catch {
    return 'waiting';
  }
}

function outdatedWarnings(outdated: number): string[] {
  if (outdated === 0) return [];
  return [
    `This batch mixes releases: another Swathscope, whose screens answer otherwise or which kept less, analysed ${counted(outdated, 'granule')} of it. Run it again with --redo to bring them up to date.`,
  ];
}

/** Results whose files are gone still count in a merge, and cannot be brought up to date. */
function strandedWarnings(store: BatchStore, granules: GranuleEntry[]): string[] {
  const present = new Set(granules.map(({ id }) => id));
  const stranded = store
    .ids('granules')
    .filter((id) => !present.has(id) && revisionOf(store.read('granules', id)) !== REVISION);
  if (stranded.length === 0) return [];
  return [
    `The batch still holds an earlier release's results for ${counted(stranded.length, 'granule')} that these folders lack. Give their folders too, or start a new batch.`,
  ];
}

/** A file that was replaced must not count in both versions. One that was only removed still counts. */
function forgetReplaced(store: BatchStore, granules: GranuleEntry[]): void {
  const [ids, paths] = [
    new Set(granules.map(({ id }) => id)),
    new Set(granules.map(({ path }) => path)),
  ];
  for (const kind of ['granules', 'failed'] as const) {
    for (const id of store.ids(kind))
      if (!ids.has(id) && paths.has(store.read(kind, id).path)) store.remove(kind, id);
  }
}

/** Returns why it failed, if it did; with `keepsOld`, an earlier result then stays. A result that cannot be saved ends the batch. */
async function attempt(
  store: BatchStore,
  granule: GranuleEntry,
  keepsOld: boolean,
): Promise<SkippedFile | undefined> {
  const { id, path } = granule;
  await store.write('failed', id, { path, reason: UNFINISHED });
  const outcome = await analyseGranule(granule, store.settings).catch((error) => ({
    path,
    reason: reasonOf(path, error),
  }));
  if ('reason' in outcome) {
    if (!keepsOld) store.remove('granules', id);
    await store.write('failed', id, outcome);
    return outcome;
  }
  await store.write('granules', id, outcome);
  store.remove('failed', id);
  return undefined;
}

export async function runBatch(
  { folders, out, settings, shard, product = '', redo, quickLooks }: BatchRequest,
  progress: Progress,
): Promise<BatchOutcome> {
  checkRecipe(settings.recipe);
  const catalogue = await scanFolders(folders, settings.read, progress);
  const unreadable = catalogue.skipped
    .filter((file) => file.unreadable)
    .map(({ path, reason }) => ({ path, reason }));
  const all = catalogue.granules.filter((one) =>
    one.product.toLowerCase().includes(product.toLowerCase()),
  );
  if (all.length === 0) {
    const example =
      unreadable.length > 0 ? `. ${unreadable[0].path} is unreadable: ${unreadable[0].reason}` : '';
    throw new FileError(
      folders.join(', '),
      `there is no granule${product && ` of "${product}"`}${example}`,
    );
  }
  const store = await BatchStore.resume(out, settings);
  await store.write('listings', shortHash(`${catalogue.folders} ${product}`), {
    ids: all.map(({ id }) => id),
    unreadable,
  });

  forgetReplaced(store, catalogue.granules);

  const own = all.filter(
    ({ id }) =>
      !shard || Number.parseInt(id.slice(0, 8), 16) % shard.count === shard.index % shard.count,
  );
  // One that ended an earlier run must not keep the others from being reached.
  const troubled = new Set(store.ids('failed'));
  const states = new Map(own.map((granule) => [granule, stateOf(store, granule)]));
  const isOutdated = (granule: GranuleEntry): boolean => states.get(granule) === 'outdated';
  const outdated = redo ? 0 : own.filter(isOutdated).length;
  const waiting = own
    .filter((granule) => states.get(granule) === 'waiting' || (redo && isOutdated(granule)))
    .sort((a, b) => Number(troubled.has(a.id)) - Number(troubled.has(b.id)));
  const failed: SkippedFile[] = [];
  const startMs = Date.now();
  for (const [at, granule] of waiting.entries()) {
    const failure = await attempt(store, granule, isOutdated(granule));
    if (failure) failed.push(failure);
    collectGarbage();
    const leftMs = ((Date.now() - startMs) / (at + 1)) * (waiting.length - at - 1);
    progress(
      `${formatCount(at + 1)} of ${formatCount(waiting.length)}: ${granule.name}${failure ? ' failed' : ''}; ${formatDuration(leftMs)} left`,
    );
  }
  const sound = own.filter(({ path }) => !failed.some((one) => one.path === path));
  const undrawn = quickLooks
    ? await (await import('./quick-looks')).writeQuickLooks(
        store,
        sound,
        new Set(waiting),
        progress,
      )
    : [];
  return {
    granules: own.length,
    analysed: waiting.length - failed.length,
    already_done: own.length - waiting.length,
    failed: [...unreadable, ...failed],
    unused: catalogue.skipped.filter((file) => !file.unreadable),
    outdated,
    warnings: [
      ...(redo ? strandedWarnings(store, catalogue.granules) : outdatedWarnings(outdated)),
      ...undrawn,
    ],
  };
}
