import { bisectRight } from 'd3-array';

/** Linear between rising `nodes`, and constant beyond them. */
export function interpolate(
  nodes: ArrayLike<number>,
  values: ArrayLike<number>,
  at: number,
): number {
  if (nodes.length < 2) return values[0] ?? Number.NaN;
  const above = Math.max(1, Math.min(nodes.length - 1, bisectRight(nodes, at)));
  const share = (at - nodes[above - 1]) / (nodes[above] - nodes[above - 1]);
  return values[above - 1] + Math.max(0, Math.min(1, share)) * (values[above] - values[above - 1]);
}
