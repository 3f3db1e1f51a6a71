/** A member of a zip archive goes by the archive's path and then its own: "days.zip/june/01.nc". */
import { dirname, relative, sep } from 'node:path';
import type { ReadOptions } from '../../shared/model/read-options';
import { statsOf } from './file-identity';

export interface Place {
  /** The file on the disk. */
  file: string;
  member?: string;
}

/** Leaves out what would lead out of the archive, so that its path is always the start. */
export function memberName(stored: string): string {
  return stored
    .split(/[\\/]/)
    .filter((part) => !['', '.', '..'].includes(part))
    .join('/');
}

export function memberPath({ file, member }: Place): string {
  return member ? [file, ...memberName(member).split('/')].join(sep) : file;
}

export function placeOf(path: string): Place {
  for (let file = path; file !== dirname(file); file = dirname(file)) {
    const stats = statsOf(file);
    if (stats?.isFile() && file !== path) return { file, member: memberName(relative(file, path)) };
    if (stats) break;
  }
  return { file: path };
}

/** What was said of an archive holds for its members, unless it was said again of one. */
export function optionsAt(
  path: string,
  optionsFor?: (path: string) => ReadOptions | undefined,
): ReadOptions | undefined {
  const { file, member } = placeOf(path);
  return member ? { ...optionsFor?.(file), ...optionsFor?.(path), member } : optionsFor?.(path);
}
