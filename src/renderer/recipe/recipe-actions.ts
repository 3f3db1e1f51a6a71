import { mapStripsOf } from '../../shared/mesh/strips';
import type { RecipeChoices } from '../../shared/model/recipe';
import { isLarge } from '../../shared/model/windows';
import { fetchBytes, fetchJson } from '../engine/api';
import { download } from '../files/download';
import { runTask } from '../session/activity-state';
import { useSession } from '../session/session-state';

/** The recipe is tried first, since a swath may not allow it; on a large one, for one strip. */
async function applyRecipe(recipe: RecipeChoices): Promise<void> {
  const { id: session, swath } = useSession.getState().session ?? {};
  if (swath && isLarge(swath))
    await fetchBytes('quality', { session, recipe, rows: mapStripsOf(swath)[0] });
  else await fetchJson('result', { session, recipe });
  useSession.setState({ recipe });
}

export async function openRecipe([path]: string[], asSecond = false): Promise<void> {
  if (!path) return;
  await runTask('Reading the recipe', async () => {
    const loaded = await fetchJson<RecipeChoices>('recipe', { path });
    const { against: _, ...single } = loaded;
    await applyRecipe(asSecond ? { ...useSession.getState().recipe, against: single } : loaded);
  });
}

export function changeSetting(key: string, value: number): Promise<void> {
  const { recipe } = useSession.getState();
  return runTask('Changing the recipe', () =>
    applyRecipe({ ...recipe, settings: { ...recipe.settings, [key]: value } }),
  );
}

export function saveRecipe({ recipe }: { recipe: RecipeChoices }, ending = 'recipe.json'): void {
  download(`${JSON.stringify(recipe, null, 2)}\n`, ending);
}
