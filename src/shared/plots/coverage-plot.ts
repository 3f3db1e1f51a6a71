import * as Plot from '@observablehq/plot';
import type { Verification } from '../api/analyses';
import type { PlotFrame } from './frame';

const COLOURS = ['#2f86d1', '#2a9d5c', '#e06c1f', '#8a94a1'];
const LEGEND_WIDTH = 150;

/** Figure 4 of Koner & Harris 2016. */
export function drawCoverage({ curves }: Verification, frame: PlotFrame): Element {
  return Plot.plot({
    ...frame,
    marginBottom: 32,
    marginRight: LEGEND_WIDTH,
    style: { fontSize: '11px', fontFamily: 'inherit' },
    x: {
      label: 'Coverage (%), taking the best ranked first',
      labelAnchor: 'center',
      labelArrow: 'none',
      zero: true,
      nice: true,
    },
    y: { label: 'Error (K)', labelArrow: 'none', grid: true, zero: true, nice: true },
    marks: curves.map(({ name, ranked_by, points }, at) => [
      Plot.line(points, { x: 'coverage', y: 'rms', stroke: COLOURS[at] }),
      Plot.line(points, { x: 'coverage', y: 'std', stroke: COLOURS[at], strokeDasharray: '4 3' }),
      Plot.dot(points, { x: 'coverage', y: 'rms', fill: COLOURS[at], r: 2.6 }),
      Plot.text([`${name}\nby ${ranked_by}`], {
        frameAnchor: 'top-right',
        textAnchor: 'start',
        dx: 12,
        dy: 28 * at - 8,
        fill: COLOURS[at],
      }),
    ]),
  });
}
