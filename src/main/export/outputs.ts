/** The files that a session can write. */

import type { BiasFormat, BiasTable } from '../../shared/api/bias';
import { describeMatchups, type MatchupResult } from '../../shared/api/matchups';
import type { Caveats, Provenance } from '../../shared/api/session';
import { FileError } from '../../shared/model/errors';
import type { RecipeChoices } from '../../shared/model/recipe';
import { type TableRow, tableCsv } from '../../shared/text/table-csv';
import { qualityBy } from '../fields/attribution';
import { mergeCaveats } from '../fields/caveats';
import { cirrusAssumptions } from '../fields/derivations/cirrus';
import { whyNoSst } from '../fields/resolve-recipe';
import type { Session } from '../questions/session';
import { TESTED_SST } from '../screening/screen';
import { l2pContent } from './l2p';
import { checkOutput, saveOutput } from './write-output';

export async function writeL2p(
  session: Session,
  choices: RecipeChoices,
  path: string,
): Promise<string> {
  const run = session.run(choices);
  const { swath } = run.granule;
  if (!run.scene.has(TESTED_SST)) {
    throw new FileError(swath.path, whyNoSst(run.granule));
  }
  checkOutput(path);
  const caveats = run.caveats();
  const content = l2pContent({
    swath,
    scene: run.scene,
    retrieval: run.resolved.retrieval,
    screening: run.screening,
    qualityBy: qualityBy(run, run.survey),
    caveats: { ...caveats, assumptions: [...caveats.assumptions, ...cirrusAssumptions(run)] },
    provenance: session.provenance(choices),
  });
  await saveOutput(path, content);
  return path;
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
  return (await import('./bias-figure')).biasFigure(table, provenance, format);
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
