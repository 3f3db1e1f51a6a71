/** Tells data from the other things that can be opened. */

import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { BATCH_FORMAT, MANIFEST, MERGED_FORMAT } from '../../shared/api/archive';
import type { SessionSummary, SortedPaths } from '../../shared/api/session';
import { lazy } from '../../shared/model/lazy';
import type { ReadOptions } from '../../shared/model/read-options';
import { headOf } from '../containers/text-file';
import type { EngineHost } from '../workers/host';
import { hasStartedBefore } from './memory-file';

/** With any byte-order mark, and the zeros of UTF-16 taken out. */
const JSON_START = /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*\{\s*"/;

function kindOf(path: string): keyof SortedPaths {
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) return existsSync(join(path, MANIFEST)) ? 'archives' : 'folders';
    const head = stats.isFile() ? headOf(path) : '';
    if (!JSON_START.test(head)) return 'data';
    return head.includes(BATCH_FORMAT) || head.includes(MERGED_FORMAT) ? 'archives' : 'reviews';
  } catch {
    // The reader of data says best what is wrong with it.
    return 'data';
  }
}

export function sortPaths(paths: string[]): SortedPaths {
  const sorted: SortedPaths = { data: [], folders: [], reviews: [], archives: [] };
  for (const path of paths) sorted[kindOf(path)].push(path);
  return sorted;
}

export interface Start {
  /** The data files of the command line, opening or open. */
  initial(): Promise<unknown>;
  /** The window starts on its start screen, and the demo waits until a program asks for the session. */
  waits: boolean;
  /** What else it named, which the window opens. */
  others: string[];
}

/** With no path at all, the demo, which the window shows at its first start. */
export function openAtStart(
  host: EngineHost,
  paths: string[],
  options: ReadOptions,
  onOpened?: (summary: SessionSummary) => void,
): Start {
  const { data } = sortPaths(paths);
  const others = paths.filter((path) => !data.includes(path)).map((path) => resolve(path));
  host.usualOptions = others.length > 0 ? options : {};
  const waits = paths.length === 0 && hasStartedBefore();
  const initial = lazy(async (): Promise<void> => {
    if (paths.length === 0) await host.open('demo', false);
    else if (data.length > 0) await host.open(data, false, options).then(onOpened);
  });
  // Whoever asks for it is told of a failure.
  if (!waits) initial().catch(() => undefined);
  return { initial, waits, others };
}
