/** Reads the header of every file in some folders, and remembers them for the next time. */

import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { groups } from 'd3-array';
import writeFileAtomic from 'write-file-atomic';
import type { Catalogue, SkippedFile } from '../../../shared/api/catalogue';
import { FileError, messageOf } from '../../../shared/model/errors';
import { formatCount } from '../../../shared/model/format';
import { type ReadOptions, statedOptions } from '../../../shared/model/read-options';
import { fileSha256, fingerprint } from '../../containers/checksum';
import { placeOf } from '../../containers/member-path';
import { openContainer } from '../../containers/open';
import { severalMembers } from '../../containers/packed/several-members';
import { cacheFolder } from '../../containers/user-folders';
import { type FoundFile, walkFolders } from '../../containers/walk-folder';
import type { Progress } from '../../inputs/open-inputs';
import { VERSION } from '../../questions/version';
import { readHeader } from './file-header';
import { type KnownFile, pairFiles } from './pair';

/** Raise this when a header changes. */
const HEADER_REVISION = 4;
/** Our own outputs, and what archives put beside their data. */
const NOT_DATA =
  /\.(json|json\.gz|geojson|bak|html|png|jpg|svg|pdf|md|xml|met|md5|sha\d*|part|log|npz)$/i;

type Headers = Record<string, Omit<KnownFile, keyof FoundFile>>;

const keyOf = ({ path, bytes, modifiedMs }: FoundFile): string => `${path} ${bytes} ${modifiedMs}`;

function cachePath(folder: string, options: ReadOptions): string {
  const key = JSON.stringify([folder, statedOptions(options), VERSION, HEADER_REVISION]);
  return join(
    cacheFolder(),
    'headers',
    `${createHash('sha256').update(key).digest('hex').slice(0, 32)}.json`,
  );
}

function recall<T>(path: string): Record<string, T> {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch {
    return {};
  }
}

function remember(path: string, headers: object): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileAtomic.sync(path, JSON.stringify(headers), { fsync: false });
  } catch {
    // Without a cache, the next listing is only slower.
  }
}

/** A member of a zip archive is told by the archive's digest and its own name. */
function withMember(path: string, digestOf: (file: string) => string): string {
  const { file, member } = placeOf(path);
  const digest = digestOf(file);
  if (!member) return digest;
  return createHash('sha256').update(`${digest} ${member}`).digest('hex').slice(0, digest.length);
}

/** Each data member of a zip archive of several is listed as a file. */
async function filesIn(file: FoundFile, options: ReadOptions): Promise<FoundFile[]> {
  const several = await severalMembers(file.path, options);
  return several?.members.map((member) => ({ ...file, ...member })) ?? [file];
}

async function headerOf(path: string, options: ReadOptions): Promise<Headers[string]> {
  const container = await openContainer(path, options);
  try {
    return { ...readHeader(container, options), fingerprint: withMember(path, fingerprint) };
  } finally {
    container.close();
  }
}

/** A fingerprint may miss a damaged byte, so files that share one are read whole. Those unlike the first get their own. */
function tellApart(files: KnownFile[], cache: string): void {
  const [earlier, checksums] = [recall<string>(cache), {} as Record<string, string>];
  for (const [, alike] of groups(files, (file) => file.fingerprint)) {
    for (const file of alike.length > 1 ? alike : []) {
      const checksum = earlier[keyOf(file)] ?? withMember(file.path, fileSha256);
      checksums[keyOf(file)] = checksum;
      if (checksum !== checksums[keyOf(alike[0])])
        file.fingerprint = checksum.slice(0, file.fingerprint.length);
    }
  }
  if (Object.keys(checksums).some((key) => !earlier[key])) remember(cache, checksums);
}

export function reasonOf(path: string, error: unknown): string {
  return messageOf(error).replace(`${path}: `, '');
}

export async function scanFolders(
  folders: string[],
  options: ReadOptions,
  progress: Progress,
): Promise<Catalogue> {
  const absent = folders.find((folder) => !statSync(folder, { throwIfNoEntry: false }));
  if (absent) throw new FileError(absent, 'no such folder');
  const skipped: SkippedFile[] = [];
  const skip = (path: string, error: unknown): void =>
    void skipped.push({ path, reason: reasonOf(path, error), unreadable: true });
  const found = [...walkFolders(folders, skip)].filter(({ path }) => !NOT_DATA.test(path));
  const known: KnownFile[] = [];
  let done = 0;
  for (const [folder, files] of groups(found, ({ path }) => dirname(path))) {
    const cache = cachePath(folder, options);
    const [earlier, headers]: Headers[] = [recall<Headers[string]>(cache), {}];
    for (const stored of files) {
      if (done++ % 25 === 0)
        progress(`Listing ${formatCount(done)} of ${formatCount(found.length)} files`);
      for (const file of earlier[keyOf(stored)] ? [stored] : await filesIn(stored, options)) {
        try {
          headers[keyOf(file)] = earlier[keyOf(file)] ?? (await headerOf(file.path, options));
          known.push({ ...file, ...headers[keyOf(file)] });
        } catch (error) {
          skip(file.path, error);
        }
      }
    }
    if (Object.keys(headers).some((key) => !earlier[key])) remember(cache, headers);
  }
  tellApart(known, cachePath(`copies in ${folders.map((folder) => resolve(folder))}`, {}));
  const { granules, unused } = pairFiles(known);
  return {
    folders: folders.map((folder) => resolve(folder)),
    granules,
    skipped: [...skipped, ...unused],
  };
}
