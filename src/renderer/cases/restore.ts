/** The view as a case keeps it, and back. */

import type { Brush } from '../../shared/api/bias';
import type { Case, Remarks, View } from '../../shared/api/review';
import type { SessionSummary } from '../../shared/api/session';
import type { RecipeChoices } from '../../shared/model/recipe';
import { showSession, whileOpening } from '../files/actions';
import { useFolder } from '../granules/folder-state';
import { useTrackView } from '../lidar/track-view';
import { viewControls } from '../map/view';
import { useBiasChoices } from '../plots/bias-choices';
import { fetchJson } from '../state/api';
import { update, useApp } from '../state/store';
import { save, useReview } from './review-state';

/** The folders that the user has named for files that have moved. */
const searched: string[] = [];

function currentView(): View {
  const { style, second, swipe, overlay, brush, showTrack, showGraticule, tab } = useApp.getState();
  const { track, span } = useTrackView.getState();
  return {
    style,
    second,
    swipe: second && swipe,
    overlay,
    brush: brush && { ...brush },
    ...viewControls.current?.camera(),
    showTrack,
    showGraticule,
    tab,
    bias: { ...useBiasChoices.getState() },
    curtain: span && { track, span },
  };
}

/** Of the shape if there is one, and else of the selected pixel. */
export function flagSelection(remarks: Remarks, suggestion?: string): Promise<void> {
  const { session, recipe, selection, shape } = useApp.getState();
  const pixel = shape && !suggestion ? undefined : selection;
  return save(
    'flag',
    { session: session?.id, recipe, remarks, pixel, shape, suggestion, view: currentView() },
    remarks.author,
  );
}

export function startCase(): void {
  const { selection, shape } = useApp.getState();
  if (selection || shape) useReview.setState({ editing: 'new' });
  else update({ error: 'Select a pixel or draw a region first.' });
}

/** The tab stays as it is while one is going through the table of cases. */
export function restoreCase(
  { id, view, recipe, shape, row, col }: Case,
  withTab = false,
): Promise<void> {
  useReview.setState({ current: id });
  return whileOpening(async () => {
    const folders = [...searched, ...(useFolder.getState().catalogue?.folders ?? [])];
    const session = await fetchJson<SessionSummary>('review/restore', {
      path: useReview.getState().open?.path,
      id,
      folders,
    });
    if (useReview.getState().current !== id && session.id <= (useApp.getState().session?.id ?? 0))
      return;
    showSession(session);
    const {
      style,
      second,
      swipe = 0.5,
      overlay,
      mode,
      camera,
      showTrack = true,
      showGraticule = true,
      tab,
    } = view;
    useBiasChoices.setState({ ...useBiasChoices.getInitialState(), ...view.bias }, true);
    useTrackView.setState({ ...view.curtain, leader: 'map' }, true);
    update({
      recipe: recipe as RecipeChoices,
      style,
      second,
      swipe,
      overlay,
      brush: view.brush as Brush | undefined,
      viewMode: mode,
      camera: camera && { ...camera },
      showTrack,
      showGraticule,
      shape,
      selection: { row, col },
      ...(withTab && tab && { tab }),
    });
  });
}

export async function findCaseFiles(folders: string[]): Promise<void> {
  searched.unshift(...folders);
  const { open, current } = useReview.getState();
  const wanted = open?.review.cases.find(({ id }) => id === current) ?? open?.review.cases.at(0);
  if (wanted && folders.length > 0) await restoreCase(wanted);
}
