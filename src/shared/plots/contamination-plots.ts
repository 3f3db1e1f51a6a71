/** The figures of Marquis et al. 2017. */
import * as Plot from '@observablehq/plot';
import { extent, max, range, sum } from 'd3-array';
import {
  type BiasMatrices,
  CELL_DEG,
  type ClassCounts,
  type Contamination,
  type DepthRegression,
  type Histogram,
  MATRIX,
  SCATTER_CELL,
  type Skill,
} from '../api/contamination';
import { formatCount, formatNumber } from '../model/format';
import { percent, seenCount } from '../text/contamination-tables';
import {
  BLUE,
  COLOUR_BAR_MARGIN,
  colourBar,
  GREY,
  ORANGE,
  overlaid,
  type PlotFrame,
  plotIn,
} from './frame';

const DEPTH_AXIS = { label: 'Optical depth', domain: [0, 0.3] };

export function drawHistogram(bins: Histogram, label: string, frame: PlotFrame): Element {
  return plotIn(frame, {
    x: { label, tickSpacing: 45 },
    y: { label: 'Pixels', grid: true },
    marks: [Plot.rectY(bins, { x1: 'from', x2: 'to', y: 'count', fill: BLUE }), Plot.ruleY([0])],
  });
}

/** Figures 1 and 2: a class's share of each cell, or the count itself. */
export function drawFrequencyMap(
  cells: Contamination['cells'],
  shown: keyof ClassCounts,
  coast: number[][][],
  frame: PlotFrame,
): Element {
  type Cell = (typeof cells)[number];
  const isCount = shown === 'count';
  const value = (cell: Cell): number =>
    isCount ? cell.count : (100 * cell[shown]) / seenCount(cell);
  const colour = {
    scheme: 'viridis',
    domain: [0, isCount ? (max(cells, value) ?? 1) : 100],
    label: isCount ? 'Pixels' : '% of pixels',
  } satisfies Plot.ScaleOptions;
  const [south = -30, north = 25] = extent(cells, ({ lat }) => lat);
  const reach = Math.min(90, Math.max(30, -south, north + CELL_DEG));
  // A shore's longitudes run on past the date line, so it is drawn a turn to each side as well.
  const shores = [-360, 0, 360].flatMap((turn) =>
    coast.flatMap((line, at) => line.map(([lon, y]) => ({ x: lon + turn, y, z: `${turn} ${at}` }))),
  );
  const map = plotIn(frame, {
    marginRight: COLOUR_BAR_MARGIN,
    x: { label: 'Longitude (°)', domain: [-180, 180], ticks: range(-180, 181, 60) },
    y: { label: 'Latitude (°)', domain: [-reach, reach] },
    color: colour,
    marks: [
      Plot.frame({ strokeOpacity: 0.3 }),
      Plot.line(shores, { x: 'x', y: 'y', z: 'z', stroke: GREY, strokeWidth: 0.7, clip: true }),
      Plot.rect(cells, {
        x1: 'lon',
        x2: ({ lon }) => lon + CELL_DEG,
        y1: 'lat',
        y2: ({ lat }) => lat + CELL_DEG,
        fill: value,
        title: (cell: Cell) =>
          `${formatCount(cell.count)} pixels${isCount ? '' : `, ${percent(cell[shown], seenCount(cell))} %`}`,
      }),
    ],
  });
  return overlaid([map, colourBar(frame, colour)]);
}

/** Figure 11. */
export function drawDepthRegression(
  { cells, slope, intercept }: DepthRegression,
  label: string,
  frame: PlotFrame,
): Element {
  const domain = [1, Math.max(2, max(cells, ({ count }) => count) ?? 2)];
  const colour = {
    type: 'log',
    scheme: 'viridis',
    domain,
    label: 'Pixels',
  } satisfies Plot.ScaleOptions;
  const deepest = Math.min(0.3, (max(cells, ({ depth }) => depth) ?? 0) + SCATTER_CELL.depth);
  const line = slope === null ? [] : [0, deepest].map((x) => [x, (intercept ?? 0) + slope * x]);
  const scatter = plotIn(frame, {
    marginRight: COLOUR_BAR_MARGIN,
    x: DEPTH_AXIS,
    y: { label, grid: true },
    color: colour,
    marks: [
      Plot.rect(cells, {
        x1: 'depth',
        x2: ({ depth }) => depth + SCATTER_CELL.depth,
        y1: 'kelvin',
        y2: ({ kelvin }) => kelvin + SCATTER_CELL.kelvin,
        fill: 'count',
        clip: true,
      }),
      Plot.line(line, { stroke: ORANGE, strokeWidth: 2 }),
    ],
  });
  return overlaid([scatter, colourBar(frame, colour)]);
}

export function drawDetection({ name, by_depth }: Skill, frame: PlotFrame): Element {
  const bars = by_depth.map(({ from, to, count, detected }) => ({
    depth: to === null ? `≥ ${from}` : `${from}–${to}`,
    rate: (100 * detected) / count,
    note: `${formatCount(detected)} of ${formatCount(count)}`,
  }));
  return plotIn(frame, {
    marginTop: 34,
    x: { label: 'Optical depth', domain: bars.map(({ depth }) => depth) },
    y: { label: `${name}: cloud detected (%)`, domain: [0, 100], grid: true },
    marks: [
      Plot.barY(bars, { x: 'depth', y: 'rate', fill: BLUE }),
      Plot.text(bars, { x: 'depth', y: 'rate', text: 'note', dy: -7 }),
      Plot.ruleY([0]),
    ],
  });
}

/** Figures 7 and 10, or with `ratio` Figure 9. The rings' areas are the observed frequencies. */
export function drawBiasMatrix(
  matrix: BiasMatrices[number],
  shown: 'bias' | 'ratio',
  frequencies: Contamination['frequencies'],
  frame: PlotFrame,
): Element {
  const { top, depth } = MATRIX;
  const nodes = matrix[shown].flatMap((row, down) =>
    row.map((value, across) => ({
      km: top.from + down * top.step,
      tau: across * depth.step,
      value,
    })),
  );
  const [low = 0, high = 1] = extent(nodes, ({ value }) => value);
  const colour: Plot.ScaleOptions & { domain: number[] } =
    shown === 'bias'
      ? { type: 'diverging', scheme: 'rdbu', domain: [-high, high], label: 'Too cold (K)' }
      : { scheme: 'cividis', domain: [low, high], label: 'Ratio' };
  const total = sum(frequencies, ({ count }) => count);
  const ring = { x: 'optical_depth', y: 'top_km', r: 'count' };
  const plot = plotIn(frame, {
    marginRight: COLOUR_BAR_MARGIN,
    x: { label: 'Optical depth' },
    y: { label: `Cloud top (km). ${matrix.name}, simulated` },
    r: { range: [0, Math.max(3, frame.height / 45)] },
    color: colour,
    marks: [
      Plot.rect(nodes, {
        x1: ({ tau }) => tau - depth.step / 2,
        x2: ({ tau }) => tau + depth.step / 2,
        y1: ({ km }) => km - top.step / 2,
        y2: ({ km }) => km + top.step / 2,
        fill: 'value',
        inset: -0.3,
        title: ({ km, tau, value }) =>
          `${km} km, depth ${tau.toFixed(2)}: ${formatNumber(value, 2)}`,
      }),
      Plot.dot(frequencies, {
        ...ring,
        stroke: ORANGE,
        strokeWidth: 1.2,
        title: ({ count }) => `${formatCount(count)} pixels, ${percent(count, total)} %`,
      }),
    ],
  });
  return overlaid([plot, colourBar(frame, colour)]);
}
