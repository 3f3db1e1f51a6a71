import { pixelLine } from '../../shared/api/shapes';
import './lidar.css';
import { ChevronLeft, ChevronRight, Minus, Plus } from 'lucide-react';
import { type ReactElement, useEffect, useEffectEvent } from 'react';
import type { TrackSummary } from '../../shared/api/session';
import {
  CURTAIN_FEATURES,
  type Span,
  type StripPoint,
  USUAL_TOP_KM,
} from '../../shared/model/curtain';
import { formatCount, formatNumber, formatPosition, formatSigned } from '../../shared/model/format';
import { LIDAR_CLASSES } from '../../shared/model/lidar-classes';
import { stripKeys } from '../../shared/plots/curtain-plot';
import { IconButton } from '../controls/IconButton';
import { Key } from '../controls/Key';
import { Select } from '../controls/Select';
import { NeedsFile } from '../files/NeedsFile';
import { blankRemarks, startDraft } from '../review/draft-state';
import { useAnalysisCommand, viewCommand } from '../session/command-state';
import { useProbe, useTracks } from '../session/queries';
import { useSelection } from '../session/selection-state';
import { useSession } from '../session/session-state';
import { Curtain } from './Curtain';
import { missedStretches, stepMissedCirrus } from './missed-cirrus';
import { useCurtain, useStrips } from './queries';
import { insideTrack, zoomSpan } from './span';
import { selectRecord, spotOf, useShownTrack, useTrackView } from './track-view';

const TOPS_KM = [4, 10, 20, 30];
const STRETCH_POINTS = 24;
const NO_STRIPS: StripPoint[] = [];

function describeRecord(track: TrackSummary, record: number, point?: StripPoint): string {
  const { sst = null, difference = null, cirrus_bias = null } = point ?? {};
  return [
    `Record ${record}`,
    formatPosition(track.lat[record], track.lon[record]),
    LIDAR_CLASSES[track.classes[record]].label,
    point && `quality ${point.quality}`,
    sst !== null && `${formatNumber(sst, 2)} K`,
    difference !== null && `${formatSigned(difference, 2)} K from the reference`,
    cirrus_bias && `simulated ${formatSigned(-cirrus_bias, 2)} K (rings)`,
  ]
    .filter(Boolean)
    .join(' · ');
}

/** Beneath the curtain: the record under the pointer, or else the key. */
function Caption({
  track,
  strips,
  codes,
}: {
  track: TrackSummary;
  strips: StripPoint[];
  codes?: Set<number>;
}): ReactElement {
  const hovered = useTrackView((view) => view.hovered);
  const features = Object.values(CURTAIN_FEATURES).filter((_, code) => codes?.has(code));
  return (
    <output className="curtain-caption" aria-label="Curtain key and read-out" aria-live="off">
      {hovered === undefined || hovered >= track.lat.length
        ? [...features, ...stripKeys(strips)].map((feature) => (
            <Key key={feature.label} {...feature} />
          ))
        : describeRecord(
            track,
            hovered,
            strips.find(({ record }) => record === hovered),
          )}
    </output>
  );
}

function TrackCurtain({ index, track }: { index: number; track: TrackSummary }): ReactElement {
  const tracks = useTracks().data ?? [];
  const hasSwath = useSession((state) => Boolean(state.session?.swath));
  const records = track.lat.length;
  const span = insideTrack(useTrackView((view) => view.span) ?? [0, records], records);
  const topKm = useTrackView((view) => view.topKm ?? USUAL_TOP_KM);
  const { data: picture, error } = useCurtain({ track: index, span, topKm });
  const { data: strips = NO_STRIPS, isSuccess, isPlaceholderData } = useStrips(index);

  // Several short records can share a pixel, so the one that was picked is remembered.
  const picked = useSelection((state) => state.lidarRecord);
  const selection = useSelection((state) => state.selection);
  const probed = useProbe().data?.lidar;
  const pixelOf = (record: number): typeof selection =>
    strips.find((point) => point.record === record) ?? spotOf(track, record).pixel;
  const pickedPixel = picked?.track === index ? pixelOf(picked.record) : undefined;
  const stillPicked =
    picked?.track === index &&
    pickedPixel?.row === selection?.row &&
    pickedPixel?.col === selection?.col;
  const selected = stillPicked
    ? picked.record
    : probed?.file === track.name
      ? probed.record
      : undefined;

  const setSpan = (next: Span): void =>
    useTrackView.setState({ span: insideTrack(next, records), leader: 'curtain' });
  const reveal = useEffectEvent((record: number): void => {
    const half = (span[1] - span[0]) / 2;
    if (record + 1 <= span[0] || record >= span[1]) setSpan([record - half, record + half]);
  });
  useEffect(() => (selected === undefined ? undefined : reveal(selected)), [selected]);

  function select(record: number): void {
    const pixel = pixelOf(record);
    if (!pixel) selectRecord(index, record);
    else
      useSelection.setState({
        selection: { row: pixel.row, col: pixel.col },
        lidarRecord: { track: index, record },
        // A stretch that was stepped to is left behind, or a case would be of that.
        ...(useSelection.getState().shape?.kind === 'track' && { shape: undefined }),
      });
  }

  const stretch = strips.filter(({ record }) => record + 1 > span[0] && record < span[1]);
  function makeCase(): void {
    const step = Math.ceil(stretch.length / STRETCH_POINTS);
    useSelection.setState({
      shape: pixelLine(
        'track',
        stretch.filter((_, at) => at % step === 0 || at === stretch.length - 1),
      ),
    });
    startDraft(blankRemarks());
  }

  const missed = missedStretches(track, strips);
  const missedAt = missed.findIndex((points) => points.some(({ record }) => record === selected));
  useAnalysisCommand(viewCommand('curtain', { track: index }));

  const about = selected === undefined ? undefined : selected + 0.5;
  return (
    <>
      <div className="toolbar">
        {tracks.length > 1 && (
          <Select
            label="Track"
            value={String(index)}
            options={tracks.map(({ name }, at) => ({ value: String(at), label: name }))}
            onChange={(at) => useTrackView.setState({ track: Number(at), span: undefined })}
          />
        )}
        <Select
          label="Up to"
          value={String(topKm)}
          options={TOPS_KM.map((km) => ({ value: String(km), label: `${km} km` }))}
          onChange={(km) => useTrackView.setState({ topKm: Number(km) })}
        />
        {strips.length > 0 && (
          <span className="row">
            <IconButton
              icon={ChevronLeft}
              label="Previous missed cirrus"
              keys="Shift+N"
              onClick={() => stepMissedCirrus(-1)}
            />
            Missed cirrus: {missedAt >= 0 && `${missedAt + 1} of `}
            {missed.length}
            <IconButton
              icon={ChevronRight}
              label="Next missed cirrus"
              keys="N"
              onClick={() => stepMissedCirrus(1)}
            />
          </span>
        )}
        <span className="muted grow clipped">
          Records {formatCount(Math.floor(span[0]))} to {formatCount(Math.ceil(span[1]) - 1)}.{' '}
          {hasSwath &&
            isSuccess &&
            strips.length === 0 &&
            'None is over the swath within the time window.'}
        </span>
        <span className="row">
          <IconButton
            icon={Minus}
            label="Zoom the curtain out"
            onClick={() => setSpan(zoomSpan(span, 2))}
          />
          <IconButton
            icon={Plus}
            label="Zoom the curtain in"
            onClick={() => setSpan(zoomSpan(span, 0.5, about))}
          />
          <button type="button" onClick={() => setSpan([0, records])}>
            Whole track
          </button>
          <button
            type="button"
            disabled={stretch.length < 2}
            title="Make a case of the part that is in view"
            onClick={makeCase}
          >
            Make a case
          </button>
        </span>
      </div>
      {error && <p className="empty problem">{error.message}</p>}
      {picture && (
        <div className={isPlaceholderData ? 'plot-body stale' : 'plot-body'}>
          <Curtain
            {...{ track, span, picture, strips, selected }}
            onSpan={setSpan}
            onSelect={select}
          />
          <Caption track={track} strips={strips} codes={picture.codes} />
        </div>
      )}
    </>
  );
}

export function CurtainPane(): ReactElement {
  const { index, track } = useShownTrack();
  const { isLoading } = useTracks();
  if (isLoading) return <p className="empty">Looking for lidar tracks…</p>;
  if (!track)
    return (
      <NeedsFile file="a lidar file" needsSwath={false}>
        The curtain needs a CALIOP cloud layer or VFM file.
      </NeedsFile>
    );
  return <TrackCurtain key={track.name} index={index} track={track} />;
}
