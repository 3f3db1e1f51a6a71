/** One small map for each granule of a batch. */
import { existsSync } from 'node:fs';
import { join, parse } from 'node:path';
import { type GranuleEntry, pathsOf } from '../../../shared/api/catalogue';
import { isInputError } from '../../../shared/model/errors';
import { formatCount } from '../../../shared/model/format';
import { collectGarbage } from '../../containers/collect-garbage';
import { mapFile } from '../../export/map/map-file';
import { makeFolder } from '../../export/replace-file';
import { saveOutput } from '../../export/write-output';
import type { Progress } from '../../inputs/open-inputs';
import { Session } from '../../questions/session';
import type { BatchSettings, BatchStore } from './store';

const FOLDER = 'quick-looks';
const PIXELS = 800;
const LONGEST_NAME = 150;

async function draw(
  granule: GranuleEntry,
  { read, recipe, bias }: BatchSettings,
): Promise<Uint8Array> {
  const session = await Session.open(pathsOf(granule), {
    optionsFor: () => read,
    withChecksums: true,
  });
  try {
    const style = { field: bias.field, greyBelow: bias.minQuality };
    return (await mapFile(session, recipe, { format: 'png', pixels: PIXELS, style })).bytes;
  } finally {
    session.close();
  }
}

/** Those that are there already stay, unless their granules are among `renewed`. Returns warnings. */
export async function writeQuickLooks(
  store: BatchStore,
  granules: GranuleEntry[],
  renewed: Set<GranuleEntry>,
  progress: Progress,
): Promise<string[]> {
  const folder = join(store.folder, FOLDER);
  makeFolder(folder);
  const pathOf = ({ name, id }: GranuleEntry): string =>
    join(folder, `${parse(name).name.slice(0, LONGEST_NAME)}.${id.slice(0, 8)}.png`);
  const wanted = granules.filter((one) => renewed.has(one) || !existsSync(pathOf(one)));
  const warnings: string[] = [];
  for (const [at, granule] of wanted.entries()) {
    const bytes = await draw(granule, store.settings).catch((error) => {
      if (!isInputError(error)) throw error;
      warnings.push(`No quick look: ${error.message}`);
    });
    if (bytes) await saveOutput(pathOf(granule), bytes);
    collectGarbage();
    progress(`Quick look ${formatCount(at + 1)} of ${formatCount(wanted.length)}: ${granule.name}`);
  }
  return warnings;
}
