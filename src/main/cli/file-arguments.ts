/** Windows shells pass wildcards on as they are, and a folder may stand for its files. */
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Command } from 'commander';
import { FileError } from '../../shared/model/errors';

const WILDCARD = /[*?]/;
/** What lies beside data, or what we write there. */
const NOT_DATA =
  /(\.(md|xml|met|json|geojson|html?|pdf|png|jpe?g|svg|tiff?|md5|sha\d*|log|bak|part|ini|db|py|sh|ipynb)|^readme.*)$/i;

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => !name.startsWith('.'))
      .sort();
  } catch {
    return [];
  }
}

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

function matchesOf(pattern: string): string[] {
  if (existsSync(pattern)) return [pattern];
  if (!WILDCARD.test(pattern) || dirname(pattern) === pattern) return [];
  const source = basename(pattern)
    .replace(/[^\w*?]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  const name = new RegExp(`^${source}$`, process.platform === 'win32' ? 'i' : '');
  return matchesOf(dirname(pattern)).flatMap((folder) =>
    namesIn(folder)
      .filter((one) => name.test(one))
      .map((one) => join(folder, one)),
  );
}

function expanded(path: string): string[] {
  if (!WILDCARD.test(path)) return [path];
  const matches = matchesOf(path);
  if (matches.length === 0) throw new FileError(path, 'no such file or folder matches it');
  return matches;
}

/** Not those in the folders inside it: `batch` is for an archive. */
function filesOf(folder: string): string[] {
  const names = namesIn(folder);
  const data = names.filter((name) => !NOT_DATA.test(name) && !isFolder(join(folder, name)));
  if (data.length === 0)
    throw new FileError(folder, 'this is a folder, with no data file directly in it');
  const others = names.filter((name) => !data.includes(name));
  if (others.length > 0) console.error(`Warning: in ${folder}, left out ${others.join(', ')}.`);
  return data.map((name) => join(folder, name));
}

/** In place, before the command's action. The window lists a folder itself. */
export function expandArguments(command: Command, keepsFolders: boolean): void {
  for (const [at, argument] of command.registeredArguments.entries()) {
    const given: string | string[] = command.processedArgs[at];
    const paths = [given].flat().flatMap(expanded);
    if (argument.variadic) {
      const standsForFiles = argument.name() === 'file' && !keepsFolders;
      command.processedArgs[at] = paths.flatMap((path) =>
        standsForFiles && isFolder(path) ? filesOf(path) : path,
      );
    } else if (paths.length === 1) command.processedArgs[at] = paths[0];
    else throw new FileError(String(given), `it matches ${paths.length} files, and one is wanted`);
  }
}
