/** The files that a session can write. */
import { statSync } from 'node:fs';
import type { BiasTable, Provenance } from '../../shared/api';
import { FileError } from '../../shared/errors';
import type { RecipeChoices } from '../../shared/recipe';
import { writeNetcdf } from '../containers/netcdf-writer';
import { l2pContent } from '../export/l2p';
import { replaceFile } from '../export/replace-file';
import { TESTED_SST } from '../screening/screen';
import type { Session } from './session';

export const BIAS_FORMATS = ['csv', 'svg', 'png'] as const;
export type BiasFormat = (typeof BIAS_FORMATS)[number];

export function refuseToOverwriteInput(session: Session, path: string): void {
  const target = statSync(path, { throwIfNoEntry: false });
  const isInput = session.inputs.files.some((file) => {
    const input = statSync(file.path);
    return input.ino === target?.ino && input.dev === target.dev;
  });
  if (isInput)
    throw new FileError(path, 'this is one of the inputs; choose another name for the output');
}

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
  refuseToOverwriteInput(session, path);
  const content = l2pContent({
    swath,
    scene: run.scene,
    retrieval: run.resolved.retrieval,
    testRuns: run.testRuns(),
    caveats: run.caveats(),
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
