/** The bias plot, drawn by the window and the command line alike. */
import * as Plot from '@observablehq/plot';
import { extent, max } from 'd3-array';
import type { BiasTable, Bin } from '../api';
import { formatCount, formatNumber, formatSigned, inSentence, withUnits } from '../format';
import { axisLabel, BLUE, GREY, ORANGE, overlaid, PLOT_STYLE, type PlotFrame } from './frame';

const LINE_HEIGHT = 16;
const MARGINS = { marginLeft: 72, marginRight: 16 };

const LEGEND: [text: string, colour: string, width: number][] = [
  ['Mean ± standard deviation', ORANGE, 160],
  ['Median and quartiles', BLUE, 130],
];

/** A bin always has a mean; only its spread can be null. */
type FullBin = Bin & { mean: number; median: number };

const middle = (bin: Bin): number => (bin.from + bin.to) / 2;
const low = (bin: FullBin): number => bin.mean - (bin.std ?? 0);
const high = (bin: FullBin): number => bin.mean + (bin.std ?? 0);

export function differenceLabel({ field, reference }: BiasTable): string {
  if (reference.name === 'zero') return field.label;
  return `${field.label} − ${inSentence(reference.label)}`;
}

export function describeOverall({ overall, field, min_quality }: BiasTable): string {
  const signed = (value: number | null): string => withUnits(formatSigned(value, 3), field.units);
  const plain = (value: number | null): string => withUnits(formatNumber(value, 3), field.units);
  return (
    `${formatCount(overall.count)} pixels of quality ≥ ${min_quality}: mean ${signed(overall.mean)}, ` +
    `sd ${plain(overall.std)}, median ${signed(overall.median)}, robust sd ${plain(overall.rsd)}`
  );
}

function describeBin(bin: Bin, { by, field }: BiasTable): string {
  return [
    withUnits(`${formatNumber(bin.from)} to ${formatNumber(bin.to)}`, by.units),
    `${formatCount(bin.count)} pixels`,
    withUnits(`Mean ${formatSigned(bin.mean, 3)}, sd ${formatNumber(bin.std, 3)}`, field.units),
    withUnits(`Median ${formatSigned(bin.median, 3)}`, field.units),
  ].join('\n');
}

/** Numbers each run of adjoining bins, so that no line is drawn across an empty one. */
function runNumbers(bins: Bin[]): number[] {
  let run = 0;
  return bins.map((bin, at) => (at > 0 && bins[at - 1].to !== bin.from ? ++run : run));
}

function heading(table: BiasTable, captions: string[], marginTop: number): Plot.Markish[] {
  const text = (line: string, row: number, options: Plot.TextOptions): Plot.Markish =>
    Plot.text([line], { dy: 4 + row * LINE_HEIGHT - marginTop, ...options });
  const left: Plot.TextOptions = { frameAnchor: 'top-left', dx: 8 - MARGINS.marginLeft };
  let dx = 0;
  const legend = LEGEND.toReversed().map(([label, fill, width]) => {
    dx -= width;
    return text(label, captions.length, {
      frameAnchor: 'top-right',
      textAnchor: 'start',
      dx,
      fill,
    });
  });
  const title = axisLabel({ label: differenceLabel(table), units: table.field.units });
  return [...[...captions, title].map((line, row) => text(line, row, left)), ...legend];
}

/** One SVG: the difference per bin above, and the number of pixels in each bin below. */
export function drawBiasPlot(
  table: BiasTable,
  { width, height, captions = [], selected, document }: PlotFrame,
): Element {
  const bins = table.bins as FullBin[];
  const domain = extent(bins.flatMap(({ from, to }) => [from, to])) as [number, number];
  const common = {
    width,
    document,
    ...MARGINS,
    style: PLOT_STYLE,
  };
  const countsHeight = Math.max(64, Math.min(120, Math.round(height * 0.3)));
  const marginTop = 10 + (captions.length + 1) * LINE_HEIGHT;
  const line = { x: middle, z: runNumbers(bins) };

  const differences = Plot.plot({
    ...common,
    height,
    marginTop,
    marginBottom: countsHeight + 6,
    ariaLabel: `${differenceLabel(table)} against ${inSentence(table.by.label)}`,
    x: { domain, axis: null, grid: true },
    y: { label: null, grid: true, nice: true, tickSpacing: 28 },
    marks: [
      Plot.ruleY([0], { strokeOpacity: 0.6 }),
      Plot.rect(bins, {
        x1: 'from',
        x2: 'to',
        y1: 'q25',
        y2: 'q75',
        fill: BLUE,
        fillOpacity: 0.22,
      }),
      Plot.ruleY(bins, {
        x1: 'from',
        x2: 'to',
        y: 'median',
        stroke: BLUE,
        strokeWidth: 2,
      }),
      Plot.ruleX(bins, { x: middle, y1: low, y2: high, stroke: ORANGE }),
      Plot.line(bins, { ...line, y: 'mean', stroke: ORANGE, strokeWidth: 1.2 }),
      Plot.dot(bins, { x: middle, y: 'mean', fill: ORANGE, r: 2.6 }),
      Plot.ruleX([selected], { strokeDasharray: '3 3', clip: true }),
      heading(table, captions, marginTop),
      document
        ? null
        : Plot.tip(
            bins,
            Plot.pointerX({ x: middle, y: 'mean', title: (bin: Bin) => describeBin(bin, table) }),
          ),
    ],
  });

  const counts = Plot.plot({
    ...common,
    height,
    marginTop: height - countsHeight + 6,
    marginBottom: 32,
    x: { domain, label: axisLabel(table.by), labelAnchor: 'center', labelArrow: 'none' },
    y: { domain: [0, max(bins, (bin) => bin.count) ?? 1] },
    marks: [
      Plot.axisY({
        ticks: 1,
        tickFormat: formatCount,
        label: 'Pixels',
        labelAnchor: 'center',
        labelArrow: 'none',
      }),
      Plot.rectY(bins, {
        x1: 'from',
        x2: 'to',
        y: 'count',
        fill: GREY,
        inset: 0.5,
        insetBottom: 0,
      }),
    ],
  });
  return overlaid([differences, counts]);
}
