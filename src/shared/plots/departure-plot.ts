import * as Plot from '@observablehq/plot';
import { range } from 'd3-array';
import type { FittedBand } from '../api/departures';
import { curveAtK } from '../model/departure-curve';
import { type PlotFrame, plotIn, SERIES_COLOURS } from './frame';

const LEGEND_WIDTH = 70;
const STEEPEST_DEG = 70;
const STEPS = 40;

function curveOver(band: FittedBand, fromDeg: number, toDeg: number): [number, number][] {
  return range(STEPS + 1).map((step) => {
    const zenithDeg = fromDeg + ((toDeg - fromDeg) * step) / STEPS;
    return [zenithDeg, curveAtK(band, zenithDeg)];
  });
}

/** Each band's binned departures as dots, and its curve: solid where fitted, and dashed where held. */
export function drawDepartures(bands: FittedBand[], frame: PlotFrame): Element {
  const marks = bands.map((band, at) => {
    const colour = SERIES_COLOURS[at % SERIES_COLOURS.length];
    const [fromDeg, toDeg] = band.zenith;
    const held = { stroke: colour, strokeDasharray: '3 3' };
    return [
      Plot.line(curveOver(band, 0, fromDeg), held),
      Plot.line(curveOver(band, toDeg, Math.max(toDeg, STEEPEST_DEG)), held),
      Plot.line(curveOver(band, fromDeg, toDeg), { stroke: colour, strokeWidth: 2 }),
      Plot.dot(band.bins, { x: 'zenith', y: 'mean', r: 'count', fill: colour, fillOpacity: 0.7 }),
      Plot.text([band.label], {
        frameAnchor: 'top-right',
        textAnchor: 'start',
        dx: 12,
        dy: 13 * at - 8,
        fill: colour,
      }),
    ];
  });
  return plotIn(frame, {
    marginRight: LEGEND_WIDTH,
    x: { label: 'Sensor zenith (°)' },
    y: { label: 'Observed − simulated (K)', grid: true, nice: true },
    r: { range: [1, 5] },
    marks: [Plot.ruleY([0], { strokeOpacity: 0.4 }), ...marks],
  });
}
