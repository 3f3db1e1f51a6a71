/** Opening and saving. A failure shows its message and leaves everything else as it was. */

import type { BiasOptions } from '../../shared/api/bias';
import { subjectOf } from '../../shared/api/open-files';
import type { DemoName, SessionSummary } from '../../shared/api/session';
import { messageOf } from '../../shared/model/errors';
import type { ReadOptions } from '../../shared/model/read-options';
import type { RecipeChoices } from '../../shared/model/recipe';
import { fetchBytes, fetchJson } from '../state/api';
import { update, useApp } from '../state/store';
import { download } from './download';

const CANCELLED = 'Cancelled.';
let pendingOpens = 0;

export function showSession(session: SessionSummary): void {
  const previous = useApp.getState().session;
  if (subjectOf(session.files)?.path === subjectOf(previous?.files)?.path) {
    update({ session, lidarRecord: undefined, brush: undefined });
    return;
  }
  // A recipe carries over to the next granule of the same product, and to no other.
  const sameProduct = session.swath?.product === previous?.swath?.product;
  const { recipe } = useApp.getState();
  const usable = !session.swath?.retrievals.some(
    ({ id, unavailable }) => id === recipe.retrieval && unavailable,
  );
  update({
    session,
    selection: undefined,
    lidarRecord: undefined,
    viewMode: undefined,
    camera: undefined,
    shape: undefined,
    brush: undefined,
    ...(!(sameProduct && usable) && {
      recipe: {},
      style: {},
      second: undefined,
      expressions: [],
      overlay: undefined,
    }),
  });
}

export async function whileOpening(work: () => Promise<void>): Promise<void> {
  pendingOpens++;
  update({ opening: true, error: undefined });
  try {
    await work();
  } catch (error) {
    if (messageOf(error) !== CANCELLED) update({ error: messageOf(error) });
  } finally {
    update({ opening: --pendingOpens > 0 });
  }
}

/** Companions join what is open, unless `join` is false. A swath replaces it. */
export async function openFiles(
  paths: string[] | DemoName,
  join: boolean | 'beside' = true,
  options: ReadOptions = {},
): Promise<void> {
  if (paths.length === 0) return;
  update({ attempt: Array.isArray(paths) ? { paths, join, options } : undefined });
  await whileOpening(async () => showSession(await fetchJson('open', { paths, join, options })));
}

/** Opens a file again with the answer to the question that its message or warning asked. */
export function answerQuestion(message: string, answer: ReadOptions): void {
  const { attempt, session } = useApp.getState();
  const open = session?.files.map(({ path }) => path) ?? [];
  const named = session?.files.find(({ name }) => message.startsWith(`${name}: `))?.path;
  if (named) {
    const earlier = attempt?.paths.includes(named) ? attempt.options : {};
    void openFiles([named], true, { ...earlier, ...answer });
    return;
  }
  const { paths, join, options } = attempt ?? { paths: open, join: true, options: {} };
  void openFiles(paths, join, { ...options, ...answer });
}

export function cancelOpening(): void {
  void fetchJson('cancel', {});
}

export async function runTask(task: string, work: () => Promise<void>): Promise<void> {
  update({ task, error: undefined });
  await work().catch((error) => update({ error: messageOf(error) }));
  update({ task: undefined });
}

/** The recipe is tried on the open files before it replaces the current one. */
export async function openRecipe([path]: string[], asSecond = false): Promise<void> {
  if (!path) return;
  await runTask('Reading the recipe', async () => {
    const loaded = await fetchJson<RecipeChoices>('recipe', { path });
    const { against: _, ...single } = loaded;
    const recipe = asSecond ? { ...useApp.getState().recipe, against: single } : loaded;
    await fetchJson('result', { session: useApp.getState().session?.id, recipe });
    update({ recipe });
  });
}

/** Like a loaded recipe, the change is tried first: a swath may not allow it. */
export function changeSetting(key: string, value: number): Promise<void> {
  const { session, recipe: current } = useApp.getState();
  const recipe = { ...current, settings: { ...current.settings, [key]: value } };
  return runTask('Changing the recipe', async () => {
    await fetchJson('result', { session: session?.id, recipe });
    update({ recipe });
  });
}

export function exportFrom(route: string, request: object, ending: string): Promise<void> {
  const { session, recipe } = useApp.getState();
  return runTask('Writing the export', async () =>
    download(await fetchBytes(route, { session: session?.id, recipe, ...request }), ending),
  );
}

export function exportL2p(): Promise<void> {
  return exportFrom('export/l2p', {}, 'swathscope.nc');
}

export function exportBias(options: BiasOptions, format: string): Promise<void> {
  return exportFrom('export/bias', { options, format }, `bias.${format}`);
}

export function saveRecipe({ recipe }: { recipe: RecipeChoices }, ending = 'recipe.json'): void {
  download(`${JSON.stringify(recipe, null, 2)}\n`, ending);
}
