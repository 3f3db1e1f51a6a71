/** Steps along the lidar's track, from one stretch of missed cirrus to the next. */
import { USUAL_LABELS } from '../../shared/api/case-words';
import type { TrackSummary } from '../../shared/api/session';
import { pixelLine } from '../../shared/api/shapes';
import type { StripPoint } from '../../shared/model/curtain';
import { fetchJson } from '../engine/api';
import { runTask, say } from '../session/activity-state';
import { inOrder } from '../session/history';
import { useSelection } from '../session/selection-state';
import { useSession } from '../session/session-state';
import { showTab } from '../view/view-state';
import { insideTrack } from './span';
import { shownTrackIndex, useTrackView } from './track-view';

const CLEAR_QUALITY = 4;
/** A stretch goes on across a gap of this many records. */
const LONGEST_GAP = 2;
/** The curtain shows this many records on each side of it. */
const AROUND_RECORDS = 30;

/** Runs of pixels that pass as clear under cirrus, in the track's order. */
export function missedStretches({ classes }: TrackSummary, strips: StripPoint[]): StripPoint[][] {
  const stretches: StripPoint[][] = [];
  for (const point of strips.toSorted((a, b) => a.record - b.record)) {
    if (point.quality < CLEAR_QUALITY || !classes[point.record].includes('cirrus')) continue;
    const last = stretches.at(-1);
    if (last && point.record - last[last.length - 1].record <= LONGEST_GAP + 1) last.push(point);
    else stretches.push([point]);
  }
  return stretches;
}

function show(stretch: StripPoint[], track: number, records: number): void {
  const [first, last] = [stretch[0], stretch[stretch.length - 1]];
  const { row, col, record } = stretch[stretch.length >> 1];
  useSelection.setState({
    selection: { row, col },
    lidarRecord: { track, record },
    shape: stretch.length > 1 ? pixelLine('track', [first, last]) : undefined,
    suspected: { label: USUAL_LABELS.cirrus, at: { row, col } },
  });
  const span = insideTrack([first.record - AROUND_RECORDS, last.record + AROUND_RECORDS], records);
  useTrackView.setState({ span, leader: 'curtain' });
}

async function step(direction: 1 | -1): Promise<void> {
  const { session, recipe } = useSession.getState();
  showTab('Lidar');
  const tracks = session?.swath
    ? await fetchJson<TrackSummary[]>('tracks', { session: session.id })
    : [];
  const index = shownTrackIndex(tracks);
  if (!tracks[index]) return say('Missed cirrus needs a swath and a lidar file.');
  const strips = await fetchJson<StripPoint[]>('strips', {
    session: session?.id,
    recipe,
    track: index,
  });
  const stretches = missedStretches(tracks[index], strips);
  const from = useSelection.getState().lidarRecord?.record ?? -direction * Number.POSITIVE_INFINITY;
  const next =
    direction > 0
      ? stretches.find(([first]) => first.record > from)
      : stretches.findLast((stretch) => stretch[stretch.length - 1].record < from);
  if (next) show(next, index, tracks[index].lat.length);
  else
    say(
      stretches.length > 0
        ? 'There is no more missed cirrus that way.'
        : 'No cirrus is missed along this track.',
    );
}

export function stepMissedCirrus(direction: 1 | -1): Promise<void> {
  return runTask('Searching the track', () => inOrder(() => step(direction)));
}
