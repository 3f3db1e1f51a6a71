import * as Plot from '@observablehq/plot';
import { max } from 'd3-array';
import type { SplitDensity } from '../api/analyses';
import { formatCount } from '../model/format';
import type { PlotFrame } from './frame';

const LIMIT_COLOUR = '#e06c1f';
/** The constant limits that most screens use. */
const USUAL_LIMITS_K = [0.5, 3.5];

export function drawSplitDensity({ cells, cell, limits }: SplitDensity, frame: PlotFrame): Element {
  const most = max(cells, ({ count }) => count) ?? 1;
  const lines = (['min', 'max'] as const).flatMap((y) => [
    Plot.line(
      limits.filter(({ zenith }) => zenith === 0),
      { x: 'tcwv', y, stroke: LIMIT_COLOUR, clip: true },
    ),
    Plot.line(
      limits.filter(({ zenith }) => zenith > 0),
      { x: 'tcwv', y, stroke: LIMIT_COLOUR, strokeDasharray: '5 4', clip: true },
    ),
  ]);
  return Plot.plot({
    ...frame,
    marginBottom: 32,
    style: { fontSize: '11px', fontFamily: 'inherit' },
    x: { label: 'Water vapour (kg m⁻²)', labelAnchor: 'center', labelArrow: 'none' },
    y: {
      label: `T11 − T12 (K). Pixels a cell, on a log scale: 1 violet, ${formatCount(most)} yellow`,
      labelArrow: 'none',
      grid: true,
    },
    color: { type: 'log', domain: [1, Math.max(2, most)], scheme: 'viridis' },
    marks: [
      Plot.rect(cells, {
        x1: 'tcwv',
        x2: ({ tcwv }) => tcwv + cell.tcwv,
        y1: 'split',
        y2: ({ split }) => split + cell.split,
        fill: 'count',
      }),
      Plot.ruleY(USUAL_LIMITS_K, { strokeDasharray: '1 3' }),
      lines,
    ],
  });
}
