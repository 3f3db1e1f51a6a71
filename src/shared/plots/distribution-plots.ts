import * as Plot from '@observablehq/plot';
import { max } from 'd3-array';
import type { BiasTable, Distribution } from '../api/bias';
import { formatCount } from '../model/format';
import { differenceLabel, sampleName } from '../text/bias-text';
import { binAxis } from './bias-plot';
import {
  axisLabel,
  BLUE,
  brushMark,
  COLOUR_BAR_MARGIN,
  colourBar,
  overlaid,
  type PlotFrame,
  plotIn,
} from './frame';

function differenceAxis(table: BiasTable, { beyond }: Distribution): string {
  const label = axisLabel({ label: differenceLabel(table), units: table.field.units });
  return beyond ? `${label}; ${formatCount(beyond)} lie beyond` : label;
}

export function drawDifferenceHistogram(
  table: BiasTable,
  distribution: Distribution,
  frame: PlotFrame,
): Element {
  return plotIn(frame, {
    marginLeft: 60,
    x: { label: differenceAxis(table, distribution) },
    y: { label: sampleName(table), grid: true },
    marks: [
      Plot.rectY(distribution.histogram, { x1: 'low', x2: 'high', y: 'count', fill: BLUE }),
      Plot.ruleY([0]),
      brushMark(frame),
    ],
  });
}

export function drawDifferenceDensity(
  table: BiasTable,
  distribution: Distribution,
  frame: PlotFrame,
): Element {
  const domain = [1, Math.max(2, max(distribution.density, ({ count }) => count) ?? 2)];
  const colour = {
    type: 'log',
    scheme: 'viridis',
    domain,
    label: sampleName(table),
  } satisfies Plot.ScaleOptions;
  const density = plotIn(frame, {
    marginRight: COLOUR_BAR_MARGIN,
    x: binAxis(table),
    y: { label: differenceAxis(table, distribution), grid: true },
    color: colour,
    marks: [
      Plot.rect(distribution.density, {
        x1: 'from',
        x2: 'to',
        y1: 'low',
        y2: 'high',
        fill: 'count',
        inset: -0.3,
      }),
      brushMark(frame),
    ],
  });
  return overlaid([density, colourBar(frame, colour)]);
}
