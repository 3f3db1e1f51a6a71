/** The map's half of its link with the curtain. */
import { range } from 'd3-array';
import { useEffect, useEffectEvent, useMemo } from 'react';
import type { MeshLocator } from '../../shared/mesh/locate';
import { distanceKm, toVector } from '../../shared/model/sphere';
import { useSelection } from '../session/selection-state';
import { type Cursor, viewControls } from '../view/view-controls';
import { selectRecord, spotOf, useShownTrack, useTrackView } from './track-view';

/** The pointer marks a record from this far. */
const REACH_KM = 40;
/** Enough records to find the ends of what is in view. */
const MOST_TESTED = 4000;

interface TrackLink {
  /** Where the record under the pointer, or else the selected one, lies. */
  marked?: Cursor;
  onCursor(cursor?: Cursor): void;
  onClickOffSwath(cursor: Cursor): void;
  onMoved(isVisible: (spot: Cursor) => boolean): void;
}

function spread(from: number, to: number): number[] {
  const [first, last] = [Math.floor(from), Math.ceil(to) - 1];
  return [...range(first, last, Math.ceil((last - first + 1) / MOST_TESTED)), last];
}

export function useTrackLink(locator?: MeshLocator): TrackLink {
  const { index, track } = useShownTrack();
  const hovered = useTrackView((view) => view.hovered);
  const led = useTrackView((view) => (view.leader === 'curtain' ? view.span : undefined));
  const selected = useSelection((state) => (state.selection ? undefined : state.lidarRecord));
  const places = useMemo(
    () =>
      track?.lat.map((lat, record) => toVector(lat ?? Number.NaN, track.lon[record] ?? Number.NaN)),
    [track],
  );

  const follow = useEffectEvent((from: number, to: number): void => {
    if (track) viewControls.current?.show(spread(from, to).map((record) => spotOf(track, record)));
  });
  useEffect(() => led && follow(...led), [led]);

  function recordAt(cursor?: Cursor): number | undefined {
    const place = cursor?.place ?? (cursor?.pixel && locator?.centreOf(cursor.pixel));
    if (!place || !places) return undefined;
    const point = toVector(place.lat, place.lon);
    let [nearest, leastKm]: [number | undefined, number] = [undefined, REACH_KM];
    for (const [record, other] of places.entries()) {
      const km = distanceKm(point, other);
      if (km < leastKm) [nearest, leastKm] = [record, km];
    }
    return nearest;
  }

  const markedRecord = hovered ?? (selected?.track === index ? selected.record : undefined);
  return {
    marked: useMemo(
      () => (track && markedRecord !== undefined ? spotOf(track, markedRecord) : undefined),
      [track, markedRecord],
    ),
    onCursor: (cursor) => useTrackView.setState({ hovered: recordAt(cursor) }),
    onClickOffSwath(cursor) {
      const record = recordAt(cursor);
      if (record !== undefined) selectRecord(index, record);
    },
    onMoved(isVisible) {
      if (!track) return;
      const seen = spread(0, track.lat.length).filter((record) => isVisible(spotOf(track, record)));
      if (seen.length > 1)
        useTrackView.setState({ span: [seen[0], seen[seen.length - 1] + 1], leader: 'map' });
    },
  };
}
