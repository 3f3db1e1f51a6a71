import type { ResultSummary } from '../../shared/api/session';
import { mapStripsOf } from '../../shared/mesh/strips';
import type { RecipeChoices } from '../../shared/model/recipe';
import { isLarge } from '../../shared/model/windows';
import { fetchBytes, fetchJson } from '../engine/api';
import { chooseFiles } from '../files/choose';
import { download } from '../files/download';
import { runTask } from '../session/activity-state';
import { adoptRecipe, changeJudging, useSession } from '../session/session-state';
import { recipeFor } from '../session/whose';

/** Throws if the swath does not allow it. A large one is tried for one strip. */
async function tryRecipe(recipe: RecipeChoices): Promise<void> {
  const { id: session, swath } = useSession.getState().session ?? {};
  if (swath && isLarge(swath))
    await fetchBytes('quality', { session, recipe, rows: mapStripsOf(swath)[0] });
  else await fetchJson('result', { session, recipe });
}

export async function openRecipe([path]: string[], asSecond = false): Promise<void> {
  if (!path) return;
  await runTask('Reading the recipe', async () => {
    const loaded = await fetchJson<RecipeChoices>('recipe', { path });
    const { against: _, ...single } = loaded;
    await tryRecipe(asSecond ? { ...useSession.getState().own, against: single } : loaded);
    if (asSecond) keepAsSecond(single, 'loading recipe B');
    else adoptRecipe(loaded, 'loading a recipe');
  });
}

export function chooseRecipe(): Promise<void> {
  return chooseFiles({ title: 'Open a recipe', open: openRecipe });
}

export function keepAsSecond(against: RecipeChoices | undefined, label: string): void {
  changeJudging({ own: { ...useSession.getState().own, against }, whose: 'swathscope' }, label);
}

export function resetRecipe(): void {
  changeJudging({ own: {} }, 'resetting the recipe');
}

/** One that holds whoever judges, such as the lidar's limits. */
export function changeSetting(key: string, value: number): Promise<void> {
  const { own: before, whose, session } = useSession.getState();
  const own = { ...before, settings: { ...before.settings, [key]: value } };
  return runTask('Changing the recipe', async () => {
    await tryRecipe(recipeFor(whose, own, session?.swath));
    changeJudging({ own }, `setting ${key} to ${value}`);
  });
}

/** With every choice made. */
export function exportRecipe(): Promise<void> {
  const { session, recipe } = useSession.getState();
  return runTask('Writing the export', async () =>
    saveRecipe(
      await fetchJson<Pick<ResultSummary, 'recipe'>>('fields', { session: session?.id, recipe }),
    ),
  );
}

export function saveRecipe({ recipe }: { recipe: RecipeChoices }, ending = 'recipe.json'): void {
  download(`${JSON.stringify(recipe, null, 2)}\n`, ending);
}
