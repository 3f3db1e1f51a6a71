/** Tells data from the other things that can be opened. */

import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { BATCH_FORMAT, MANIFEST, MERGED_FORMAT } from '../../shared/api/archive';
import type { SessionSummary, SortedPaths } from '../../shared/api/session';
import type { ReadOptions } from '../../shared/model/read-options';
import type { EngineHost } from '../workers/host';

/** With any byte-order mark, and the zeros of UTF-16 taken out. */
const JSON_START = /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*\{\s*"/;

function headOf(path: string): string {
  const [descriptor, head] = [openSync(path, 'r'), Buffer.alloc(256)];
  try {
    return head.toString('latin1', 0, readSync(descriptor, head)).replaceAll('\0', '');
  } finally {
    closeSync(descriptor);
  }
}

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
  initial: Promise<unknown>;
  /** What else it named, which the window opens. */
  others: string[];
}

/** With no path at all, the demo. */
export function openAtStart(
  host: EngineHost,
  paths: string[],
  options: ReadOptions,
  onOpened?: (summary: SessionSummary) => void,
): Start {
  const { data } = sortPaths(paths);
  const others = paths.filter((path) => !data.includes(path)).map((path) => resolve(path));
  host.usualOptions = others.length > 0 ? options : {};
  if (paths.length === 0) return { initial: host.open('demo', false), others };
  return {
    initial: data.length ? host.open(data, false, options).then(onOpened) : Promise.resolve(),
    others,
  };
}
