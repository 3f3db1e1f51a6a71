import type { Provenance } from '../../shared/api/session';
import type { ReadOptions } from '../../shared/model/read-options';
import type { RecipeChoices } from '../../shared/model/recipe';
import type { Run } from '../fields/run';
import { Session } from './session';

const SST_BANDS = ['bt37', 'bt39', 'bt40', 'bt67', 'bt_band28', 'bt85', 'bt11', 'bt12'];

/** Opens one granule for statistics of its SST, and keeps only what `analyse` returns. */
export async function analyseFiles<T>(
  paths: string[],
  options: ReadOptions,
  recipe: RecipeChoices,
  analyse: (run: Run) => T,
): Promise<{ result: T; provenance: Provenance }> {
  const needsAllBands =
    recipe.screen === 'cem' || recipe.retrieval === 'mtls' || recipe.retrieval === 'oem';
  const session = await Session.open(paths, {
    optionsFor: () => options,
    withChecksums: true,
    onePass: true,
    bands: needsAllBands ? undefined : SST_BANDS,
  });
  try {
    const result = analyse(session.run(recipe));
    session.inputs.confirm();
    return { result, provenance: session.provenance(recipe) };
  } finally {
    session.close();
  }
}
