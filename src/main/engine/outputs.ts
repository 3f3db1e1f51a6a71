/** The files that a session can write. */

import type { Caveats, Provenance } from '../../shared/api';
import type { BiasFormat, BiasTable } from '../../shared/bias';
import { FileError } from '../../shared/errors';
import { describeMatchups, type MatchupResult } from '../../shared/matchups';
import type { RecipeChoices } from '../../shared/recipe';
import { type TableRow, tableCsv } from '../../shared/table-csv';
import { writeNetcdf } from '../containers/netcdf-writer';
import { l2pContent } from '../export/l2p';
import { refuseToOverwriteInput, replaceFile } from '../export/replace-file';
import { TESTED_SST } from '../screening/screen';
import { mergeCaveats } from './caveats';
import { cirrusAssumptions } from './cirrus-fields';
import type { Session } from './session';

export async function writeL2p(
  session: Session,
  choices: RecipeChoices,
  path: string,
): Promise<void> {
  const run = session.run(choices);
  const { swath } = run.granule;
  if (!run.scene.has(TESTED_SST)) {
    throw new FileError(swath.path, 'it has no SST, and lacks the bands to retrieve one');
  }
  refuseToOverwriteInput(
    session.inputs.files.map((file) => file.path),
    path,
  );
  const caveats = run.caveats();
  const content = l2pContent({
    swath,
    scene: run.scene,
    retrieval: run.resolved.retrieval,
    testRuns: run.testRuns(),
    caveats: { ...caveats, assumptions: [...caveats.assumptions, ...cirrusAssumptions(run)] },
    provenance: session.provenance(choices),
  });
  await replaceFile(path, (draft) => writeNetcdf(draft, content));
}

export async function renderBias(
  table: BiasTable,
  provenance: Provenance,
  format: BiasFormat,
): Promise<Uint8Array> {
  if (format === 'csv') {
    const { biasCsv } = await import('../export/bias-csv');
    return new TextEncoder().encode(biasCsv(table, provenance));
  }
  const { biasPng, biasSvg } = await import('../export/bias-figure');
  return format === 'png'
    ? biasPng(table, provenance)
    : new TextEncoder().encode(biasSvg(table, provenance));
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
