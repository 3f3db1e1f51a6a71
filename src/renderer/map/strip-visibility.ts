/** Without a GPU a triangle costs much even out of sight, and the flat map has several copies. */
import type { Viewport } from '@deck.gl/core';
import type { Surface } from '../../shared/mesh/surface';

type Span = [least: number, greatest: number];

const SPANS = new WeakMap<Surface, Span[]>();

function spanOf(positions: Float32Array, axis: number): Span {
  let least = Number.POSITIVE_INFINITY;
  let greatest = Number.NEGATIVE_INFINITY;
  for (let at = axis; at < positions.length; at += 3) {
    least = Math.min(least, positions[at]);
    greatest = Math.max(greatest, positions[at]);
  }
  return [least, greatest];
}

/** False only if a flat surface lies wholly to one side of the view. */
export function isInViewport(surface: Surface, { viewProjectionMatrix: m }: Viewport): boolean {
  if (surface.round) return true;
  const spans = SPANS.get(surface) ?? [0, 1].map((axis) => spanOf(surface.positions, axis));
  SPANS.set(surface, spans);
  const corners = spans[0].flatMap((x) => spans[1].map((y) => [x, y]));
  return [0, 1].every((axis) => {
    // Clip space, where the view spans −1 to 1.
    const clipped = corners.map(
      ([x, y]) => (m[axis] * x + m[4 + axis] * y + m[12 + axis]) / (m[3] * x + m[7] * y + m[15]),
    );
    return Math.min(...clipped) <= 1 && Math.max(...clipped) >= -1;
  });
}
