/** The files that a session can write. */

import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { BiasFormat, BiasTable } from '../../shared/api/bias';
import type { L2pOptions } from '../../shared/api/l2p';
import { describeMatchups, type MatchupResult } from '../../shared/api/matchups';
import type { Caveats, Provenance } from '../../shared/api/session';
import { FileError } from '../../shared/model/errors';
import type { RecipeChoices } from '../../shared/model/recipe';
import { type TableRow, tableCsv } from '../../shared/text/table-csv';
import { mergeCaveats } from '../fields/caveats';
import { whyNoSst } from '../fields/resolve-recipe';
import type { Session } from '../questions/session';
import { TESTED_SST } from '../screening/screen';
import { l2pFile } from './l2p/content';
import { makeFolder } from './replace-file';
import { checkOutput, saveOutput } from './write-output';

function isFolder(path: string): boolean {
  try {
    return /[\\/]$/.test(path) || statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** In a folder, the file gets its GHRSST name. `notes` are about the file, and not about its data. */
export async function writeL2p(
  session: Session,
  choices: RecipeChoices,
  output: string,
  options: L2pOptions = {},
): Promise<{ path: string; notes: string[] }> {
  const run = session.run(choices);
  const { swath } = run.granule;
  if (!run.scene.has(TESTED_SST)) throw new FileError(swath.path, whyNoSst(run.granule));
  const isNamed = !isFolder(output);
  if (isNamed) checkOutput(output, { isNetcdf: true });
  const { content, name, notes } = l2pFile(session, choices, options);
  if (!isNamed && !name)
    throw new FileError(
      swath.path,
      'it has no time, which a GHRSST name needs. Name the output file',
    );
  if (!isNamed) makeFolder(output);
  const path = isNamed ? output : join(output, name ?? '');
  await saveOutput(path, content, { isNetcdf: true });
  return { path, notes };
}

export async function renderBias(
  table: BiasTable,
  provenance: Provenance,
  format: BiasFormat,
): Promise<Uint8Array> {
  if (format === 'csv') {
    const { biasCsv } = await import('./bias-csv');
    return new TextEncoder().encode(biasCsv(table, provenance));
  }
  return (await import('./figure/bias-figure')).biasFigure(table, provenance, format);
}

export function collocatedCsv(
  granules: ({ rows: TableRow[] } & Caveats)[],
  provenance: Provenance,
): string {
  const subject =
    'Pixels collocated with the lidar. A positive cirrus_bias is too cold; minutes is lidar time minus pixel time.';
  return tableCsv(
    granules.flatMap(({ rows }) => rows),
    subject,
    mergeCaveats(granules),
    provenance,
  );
}

export function matchupCsv(result: MatchupResult, provenance: Provenance): string {
  const subject = `${describeMatchups(result)} insitu_sst is as reported; minutes is its time minus the pixel's.`;
  return tableCsv(result.matchups, subject, result, provenance);
}
