import { pairs, range } from 'd3-array';
import { type PointerEvent, type ReactElement, useState } from 'react';
import { MOST_POINTS, type ShapePoint } from '../../shared/api/shapes';
import { pointOf } from '../controls/pointer';
import { viewControls } from '../view/view-controls';
import { finishShape, type Tool, useDrawing } from './shape-state';

const LEAST_MOVE_PX = 4;
/** A box on the screen has curved edges on the Earth. */
const EDGE_STEPS = 12;

function outlineOf(tool: Tool, trail: ShapePoint[]): ShapePoint[] {
  if (tool === 'lasso' || trail.length === 0) return trail;
  const [[x0, y0], [x1, y1]] = [trail[0], trail[trail.length - 1]];
  if (tool === 'transect')
    return [
      [x0, y0],
      [x1, y1],
    ];
  return pairs([
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
    [x0, y0],
  ]).flatMap(([from, to]) =>
    range(0, 1, 1 / EDGE_STEPS).map(
      (share): ShapePoint => [
        from[0] + share * (to[0] - from[0]),
        from[1] + share * (to[1] - from[1]),
      ],
    ),
  );
}

/** Covers the view while a tool is chosen. */
export function DrawingSurface({ space }: { space: 'map' | 'scan' }): ReactElement | null {
  const { tool, corners } = useDrawing();
  const [trail, setTrail] = useState<ShapePoint[]>([]);
  if (!tool) return null;

  function extend(event: PointerEvent): void {
    const [last, point] = [trail.at(-1), pointOf(event)];
    if (
      last &&
      Math.hypot(point[0] - last[0], point[1] - last[1]) >= LEAST_MOVE_PX &&
      trail.length < MOST_POINTS
    )
      setTrail([...trail, point]);
  }

  const finish = (): void => {
    const points = outlineOf(tool, trail).flatMap(
      (point) => viewControls.current?.pointAt(point) ?? [],
    );
    setTrail([]);
    if (trail.length > 1 && points.length > 1)
      finishShape({ kind: tool === 'transect' ? tool : 'region', space, points });
  };

  return (
    <>
      <svg
        className="drawing-surface"
        role="img"
        aria-label="Drawing surface"
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          setTrail([pointOf(event)]);
        }}
        onPointerMove={extend}
        onPointerUp={finish}
      >
        <polygon points={outlineOf(tool, trail).join(' ')} />
      </svg>
      <output className="map-notice drawing-hint">
        Drag a {tool}, or press P at each corner
        {corners.length > 0 && ` (${corners.length} so far)`}.
      </output>
    </>
  );
}
