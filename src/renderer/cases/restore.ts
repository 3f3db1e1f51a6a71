/** Opens a case's files, with its recipe and its view. */
import type { Case } from '../../shared/api/review';
import type { SessionSummary } from '../../shared/api/session';
import type { RecipeChoices } from '../../shared/model/recipe';
import { fetchJson } from '../engine/api';
import { useFolder } from '../granules/folder-state';
import { useReview } from '../review/review-state';
import { whileOpening } from '../session/activity-state';
import { useSelection } from '../session/selection-state';
import { adoptRecipe, showSession, useSession } from '../session/session-state';
import { applyView } from './stored-view';

/** The folders that the user has named for files that have moved. */
const searched: string[] = [];

export function restoreCase({
  id,
  label,
  view,
  recipe,
  shape,
  row,
  col,
  moment_of,
}: Case): Promise<void> {
  useReview.setState({ current: id });
  return whileOpening(async () => {
    const folders = [...searched, ...(useFolder.getState().catalogue?.folders ?? [])];
    const session = await fetchJson<SessionSummary>('review/restore', {
      path: useReview.getState().open?.path,
      id,
      folders,
    });
    if (
      useReview.getState().current !== id &&
      session.id <= (useSession.getState().session?.id ?? 0)
    )
      return;
    showSession(session);
    if (session.swath)
      adoptRecipe(recipe as RecipeChoices, `taking the recipe of the case "${label}"`);
    // The list of cases stays where it is, so only an analysis is brought back.
    applyView(view, !['Cases', 'Suggested', 'Granules'].includes(view.tab ?? ''));
    useSelection.setState(moment_of ? {} : { shape, selection: { row, col } }, true);
  });
}

export async function findCaseFiles(folders: string[]): Promise<void> {
  searched.unshift(...folders);
  const { open, current } = useReview.getState();
  const wanted = open?.review.cases.find(({ id }) => id === current) ?? open?.review.cases.at(0);
  if (wanted && folders.length > 0) await restoreCase(wanted);
}
