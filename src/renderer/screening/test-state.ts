/** The test that is being looked at, and its limits. */
import { create } from 'zustand';
import type { RecipeChoices } from '../../shared/model/recipe';
import { showLayer, useLayerChoices } from '../layers/layer-state';
import { onSessionShown, setJudging, useSession } from '../session/session-state';
import { useView } from '../view/view-state';

/** `limit` is the key of the one whose histogram is shown. */
export const useChosenTest = create<{ test?: string; limit?: string }>(() => ({}));

onSessionShown(({ sameRecipe }) => sameRecipe || useChosenTest.setState({}, true));

/** Opens it in the Tests pane, and lights the pixels that fail it. */
export function chooseTest(test: string, limit?: string): void {
  if (useSession.getState().whose === 'producer') setJudging({ whose: 'swathscope' });
  useChosenTest.setState({ test, limit });
  useLayerChoices.setState({ overlay: test, brush: undefined });
  showLayer('flag');
  useView.setState({ side: 'Tests' });
}

export function leaveTest(): void {
  if (useLayerChoices.getState().overlay === useChosenTest.getState().test)
    useLayerChoices.setState({ overlay: undefined });
  useChosenTest.setState({}, true);
}

/** With the usual values of these limits. */
export function withoutLimits(recipe: RecipeChoices, keys: string[]): RecipeChoices {
  const { thresholds = {}, ...rest } = recipe;
  const others = Object.entries(thresholds).filter(([key]) => !keys.includes(key));
  return others.length > 0 ? { ...rest, thresholds: Object.fromEntries(others) } : rest;
}

export function withLimit(
  recipe: RecipeChoices,
  { key, standard }: { key: string; standard: number },
  value: number,
): RecipeChoices {
  if (value === standard) return withoutLimits(recipe, [key]);
  return { ...recipe, thresholds: { ...recipe.thresholds, [key]: value } };
}
