import type { Plot } from '@observablehq/plot';
import { Download, Maximize2 } from 'lucide-react';
import {
  type PointerEvent,
  type ReactElement,
  type RefObject,
  useContext,
  useEffect,
  useRef,
  useState,
} from 'react';
import type { PlotBox, PlotFrame } from '../../shared/plots/frame';
import { ActionMenu } from '../controls/ActionMenu';
import { IconButton } from '../controls/IconButton';
import { ModalDialog } from '../controls/ModalDialog';
import { pointOf } from '../controls/pointer';
import { useSize } from '../controls/use-size';
import { exportFigure, type ShownPlot, shownPlots } from './figure-export';
import { FigureSource } from './figure-source';
import { contextOf, type Saveable, saveTable } from './save-figure';

interface Props extends Saveable {
  /** Called with the box that was dragged out, in the plot's units; a click gives a box of no size. */
  onBrush?(box: Required<PlotBox>): void;
  /** The figure in a pane that this one enlarges. */
  copyOf?: RefObject<Element | null>;
}

type Point = [x: number, y: number];

/** Plot labels its marks but gives them no role, without which a label is not allowed. */
function described(plot: Element, name: string): Element {
  for (const mark of plot.querySelectorAll('[aria-label]')) mark.setAttribute('role', 'group');
  plot.role = 'img';
  plot.ariaLabel ??= `The ${name} plot`;
  return plot;
}

/** In less, a plot's margins would leave it no room. */
function atLeast({ width, height }: PlotFrame): PlotFrame {
  return { width: Math.max(width, 200), height: Math.max(height, 110) };
}

/** Redraws when its size or `draw` changes. */
export function Figure({ onBrush, copyOf, ...figure }: Props): ReactElement {
  const { draw, name } = figure;
  const frame = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(frame);
  const findSource = useContext(FigureSource);
  const [isEnlarging, setEnlarging] = useState(false);
  const [drag, setDrag] = useState<[Point, Point]>();
  const shown: ShownPlot = {
    name,
    draw,
    findSource,
    captions: () => contextOf((copyOf ?? frame).current),
  };
  useEffect(() => {
    // The inspector's small plots are exported from their own menus.
    if (frame.current?.closest('[role=tabpanel]')) shownPlots.add(shown);
    return () => void shownPlots.delete(shown);
  });
  useEffect(() => {
    if (width === 0) return undefined;
    // In a task of its own, so that several changes in a row cost one drawing.
    const timer = setTimeout(() =>
      frame.current?.replaceChildren(described(draw(atLeast({ width, height })), name)),
    );
    return () => clearTimeout(timer);
  }, [draw, name, width, height]);

  function finish(corners: Point[]): void {
    const plot = frame.current?.firstChild as unknown as Plot;
    const [x, y] = (['x', 'y'] as const).map((axis, at) =>
      corners
        .map((corner) => plot.scale(axis)?.invert?.(corner[at]) as number)
        .sort((a, b) => a - b),
    ) as Point[];
    setDrag(undefined);
    onBrush?.({ x, y });
  }

  const handlers = onBrush && {
    onPointerDownCapture(event: PointerEvent): void {
      event.currentTarget.setPointerCapture(event.pointerId);
      setDrag([pointOf(event), pointOf(event)]);
    },
    onPointerMove: (event: PointerEvent): void => drag && setDrag([drag[0], pointOf(event)]),
    onPointerUp: (event: PointerEvent): void => drag && finish([drag[0], pointOf(event)]),
  };
  const [[x0, y0], [x1, y1]] = drag ?? [
    [0, 0],
    [0, 0],
  ];
  return (
    <div className="figure-frame">
      <div className={onBrush ? 'figure brushable' : 'figure'} ref={frame} {...handlers} />
      <div className="figure-tools floating">
        {!copyOf && (
          <IconButton
            icon={Maximize2}
            label={`Enlarge the ${name} plot`}
            onClick={() => setEnlarging(true)}
          />
        )}
        <ActionMenu
          label={`Download the ${name} plot`}
          icon={Download}
          actions={{
            'Figure…': () => exportFigure(shown),
            'Table (CSV)': () => saveTable(shown, figure.rows()),
          }}
        />
      </div>
      {isEnlarging && (
        <ModalDialog
          large
          title={`${name[0].toUpperCase()}${name.slice(1)}`}
          onClose={() => setEnlarging(false)}
        >
          <Figure {...figure} copyOf={frame} onBrush={onBrush} />
        </ModalDialog>
      )}
      {drag && (
        <span
          className="drag-box"
          style={{
            left: Math.min(x0, x1),
            top: Math.min(y0, y1),
            width: Math.abs(x1 - x0),
            height: Math.abs(y1 - y0),
          }}
        />
      )}
    </div>
  );
}
