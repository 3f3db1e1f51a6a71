import { readdir, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import type { FolderListing } from '../../shared/api/session';
import { InputError, messageOf } from '../../shared/model/errors';

/** For the file picker of a window that has no native dialog. Folders come first. */
export async function listFolder(folder = process.cwd()): Promise<FolderListing> {
  const path = resolve(folder);
  const names = await readdir(path).catch((error) => {
    throw new InputError(
      `${path}: this folder cannot be listed (${messageOf(error).split(',')[0]})`,
    );
  });
  const entries = await Promise.all(
    names
      .filter((name) => !name.startsWith('.'))
      .map(async (name) => {
        const stats = await stat(join(path, name)).catch(() => undefined);
        return {
          name,
          path: join(path, name),
          folder: stats?.isDirectory() ?? false,
          bytes: stats?.size ?? 0,
        };
      }),
  );
  entries.sort((a, b) => Number(b.folder) - Number(a.folder) || a.name.localeCompare(b.name));
  return { path, parent: dirname(path) === path ? null : dirname(path), entries };
}
