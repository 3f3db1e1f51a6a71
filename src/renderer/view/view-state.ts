/** How the swath is looked at, and which panes are beside it. */
import { create } from 'zustand';
import type { Camera } from '../../shared/api/review';
import type { Projection } from '../../shared/mesh/surface';
import { onSessionShown, useSession } from '../session/session-state';
import { suitedTab } from './suited-tab';

export type ViewMode = Projection | 'image';

export const SIDES = ['Layers', 'Tests', 'Files', 'Cases'] as const;
export type Side = (typeof SIDES)[number];

interface ViewState {
  /** Undefined leaves it to the swath's latitude. */
  viewMode?: ViewMode;
  /** Of a case that is being restored. It takes the place of fitting the view to the swath. */
  camera?: Camera;
  /** The analysis under the map, and how much room it has. */
  tab: string;
  dock: 'folded' | 'usual' | 'enlarged';
  /** Undefined while it is folded away. */
  side?: Side;
  caseList: 'Cases' | 'Suggested';
  celsius: boolean;
  atStartScreen: boolean;
}

export const useView = create<ViewState>(() => ({
  tab: 'Bias',
  dock: 'usual',
  side: 'Layers',
  caseList: 'Cases',
  celsius: false,
  atStartScreen: false,
}));

/** By the name that a case stores, wherever that view now is. */
export function showTab(tab: string): void {
  const { dock } = useView.getState();
  if (tab === 'Cases' || tab === 'Suggested') useView.setState({ side: 'Cases', caseList: tab });
  else if (tab === 'Granules') useView.setState({ side: 'Files' });
  else useView.setState({ tab, dock: dock === 'folded' ? 'usual' : dock });
  useView.setState({ atStartScreen: false });
}

export function toggleSide(side: Side): void {
  useView.setState((state) => ({ side: state.side === side ? undefined : side }));
}

onSessionShown(({ sameSubject, sameRecipe, previous }) => {
  const { files = [] } = useSession.getState().session ?? {};
  const added = files.filter(({ path }) => !previous?.files.some((file) => file.path === path));
  const { tab } = useView.getState();
  // Stepping through a folder or a batch leaves the analysis as it is.
  const isStep = !sameSubject && (sameRecipe || tab === 'Archive');
  const suited = sameSubject ? suitedTab(added) : (suitedTab(files) ?? 'Bias');
  useView.setState({
    ...(files.length > 0 && { atStartScreen: false }),
    ...(!isStep && suited && { tab: suited }),
    ...(!sameSubject && { viewMode: undefined, camera: undefined }),
  });
});
