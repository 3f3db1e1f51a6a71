import { type ReactElement, useEffect, useRef } from 'react';
import type { PlotFrame } from '../../shared/plots/frame';
import { useSize } from '../controls/use-size';

/** Redraws when its size or `draw` changes. */
export function Figure({ draw }: { draw(frame: PlotFrame): Element }): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(frame);
  useEffect(() => {
    if (width > 0) frame.current?.replaceChildren(draw({ width, height }));
  }, [draw, width, height]);
  return <div className="figure" ref={frame} />;
}
