/** What each thread of the pool can be asked to do. */

import type { PoolFiles } from '../questions/pool-files';
import { adoptMemory } from '../threads/arena';
import { type FoldTask, hasStripsLeft, joinFold } from '../threads/fold';
import type { PassJob } from './pool-granule';

export { checksumJob as checksum } from '../containers/checksum';
export { inflateJob as inflate } from '../containers/chunks/inflate-job';

const { __tinypool_state__: state } = process as unknown as {
  __tinypool_state__: { workerData: WebAssembly.Memory };
};
adoptMemory(state.workerData);

let loaded: Promise<typeof import('./pool-granule')> | undefined;

/** A thread that only inflates never loads the engine. */
function engine(): NonNullable<typeof loaded> {
  loaded ??= import('./pool-granule');
  return loaded;
}

/** Gets ready for files that are about to be opened. */
export async function warm(): Promise<void> {
  await (await engine()).warm();
}

export async function openAhead(files: Pick<PoolFiles, 'openings'>): Promise<void> {
  await (await engine()).openAhead(files);
}

export async function close(files: Partial<PoolFiles>): Promise<void> {
  await (await loaded)?.closeGranule(files);
}

export async function fold(task: FoldTask<PassJob>): Promise<void> {
  try {
    if (hasStripsLeft(task)) joinFold(task, await (await engine()).startPass(task.job));
  } finally {
    task.port.close();
  }
}
