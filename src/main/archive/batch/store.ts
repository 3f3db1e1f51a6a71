/**
 * A batch's folder. Every file is written whole or not at all, and a granule's is named by its
 * content, so that no kill, rerun or overlap of shards can count one twice.
 */

import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { BATCH_FORMAT, BATCH_VERSION, MANIFEST } from '../../../shared/api/archive';
import type { BiasOptions } from '../../../shared/api/bias';
import type { SkippedFile } from '../../../shared/api/catalogue';
import type { MatchupOptions } from '../../../shared/api/matchups';
import type { Provenance } from '../../../shared/api/session';
import { canonical } from '../../../shared/model/canonical';
import { FileError, messageOf } from '../../../shared/model/errors';
import type { ReadOptions } from '../../../shared/model/read-options';
import type { RecipeChoices } from '../../../shared/model/recipe';
import { MAX_TEXT_BYTES, readTextFile } from '../../containers/text-file';
import { makeFolder } from '../../export/replace-file';
import { saveOutput } from '../../export/write-output';
import type { BiasPart } from '../../questions/bias/table';
import type { LidarPart } from '../../questions/contamination';
import type { MatchupPart } from '../../questions/matchups';

/** What must be the same for two results to be merged. */
export interface BatchSettings {
  recipe: RecipeChoices;
  bias: BiasOptions;
  matchup: MatchupOptions;
  read: ReadOptions;
}

/** Raised by a release whose screens or retrievals answer otherwise than those before it. */
export const METHODS = 2;

export const methodsOf = ({ methods = 1 }: GranuleResult): number => methods;

/** Raised by a release whose screens answer otherwise, or that keeps more of a granule. */
export const REVISION = 3;

export const revisionOf = (result: GranuleResult): number =>
  methodsOf(result) === METHODS ? (result.revision ?? METHODS) : methodsOf(result);

export interface GranuleResult extends Provenance {
  /** `METHODS` when it was made; absent from results of 0.1.0. */
  methods?: number;
  /** `REVISION` when it was made, and its companions' files; absent from results before 0.3.0. */
  revision?: number;
  companion_paths?: string[];
  path: string;
  product: string;
  start: string | null;
  /** The ids of the files that it was paired with. If those change, it is done again. */
  companions: string[];
  synthetic: boolean;
  /** Why an analysis was left out, and doubts about the granule. */
  notes: string[];
  bias?: BiasPart;
  lidar?: LidarPart;
  matchups?: MatchupPart;
}

/** What one listing of an archive found, in all shards. */
interface Listing {
  ids: string[];
  unreadable: SkippedFile[];
}

interface Contents {
  granules: GranuleResult;
  failed: SkippedFile;
  listings: Listing;
}

const ENDING = '.json.gz';

export const shortHash = (text: string): string =>
  createHash('sha256').update(text).digest('hex').slice(0, 24);

export function checkFormat(
  path: string,
  document: { format?: string; version?: number } | null,
  format: string,
): void {
  if (document?.format !== format) throw new FileError(path, `this is not a ${format} file`);
  if (document.version !== BATCH_VERSION)
    throw new FileError(
      path,
      `it has format version ${JSON.stringify(document.version)}, and this Swathscope reads ${BATCH_VERSION}. Is it from a newer one?`,
    );
}

export function readDocument<T>(path: string, remedy: string): T {
  const text = path.endsWith('.gz') ? undefined : readTextFile(path, MAX_TEXT_BYTES, null);
  try {
    return JSON.parse(text ?? String(gunzipSync(readFileSync(path))));
  } catch (error) {
    throw new FileError(
      path,
      `it is damaged (${messageOf(error).replace(/\s+/g, ' ')}). ${remedy}`,
    );
  }
}

export class BatchStore {
  readonly settings: BatchSettings;

  constructor(readonly folder: string) {
    const path = join(folder, MANIFEST);
    if (!existsSync(path))
      throw new FileError(folder, `this is not the output of a batch: it has no ${MANIFEST}`);
    const manifest = readDocument<{ format: string; version: number; settings: BatchSettings }>(
      path,
      'Delete it and run the same batch again',
    );
    checkFormat(path, manifest, BATCH_FORMAT);
    this.settings = manifest.settings;
  }

  /** Starts a batch, or goes on with one that has the same settings. */
  static async resume(folder: string, settings: BatchSettings): Promise<BatchStore> {
    makeFolder(folder);
    const manifest = `${JSON.stringify({ format: BATCH_FORMAT, version: BATCH_VERSION, settings }, null, 2)}\n`;
    if (!existsSync(join(folder, MANIFEST)))
      await saveOutput(join(folder, MANIFEST), manifest, { kind: 'batch' });
    const store = new BatchStore(folder);
    if (canonical(store.settings) === canonical(settings)) return store;
    throw new FileError(
      folder,
      `it holds a batch with other options, which ${MANIFEST} lists. Give the same ones, or another --out`,
    );
  }

  private pathOf(kind: keyof Contents, id: string): string {
    return join(this.folder, kind, id + ENDING);
  }

  ids(kind: keyof Contents): string[] {
    const names = existsSync(join(this.folder, kind)) ? readdirSync(join(this.folder, kind)) : [];
    return names
      .filter((name) => name.endsWith(ENDING) && !name.startsWith('.'))
      .map((name) => name.slice(0, -ENDING.length));
  }

  read<Kind extends keyof Contents>(kind: Kind, id: string): Contents[Kind] {
    return readDocument(this.pathOf(kind, id), 'Delete it, and run the same batch again');
  }

  async write<Kind extends keyof Contents>(
    kind: Kind,
    id: string,
    content: Contents[Kind],
  ): Promise<void> {
    const path = this.pathOf(kind, id);
    makeFolder(dirname(path));
    await saveOutput(path, gzipSync(JSON.stringify(content)), { kind: 'batch' });
  }

  remove(kind: keyof Contents, id: string): void {
    rmSync(this.pathOf(kind, id), { force: true });
  }
}
