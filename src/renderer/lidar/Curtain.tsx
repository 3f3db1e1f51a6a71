import { range } from 'd3-array';
import {
  type KeyboardEvent,
  type MouseEvent,
  type PointerEvent,
  type ReactElement,
  useCallback,
  useRef,
} from 'react';
import type { Span } from '../../shared/model/curtain';
import { CURTAIN_MARGINS, type CurtainContent, drawCurtain } from '../../shared/plots/curtain-plot';
import type { PlotFrame } from '../../shared/plots/frame';
import { Figure } from '../plots/Figure';
import { zoomSpan } from './span';
import { useTrackView } from './track-view';

/** A press that moves further than this is a drag. */
const CLICK_PX = 4;
const WHEEL_PX_PER_DOUBLING = 300;

interface Props extends CurtainContent {
  selected?: number;
  onSpan(span: Span): void;
  onSelect(record: number): void;
}

function Marker({
  record,
  span: [from, to],
  kind,
}: {
  record?: number;
  span: Span;
  kind: string;
}): ReactElement | null {
  const share = ((record ?? Number.NaN) + 0.5 - from) / (to - from);
  if (!(share >= 0 && share <= 1)) return null;
  return <span className={`curtain-marker ${kind}`} style={{ left: `${100 * share}%` }} />;
}

export function Curtain({
  track,
  span,
  picture,
  strips,
  selected,
  onSpan,
  onSelect,
}: Props): ReactElement {
  const hovered = useTrackView((view) => view.hovered);
  const press = useRef<{ x: number; span: Span; dragged: boolean }>(undefined);
  const [from, to] = span;
  const last = track.lat.length - 1;
  const draw = useCallback(
    (frame: PlotFrame) => drawCurtain({ track, span: [from, to], picture, strips }, frame),
    [track, from, to, picture, strips],
  );

  function positionOf({ clientX, currentTarget }: MouseEvent): number {
    const { left, width } = currentTarget.getBoundingClientRect();
    return from + ((to - from) * (clientX - left)) / width;
  }
  const within = (position: number): number => Math.max(0, Math.min(last, Math.floor(position)));

  const rowOf = (record: number): object => ({
    record,
    lat: track.lat[record],
    lon: track.lon[record],
    class: track.classes[record],
    ...strips.find((point) => point.record === record),
  });

  function onPointerMove(event: PointerEvent): void {
    useTrackView.setState({ hovered: within(positionOf(event)) });
    const start = press.current;
    if (!start || (!start.dragged && Math.abs(event.clientX - start.x) < CLICK_PX)) return;
    start.dragged = true;
    const [first, end] = start.span;
    const shift = ((start.x - event.clientX) / event.currentTarget.clientWidth) * (end - first);
    onSpan([first + shift, end + shift]);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const current = selected ?? within((from + to) / 2);
    const step = event.shiftKey ? 10 : 1;
    const actions: Record<string, () => void> = {
      ArrowLeft: () => onSelect(within(current - step)),
      ArrowRight: () => onSelect(within(current + step)),
      Home: () => onSelect(0),
      End: () => onSelect(last),
      '+': () => onSpan(zoomSpan(span, 0.5, current + 0.5)),
      '=': () => onSpan(zoomSpan(span, 0.5, current + 0.5)),
      '-': () => onSpan(zoomSpan(span, 2)),
    };
    if (!Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    actions[event.key]();
  }

  return (
    <div className="curtain">
      <Figure
        name="curtain"
        rows={() => range(within(from), within(Math.ceil(to) - 1) + 1).map(rowOf)}
        draw={draw}
      />
      <div
        className="curtain-surface"
        style={{ left: CURTAIN_MARGINS.marginLeft, right: CURTAIN_MARGINS.marginRight }}
        role="slider"
        tabIndex={0}
        aria-label="Lidar curtain"
        aria-valuemin={0}
        aria-valuemax={last}
        aria-valuenow={selected ?? 0}
        onKeyDown={onKeyDown}
        onWheel={(event) =>
          onSpan(zoomSpan(span, 2 ** (event.deltaY / WHEEL_PX_PER_DOUBLING), positionOf(event)))
        }
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          press.current = { x: event.clientX, span, dragged: false };
        }}
        onPointerMove={onPointerMove}
        onPointerUp={(event) => {
          if (press.current?.dragged === false) onSelect(within(positionOf(event)));
          press.current = undefined;
        }}
        onPointerLeave={() => useTrackView.setState({ hovered: undefined })}
      >
        <Marker record={selected} span={span} kind="selected" />
        <Marker record={hovered} span={span} kind="hovered" />
      </div>
    </div>
  );
}
