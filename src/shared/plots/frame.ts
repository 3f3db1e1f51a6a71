/** What every plot shares. */
import * as Plot from '@observablehq/plot';

import { formatNumber } from '../model/format';

export { axisLabel } from '../model/format';

/** In the plot's own units. An axis that is left out is spanned whole. */
export interface PlotBox {
  x?: [number, number];
  y?: [number, number];
}

export interface PlotFrame {
  width: number;
  height: number;
  /** Where the selected pixel lies along the x axis. */
  selected?: number;
  brush?: PlotBox;
  /** Where there is no page, the document to draw in. */
  document?: Document;
}

/** Legible on light and dark alike. Text and axes take `currentColor`. */
export const ORANGE = '#e06c1f';
export const BLUE = '#2f86d1';
export const GREY = '#8a94a1';

export const SERIES_COLOURS = [
  BLUE,
  ORANGE,
  '#2a9d5c',
  '#b055c8',
  '#c9a400',
  '#d9486e',
  '#17a2a8',
  GREY,
];

const PLOT_STYLE = { fontSize: '11px', fontFamily: 'inherit' };

/** A plot whose x label is centred beneath it, and whose y label is its title. */
export function plotIn({ width, height, document }: PlotFrame, options: Plot.PlotOptions): Element {
  return Plot.plot({
    width,
    height,
    document,
    style: PLOT_STYLE,
    marginBottom: 32,
    marginLeft: 48,
    ...options,
    x: { labelAnchor: 'center', labelArrow: 'none', ...options.x },
    y: { labelArrow: 'none', ...options.y },
  });
}

/** Draws plots of one size, which keep clear of each other by their margins, into the first. */
export function overlaid([first, ...others]: Element[]): Element {
  for (const other of others) first.append(...other.querySelectorAll(':scope > :not(style)'));
  first.append(...first.querySelectorAll(':scope > [aria-label=tip]'));
  return first;
}

/** A colour bar down the right margin, which must be `COLOUR_BAR_MARGIN` wide. */
export const COLOUR_BAR_MARGIN = 76;

export function colourBar(
  frame: PlotFrame,
  colour: Plot.ScaleOptions & { domain: number[] },
): Element {
  const [low, high] = colour.domain;
  const at = (share: number): number =>
    colour.type === 'log' ? low * (high / low) ** share : low + (high - low) * share;
  // What lies beyond an end takes its colour.
  const openEnds = {
    ticks: [low, 0, high],
    tickFormat: (value: number): string =>
      value ? `${value < 0 ? '<' : '>'}${formatNumber(value)}` : '0',
  };
  const steps = Array.from({ length: 48 }, (_, step) => [at(step / 48), at((step + 1) / 48)]);
  return plotIn(frame, {
    marginTop: 20,
    marginLeft: frame.width - COLOUR_BAR_MARGIN + 12,
    marginRight: COLOUR_BAR_MARGIN - 22,
    color: colour,
    y: {
      type: colour.type === 'log' ? 'log' : 'linear',
      axis: 'right',
      label: null,
      ticks: 4,
      ...(colour.clamp && low === -high && openEnds),
    },
    marks: [
      Plot.rect(steps, { y1: '0', y2: '1', fill: '0', insetTop: -0.5 }),
      Plot.text([colour.label], { frameAnchor: 'top-right', dx: COLOUR_BAR_MARGIN - 26, dy: -17 }),
    ],
  });
}

export function brushMark({ brush: { x, y } = {} }: PlotFrame): Plot.Markish {
  if (!x) return null;
  return Plot.rect([x], {
    x1: '0',
    x2: '1',
    y1: y?.[0],
    y2: y?.[1],
    fill: '#ff2fd0',
    fillOpacity: 0.15,
    stroke: '#ff2fd0',
    clip: true,
  });
}
