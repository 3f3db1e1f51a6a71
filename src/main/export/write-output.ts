/** The one way in which a result reaches the disk, and what it may never replace. */
import { existsSync, readFileSync, realpathSync, type Stats, statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { BATCH_FORMAT, MANIFEST, MERGED_FORMAT } from '../../shared/api/archive';
import { REVIEW_FORMAT } from '../../shared/api/review';
import { FileError } from '../../shared/model/errors';
import { recipeSchema } from '../../shared/model/recipe';
import { fileSystemError } from '../containers/byte-source';
import { identityOf, wasRead } from '../containers/file-identity';
import { type NetcdfContent, writeNetcdf } from '../containers/netcdf-writer';
import { headOf, MAX_TEXT_BYTES } from '../containers/text-file';
import { replaceFile } from './replace-file';

/** What users store. Each gives way only to another of its kind. */
type StoredKind = 'review' | 'recipe' | 'batch' | 'merged result';

export interface Guard {
  /** Of what is being written, if it is one of those. */
  kind?: StoredKind;
  /** Files that the inputs name, and that were not themselves opened. */
  referred?: string[];
  /** It is a result in netCDF, which must not take the place of someone's measurements. */
  isNetcdf?: boolean;
}

const FORMATS: [string, StoredKind][] = [
  [REVIEW_FORMAT, 'review'],
  [MERGED_FORMAT, 'merged result'],
  [BATCH_FORMAT, 'batch'],
];
/** Our global attributes are written first. */
const ATTRIBUTE_BYTES = 2 ** 22;
const RECIPE_KEYS = Object.keys(recipeSchema.shape).filter((key) => key !== 'version');

/** The keys at the top level; of damaged JSON, all of them. */
function keysOf(text: string): string[] {
  try {
    return Object.keys(JSON.parse(text.slice(text.indexOf('{'))));
  } catch {
    return [...text.matchAll(/"(\w+)"\s*:/g)].map(([, key]) => key);
  }
}

/** Goes by words, so that one that is damaged or from a later release is still known. */
function storedKindOf(path: string, { size }: Stats): StoredKind | undefined {
  const batchFolder = dirname(dirname(realpathSync(path)));
  if (path.endsWith('.json.gz') && existsSync(join(batchFolder, MANIFEST))) return 'batch';
  if (size > MAX_TEXT_BYTES || !/^\W*\{\s*["}]/.test(headOf(path))) return undefined;
  const text = readFileSync(path, 'latin1').replaceAll('\0', '');
  const stated = FORMATS.find(([format]) => new RegExp(`"format"\\s*:\\s*"${format}"`).test(text));
  if (stated) return stated[1];
  return keysOf(text).some((key) => RECIPE_KEYS.includes(key)) ? 'recipe' : undefined;
}

/** Another program's netCDF or HDF file, or anything whose name says that it is no netCDF. */
function isOthersData(path: string, { size }: Stats): boolean {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: the signatures are binary
  if (!/^(\x89HDF|CDF[\x01-\x05]|\x0e\x03\x13\x01)/.test(headOf(path)))
    return size > 0 && /\.(?!nc4?$|h5$|cdf$|tmp$)[a-z]\w{1,4}$/i.test(path);
  return !headOf(path, ATTRIBUTE_BYTES).includes('swathscope_version');
}

function whyNot(path: string, { kind, referred = [], isNetcdf }: Guard): string | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return undefined;
  if (!stats.isFile()) return `this is ${stats.isDirectory() ? 'a folder' : 'no regular file'}`;
  if (wasRead(path)) return 'this is one of the inputs';
  const identity = identityOf(path);
  if (referred.some((other) => identityOf(other) === identity))
    return 'the input refers to this file';
  const found = storedKindOf(path, stats);
  if (!found && isNetcdf && isOthersData(path, stats))
    return 'this is a file that Swathscope did not write';
  if (!found || found === kind) return undefined;
  return `this is ${found === 'batch' ? 'part of a batch' : `a ${found}`}`;
}

/** For refusing before long work, as `saveOutput` would after it. */
export function checkOutput(path: string, guard: Guard = {}): void {
  let reason: string | undefined;
  try {
    reason = whyNot(path, guard);
    if (!statSync(dirname(path)).isDirectory()) reason = 'part of the path is not a folder';
  } catch (error) {
    throw fileSystemError(path, error);
  }
  if (reason) throw new FileError(path, `${reason}; choose another name for the output`);
}

/** The library has been known to report success having written under another name. */
async function writeCheckedNetcdf(draft: string, content: NetcdfContent): Promise<void> {
  await writeNetcdf(draft, content);
  if (!headOf(draft).startsWith('\x89HDF')) throw new Error('the HDF5 library left it empty');
}

export async function saveOutput(
  path: string,
  content: string | Uint8Array | NetcdfContent,
  guard?: Guard,
): Promise<void> {
  checkOutput(path, guard);
  await replaceFile(path, (draft) =>
    typeof content === 'string' || content instanceof Uint8Array
      ? writeFile(draft, content)
      : writeCheckedNetcdf(draft, content),
  );
}
