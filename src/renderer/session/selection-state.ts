/** The one selection that every view shares. */
import { create } from 'zustand';
import type { Shape } from '../../shared/api/shapes';
import type { PixelAddress } from '../../shared/mesh/surface';
import { onSessionShown, useSession } from './session-state';

interface SelectionState {
  selection?: PixelAddress;
  shape?: Shape;
  /** The lidar record last picked. It is the selection where there is no pixel. */
  lidarRecord?: { track: number; record: number };
  /** What a case of this shape or pixel would be called, where the window led the user to it. */
  suspected?: { label: string; at: PixelAddress };
}

export const useSelection = create<SelectionState>(() => ({}));

export function clearSelection(): void {
  useSelection.setState({}, true);
}

onSessionShown(({ sameSubject }) => {
  if (sameSubject) useSelection.setState({ lidarRecord: undefined });
  else clearSelection();
});

/** Moves the selection, stopping at the edge of the swath. With none, it starts in the middle. */
export function stepSelection(down: number, across: number): void {
  const { selection } = useSelection.getState();
  const { session } = useSession.getState();
  if (!session?.swath) return;
  const { rows, cols } = session.swath;
  const within = (value: number, count: number): number => Math.max(0, Math.min(count - 1, value));
  useSelection.setState({
    selection: selection
      ? { row: within(selection.row + down, rows), col: within(selection.col + across, cols) }
      : { row: rows >> 1, col: cols >> 1 },
  });
}
