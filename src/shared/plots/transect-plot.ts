import * as Plot from '@observablehq/plot';
import { extent } from 'd3-array';
import type { ShapeReading } from '../api/shapes';
import { axisLabel, BLUE, GREY, type PlotFrame, plotIn } from './frame';

/** Pixels under the quality asked for are grey, as on the map. */
export function drawTransect(
  { profile, field, statistics }: ShapeReading,
  frame: PlotFrame,
): Element {
  const [least = 0, most = 0] = extent(profile, ({ value }) => value);
  // A level line would get one tick, with every digit of its value.
  const domain = least === most ? [least - 1, most + 1] : undefined;
  return plotIn(frame, {
    x: { label: 'Distance from the start (km)' },
    y: { label: axisLabel(field), grid: true, nice: true, domain },
    marks: [
      Plot.line(profile, { x: 'km', y: 'value', stroke: GREY, strokeWidth: 0.5 }),
      Plot.dot(profile, {
        x: 'km',
        y: 'value',
        r: 1.5,
        fill: ({ quality }) => (quality < statistics.min_quality ? GREY : BLUE),
      }),
      Plot.ruleX([frame.selected], { strokeDasharray: '3 3' }),
    ],
  });
}
