import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileSystemError } from './byte-source';

export interface FoundFile {
  path: string;
  bytes: number;
  modifiedMs: number;
}

/**
 * The files in and under these folders, by name, each once however it is linked. Hidden ones are
 * left out. What cannot be looked at goes to `onFault`.
 */
export function* walkFolders(
  roots: string[],
  onFault: (path: string, error: Error) => void,
): Generator<FoundFile> {
  const seen = new Set<string>();
  const waiting = roots.map((root) => resolve(root)).reverse();
  for (let path = waiting.pop(); path !== undefined; path = waiting.pop()) {
    try {
      const real = realpathSync.native(path);
      if (seen.has(real)) continue;
      seen.add(real);
      const stats = statSync(path);
      if (stats.isFile()) yield { path, bytes: stats.size, modifiedMs: stats.mtimeMs };
      const names = stats.isDirectory() ? readdirSync(path).sort().reverse() : [];
      for (const name of names) if (!name.startsWith('.')) waiting.push(join(path, name));
    } catch (error) {
      onFault(path, fileSystemError(path, error));
    }
  }
}
