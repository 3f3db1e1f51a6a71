/** What the curtain and the map share. A store of its own, so that hovering redraws little. */
import { greatestIndex } from 'd3-array';
import { create } from 'zustand';
import type { TrackSummary } from '../../shared/api/session';
import type { Span } from '../../shared/model/curtain';
import { useTracks } from '../session/queries';
import { useSelection } from '../session/selection-state';
import { useSession } from '../session/session-state';
import type { Cursor } from '../view/view-controls';

interface TrackView {
  /** Undefined leaves the choice to `useShownTrack`. */
  track?: number;
  /** Undefined is the whole track. */
  span?: Span;
  topKm?: number;
  /** The view that set the span, which the other follows. */
  leader?: 'map' | 'curtain';
  hovered?: number;
}

export const useTrackView = create<TrackView>(() => ({}));

useSession.subscribe((state, previous) => {
  if (state.session?.id !== previous.session?.id) useTrackView.setState({}, true);
});

/** The chosen track, or the most telling one over the swath. */
export function shownTrackIndex(
  tracks: TrackSummary[],
  chosen = useTrackView.getState().track,
): number {
  const rank = ({ offset_s, detail }: TrackSummary): number => (offset_s ? 10 : 0) + detail;
  return chosen ?? greatestIndex(tracks, rank) ?? 0;
}

export function useShownTrack(): { index: number; track?: TrackSummary } {
  const tracks = useTracks().data ?? [];
  const index = shownTrackIndex(
    tracks,
    useTrackView((view) => view.track),
  );
  return { index, track: tracks[index] };
}

export function spotOf({ lat, lon, pixels }: TrackSummary, record: number): Cursor {
  const [north, east, pixel] = [lat[record] ?? null, lon[record] ?? null, pixels[record]];
  return {
    place: north === null || east === null ? undefined : { lat: north, lon: east },
    pixel: pixel ? { row: pixel[0], col: pixel[1] } : undefined,
  };
}

/** The record that the inspector shows where it has no pixel to show. */
export function selectRecord(track: number, record: number): void {
  useSelection.setState({ selection: undefined, lidarRecord: { track, record } });
}
