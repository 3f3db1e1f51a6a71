/** What every plot shares. */
import * as Plot from '@observablehq/plot';
import type { FieldInfo } from '../model';

export interface PlotFrame {
  width: number;
  height: number;
  /** Lines of text above the plot. */
  captions?: string[];
  /** Where the selected pixel lies along the x axis. */
  selected?: number;
  /** Where there is no page, the document to draw in. */
  document?: Document;
}

/** Legible on light and dark alike. Text and axes take `currentColor`. */
export const ORANGE = '#e06c1f';
export const BLUE = '#2f86d1';
export const GREY = '#8a94a1';

export const PLOT_STYLE = { fontSize: '11px', fontFamily: 'inherit' };

export function axisLabel({ label, units }: Pick<FieldInfo, 'label' | 'units'>): string {
  return units ? `${label} (${units})` : label;
}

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
  return first;
}

/** A colour bar down the right margin, which must be `COLOUR_BAR_MARGIN` wide. */
export const COLOUR_BAR_MARGIN = 64;

export function colourBar(
  frame: PlotFrame,
  colour: Plot.ScaleOptions & { domain: number[] },
): Element {
  const [low, high] = colour.domain;
  const at = (share: number): number =>
    colour.type === 'log' ? low * (high / low) ** share : low + (high - low) * share;
  const steps = Array.from({ length: 48 }, (_, step) => [at(step / 48), at((step + 1) / 48)]);
  return plotIn(frame, {
    marginTop: 20,
    marginLeft: frame.width - COLOUR_BAR_MARGIN + 12,
    marginRight: COLOUR_BAR_MARGIN - 22,
    color: colour,
    y: { type: colour.type === 'log' ? 'log' : 'linear', axis: 'right', label: null, ticks: 4 },
    marks: [
      Plot.rect(steps, { y1: '0', y2: '1', fill: '0', insetTop: -0.5 }),
      Plot.text([colour.label], { frameAnchor: 'top-right', dx: COLOUR_BAR_MARGIN - 26, dy: -17 }),
    ],
  });
}
