import type { RecipeChoices } from '../../shared/model/recipe';
import { fetchJson } from '../engine/api';
import { download } from '../files/download';
import { runTask } from '../session/activity-state';
import { useSession } from '../session/session-state';

/** The recipe is tried on the open files before it replaces the current one. */
export async function openRecipe([path]: string[], asSecond = false): Promise<void> {
  if (!path) return;
  await runTask('Reading the recipe', async () => {
    const loaded = await fetchJson<RecipeChoices>('recipe', { path });
    const { against: _, ...single } = loaded;
    const recipe = asSecond ? { ...useSession.getState().recipe, against: single } : loaded;
    await fetchJson('result', { session: useSession.getState().session?.id, recipe });
    useSession.setState({ recipe });
  });
}

/** Like a loaded recipe, the change is tried first: a swath may not allow it. */
export function changeSetting(key: string, value: number): Promise<void> {
  const { session, recipe: current } = useSession.getState();
  const recipe = { ...current, settings: { ...current.settings, [key]: value } };
  return runTask('Changing the recipe', async () => {
    await fetchJson('result', { session: session?.id, recipe });
    useSession.setState({ recipe });
  });
}

export function saveRecipe({ recipe }: { recipe: RecipeChoices }, ending = 'recipe.json'): void {
  download(`${JSON.stringify(recipe, null, 2)}\n`, ending);
}
