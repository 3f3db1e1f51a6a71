/** The view as a case keeps it, and back. */

import type { Brush } from '../../shared/api/bias';
import type { Case, Remarks, View } from '../../shared/api/review';
import type { SessionSummary } from '../../shared/api/session';
import type { RecipeChoices } from '../../shared/model/recipe';
import { useBiasChoices } from '../bias/bias-choices';
import { fetchJson } from '../engine/api';
import { useFolder } from '../granules/folder-state';
import { useLayerChoices } from '../layers/layer-state';
import { useTrackView } from '../lidar/track-view';
import { save, useReview } from '../review/review-state';
import { whileOpening } from '../session/activity-state';
import { useSelection } from '../session/selection-state';
import { showSession, useSession } from '../session/session-state';
import { viewControls } from '../view/view-controls';
import { useView } from '../view/view-state';

/** The folders that the user has named for files that have moved. */
const searched: string[] = [];

function currentView(): View {
  const { style, second, swipe, overlay, brush } = useLayerChoices.getState();
  const { showTrack, showGraticule, tab } = useView.getState();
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
  const { session, recipe } = useSession.getState();
  const { selection, shape } = useSelection.getState();
  const pixel = shape && !suggestion ? undefined : selection;
  return save(
    'flag',
    { session: session?.id, recipe, remarks, pixel, shape, suggestion, view: currentView() },
    remarks.author,
  );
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
    if (
      useReview.getState().current !== id &&
      session.id <= (useSession.getState().session?.id ?? 0)
    )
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
    useSession.setState({ recipe: recipe as RecipeChoices });
    useLayerChoices.setState({
      style,
      second,
      swipe,
      overlay,
      brush: view.brush as Brush | undefined,
    });
    useView.setState({
      viewMode: mode,
      camera: camera && { ...camera },
      showTrack,
      showGraticule,
      ...(withTab && tab && { tab }),
    });
    useSelection.setState({ shape, selection: { row, col } });
  });
}

export async function findCaseFiles(folders: string[]): Promise<void> {
  searched.unshift(...folders);
  const { open, current } = useReview.getState();
  const wanted = open?.review.cases.find(({ id }) => id === current) ?? open?.review.cases.at(0);
  if (wanted && folders.length > 0) await restoreCase(wanted);
}
