/** What the commands that take several granules share. */

import type { Provenance } from '../../shared/api/session';
import type { ReadOptions } from '../../shared/model/read-options';
import type { RecipeChoices } from '../../shared/model/recipe';
import type { Run } from '../fields/run';
import { analyseFiles } from '../questions/analyse-files';
import { warn } from './output';

/** Opens one granule at a time, and keeps only what `analyse` returns. */
export async function analyseGranules<T>(
  paths: string[],
  options: ReadOptions,
  recipe: RecipeChoices,
  analyse: (run: Run) => T,
): Promise<{ results: T[]; provenance: Provenance }> {
  const { filesByGranule } = await import('../inputs/granule-files');
  const results: T[] = [];
  const records: Provenance[] = [];
  const { granules, warnings } = await filesByGranule(paths, options);
  warn({ synthetic: false, assumptions: [], warnings });
  for (const files of granules) {
    if (results.length > 0) (await import('../containers/collect-garbage')).collectGarbage();
    const { result, provenance } = await analyseFiles(files, options, recipe, analyse);
    results.push(result);
    records.push(provenance);
  }
  const inputs = new Map(
    records
      .flatMap(({ inputs }) => inputs)
      .map((input) => [`${input.sha256} ${input.member}`, input]),
  );
  return { results, provenance: { ...records[0], inputs: [...inputs.values()] } };
}
