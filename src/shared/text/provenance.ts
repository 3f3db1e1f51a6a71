import type { Provenance } from '../api/session';
import type { RecipeChoices } from '../model/recipe';

export function describeRecipe({
  screen,
  retrieval,
  thresholds,
  settings,
  coefficients,
  departures,
}: RecipeChoices): string {
  const changed = Object.entries({ ...thresholds, ...settings }).map(
    ([key, value]) => `, ${key} = ${value}`,
  );
  return `Screen ${screen}, retrieval ${retrieval ?? 'none'}${coefficients ? ', refitted' : ''}${departures ? ', departures corrected' : ''}${changed.join('')}`;
}

/** One line for the caption of a figure. */
export function describeProvenance({ inputs = [], recipe, version }: Partial<Provenance>): string {
  const parts = [inputs[0]?.name, recipe && describeRecipe(recipe), `Swathscope ${version}`];
  return `${parts.filter(Boolean).join('. ')}.`;
}
