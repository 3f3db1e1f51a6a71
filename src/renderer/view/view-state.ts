/** How the swath is looked at, and which analysis is beside it. */
import { create } from 'zustand';
import type { Camera } from '../../shared/api/review';
import type { Projection } from '../../shared/mesh/surface';
import { onSessionShown } from '../session/session-state';

export type ViewMode = Projection | 'image';

interface ViewState {
  /** Undefined leaves it to the swath's latitude. */
  viewMode?: ViewMode;
  /** Of a case that is being restored. It takes the place of fitting the view to the swath. */
  camera?: Camera;
  tab: string;
  showTrack: boolean;
  showGraticule: boolean;
}

export const useView = create<ViewState>(() => ({
  tab: 'Bias',
  showTrack: true,
  showGraticule: true,
}));

onSessionShown(({ sameSubject }) => {
  if (!sameSubject) useView.setState({ viewMode: undefined, camera: undefined });
});
