/** Values along a flight. `frame.selected` is a time. */
import * as Plot from '@observablehq/plot';
import { extent } from 'd3-array';
import type { AlongFlight, Flight } from '../api/campaign';
import { usualGreyBelow } from '../colour/limits';
import type { FieldInfo } from '../model/products';
import { axisLabel, BLUE, GREY, type PlotFrame, plotIn } from './frame';

function againstTime(
  { times }: Flight,
  field: FieldInfo,
  frame: PlotFrame,
  marks: Plot.Markish[],
  y?: Plot.ScaleOptions,
): Element {
  return plotIn(frame, {
    marginLeft: 52,
    marginBottom: 34,
    x: {
      type: 'utc',
      domain: extent(times),
      label: 'Time (UTC)',
      tickFormat: '%H:%M',
      tickSpacing: 70,
    },
    y: { label: axisLabel(field), grid: true, nice: true, tickFormat: '~g', ...y },
    marks: [...marks, Plot.ruleX([frame.selected], { strokeDasharray: '3 3' })],
  });
}

export function drawFlightSeries(
  flight: Flight,
  field: Flight['fields'][number],
  frame: PlotFrame,
): Element {
  const line = Plot.line(field.values, {
    x: flight.times,
    y: field.values,
    stroke: BLUE,
    strokeWidth: 1.2,
  });
  return againstTime(flight, field, frame, [line]);
}

/** The scale suits the pixels that the map shows in colour; the others are grey, and may run off it. */
export function drawAlongFlight(
  flight: Flight,
  { field, pixels }: AlongFlight,
  frame: PlotFrame,
): Element {
  const least = usualGreyBelow(field.name);
  const trusted = pixels.filter(({ quality, value }) => quality >= least && value !== null);
  const [low = 0, high = 0] = extent(trusted.length > 0 ? trusted : pixels, ({ value }) => value);
  const margin = 0.1 * (high - low) || 0.5;
  const dots = Plot.dot(pixels, {
    x: ({ point }) => flight.times[point],
    y: 'value',
    r: 1.5,
    fill: ({ quality }) => (quality >= least ? BLUE : GREY),
    clip: true,
  });
  return againstTime(flight, field, frame, [dots], { domain: [low - margin, high + margin] });
}
