/** From the user's own recipe and the switch, the recipe that the engine is asked with; and back. */
import type { Whose } from '../../shared/api/memory';
import type { SwathSummary } from '../../shared/api/session';
import type { RecipeChoices } from '../../shared/model/recipe';

export const WHOSE_NAMES: Record<Whose, string> = {
  producer: 'Producer',
  swathscope: 'Swathscope',
  difference: 'Difference',
};

const PRODUCER: RecipeChoices = { judge: 'producer' };

export function recipeFor(
  whose: Whose,
  own: RecipeChoices,
  swath?: SwathSummary | null,
): RecipeChoices {
  if (!swath?.has_sst) return own;
  // The lidar's limits are among the settings, and hold whoever judges.
  if (whose === 'producer') return { ...PRODUCER, ...(own.settings && { settings: own.settings }) };
  const ours: RecipeChoices = own.screen ? own : { judge: 'swathscope', ...own };
  return whose === 'difference' ? { ...ours, against: PRODUCER } : ours;
}

function isProducers({ judge, screen, retrieval }: RecipeChoices = {}): boolean {
  return judge === 'producer' || (screen === 'none' && retrieval === null);
}

/** A recipe of a file or a case. The producer's leaves the user's own as it was, but for its settings. */
export function splitRecipe(
  recipe: RecipeChoices,
  own: RecipeChoices,
  swath?: SwathSummary | null,
): { whose: Whose; own: RecipeChoices } {
  const { judge: _, ...ours } = recipe;
  if (!swath?.has_sst) return { whose: 'swathscope', own: ours };
  if (isProducers(recipe) && !recipe.against)
    return {
      whose: 'producer',
      own: recipe.settings ? { ...own, settings: recipe.settings } : own,
    };
  if (isProducers(recipe))
    return { whose: 'swathscope', own: { ...ours, screen: 'none', retrieval: null } };
  return isProducers(recipe.against)
    ? { whose: 'difference', own: { ...ours, against: undefined } }
    : { whose: 'swathscope', own: ours };
}

export function isEdited(own: RecipeChoices, { usual }: SwathSummary): boolean {
  const { screen = usual.screen, retrieval = usual.retrieval } = own;
  const parts = [own.thresholds, own.settings, own.coefficients, own.departures];
  return (
    screen !== usual.screen ||
    retrieval !== usual.retrieval ||
    parts.some((part) => Object.keys(part ?? {}).length > 0)
  );
}

/** Limits and settings suit any product. The rest was chosen for one, and waits for that. */
export function carriedOver(own: RecipeChoices, parked: RecipeChoices = {}): RecipeChoices {
  const { thresholds: _, settings: __, ...ofProduct } = parked;
  const { thresholds, settings } = own;
  return { ...ofProduct, ...(thresholds && { thresholds }), ...(settings && { settings }) };
}
