import type { Plot } from '@observablehq/plot';
import { type PointerEvent, type ReactElement, useEffect, useRef, useState } from 'react';
import type { PlotBox, PlotFrame } from '../../shared/plots/frame';
import { useSize } from '../controls/use-size';

interface Props {
  draw(frame: PlotFrame): Element;
  /** Called with the box that was dragged out, in the plot's units; a click gives a box of no size. */
  onBrush?(box: Required<PlotBox>): void;
}

type Point = [x: number, y: number];

function pointOf({ clientX, clientY, currentTarget }: PointerEvent): Point {
  const { left, top } = currentTarget.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/** Redraws when its size or `draw` changes. */
export function Figure({ draw, onBrush }: Props): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(frame);
  const [drag, setDrag] = useState<[Point, Point]>();
  useEffect(() => {
    if (width > 0) frame.current?.replaceChildren(draw({ width, height }));
  }, [draw, width, height]);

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
    <div className={onBrush ? 'figure-frame brushable' : 'figure-frame'} {...handlers}>
      <div className="figure" ref={frame} />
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
