/** The bias plot, drawn by the window and the command line alike. */
import * as Plot from '@observablehq/plot';
import { extent, max } from 'd3-array';
import type { BiasTable, Bin } from '../api/bias';
import { formatInterval, formatPatches } from '../api/interval-text';
import { hasFewPatches } from '../api/statistics';
import {
  formatCount,
  formatNumber,
  formatSigned,
  inSentence,
  isoTime,
  withUnits,
} from '../model/format';
import { HOUR_MS } from '../model/units';
import { binName, differenceLabel, sampleName } from '../text/bias-text';
import {
  axisLabel,
  BLUE,
  brushMark,
  GREY,
  ORANGE,
  overlaid,
  type PlotFrame,
  plotIn,
  SERIES_COLOURS,
} from './frame';
import { HOLLOW_KEY, meanDots } from './mean-dots';

const LINE_HEIGHT = 16;
const WHOLE_NUMBERS =
  /^(detector|mirror_side|ascending|\w*quality|footprint_(deep_convection|\w+_records))$/;
const MEAN_KEY = 'Mean, its 95 % interval (thick) and sd (thin)';
const LETTER_WIDTH = 5.9;
const MARGINS = { marginLeft: 78, marginRight: 52 };

/** A bin always has a mean; only its spread can be null. */
type FullBin = Bin & { mean: number; median: number };

const middle = (bin: Bin): number => (bin.from + bin.to) / 2;
const low = (bin: FullBin): number => bin.mean - (bin.std ?? 0);
const high = (bin: FullBin): number => bin.mean + (bin.std ?? 0);
const plotted = (bins: Bin[]): FullBin[] => bins.filter(({ enough }) => enough) as FullBin[];

function describeBin(bin: Bin, table: BiasTable): string {
  const { units } = table.field;
  return [
    withUnits(binName(bin), bin.start ? '' : table.by.units),
    `${formatCount(bin.count)} ${sampleName(table)}`,
    withUnits(`Mean ${formatSigned(bin.mean, 3)}, sd ${formatNumber(bin.std, 3)}`, units),
    withUnits(
      `Median ${formatSigned(bin.median, 3)}, robust sd ${formatNumber(bin.rsd, 3)}`,
      units,
    ),
    bin.interval
      ? withUnits(`95 % interval ${formatInterval(bin.interval)}`, units)
      : 'No interval',
    bin.note ? `From ${bin.note}` : `Patches: ${formatPatches(bin)}`,
  ].join('\n');
}

/** Numbers each run of adjoining bins, so that no line is drawn across an empty one. */
function runNumbers(bins: Bin[]): number[] {
  let run = 0;
  return bins.map((bin, at) => (at > 0 && bins[at - 1].to !== bin.from ? ++run : run));
}

function meanMarks(bins: FullBin[], colour: string, dx = 0): Plot.Markish[] {
  return [
    Plot.ruleX(bins, { x: middle, y1: low, y2: high, stroke: colour, strokeOpacity: 0.55, dx }),
    Plot.ruleX(
      bins.filter(({ interval }) => interval),
      {
        x: middle,
        y1: ({ interval }) => interval[0],
        y2: ({ interval }) => interval[1],
        stroke: colour,
        strokeWidth: 5,
        strokeOpacity: 0.5,
        dx,
      },
    ),
    Plot.line(bins, {
      x: middle,
      y: 'mean',
      z: runNumbers(bins),
      stroke: colour,
      strokeWidth: 1.2,
      dx,
    }),
    meanDots(bins, { x: middle, stroke: colour, dx }),
  ];
}

function medianMarks(bins: FullBin[]): Plot.Markish[] {
  return [
    Plot.rect(bins, { x1: 'from', x2: 'to', y1: 'q25', y2: 'q75', fill: BLUE, fillOpacity: 0.22 }),
    Plot.ruleY(bins, { x1: 'from', x2: 'to', y: 'median', stroke: BLUE, strokeWidth: 2 }),
  ];
}

/** The means before the adjustment. */
function rawMarks({ raw, split }: BiasTable): Plot.Markish[] {
  const curves = raw && split ? raw.groups : [raw ?? []].flat();
  return curves.map((curve, at) => {
    const bins = plotted(curve.bins);
    const stroke = split ? groupColour(at) : 'currentColor';
    const place = { x: middle, y: 'mean', stroke };
    return [
      Plot.line(bins, { ...place, z: runNumbers(bins), strokeDasharray: '3 3', strokeWidth: 1 }),
      Plot.dot(bins, { ...place, symbol: 'times', r: 2.5, strokeWidth: 1 }),
    ];
  });
}

const groupColour = (at: number): string => SERIES_COLOURS[at % SERIES_COLOURS.length];

/** The title and then the legend, in as many lines as they need. */
function headingLines(
  table: BiasTable,
  width: number,
): { text: string; fill?: string; x: number; row: number }[] {
  const title = axisLabel({ label: differenceLabel(table), units: table.field.units });
  const legend = table.split
    ? [[`${MEAN_KEY}:`], ...table.groups.map(({ label }, at) => [label, groupColour(at)])]
    : [
        [MEAN_KEY, ORANGE],
        ['Median and quartiles', BLUE],
      ];
  const hollow = [table, ...table.groups].some(({ bins }) => plotted(bins).some(hasFewPatches));
  let [x, row] = [0, 0];
  return [
    [title],
    ...legend,
    ...(table.raw ? [['Dashed: not adjusted']] : []),
    ...(hollow ? [[HOLLOW_KEY]] : []),
  ].map(([text, fill]) => {
    const length = LETTER_WIDTH * text.length + 14;
    if (x > 0 && x + length > width) [x, row] = [0, row + 1];
    x += length;
    return { text, fill, x: x - length, row };
  });
}

export function binAxis({ by, bin, bins }: BiasTable): Plot.ScaleOptions {
  const domain = extent(bins.flatMap(({ from, to }) => [from, to]));
  // A bin of one count or number holds just that value, so it is named at its middle.
  if (WHOLE_NUMBERS.test(by.name) && bin === 1)
    return {
      domain,
      label: by.label,
      ticks: bins.map(middle),
      tickFormat: (at: number) => String(Math.floor(at)),
    };
  if (by.name !== 'time') return { domain, label: axisLabel(by) };
  const tickFormat = (hours: number): string =>
    isoTime(hours * HOUR_MS)
      ?.slice(0, 16)
      .replace('T', ' ') ?? '';
  const step = Math.ceil(bins.length / 4);
  return {
    domain,
    label: 'Time (UTC)',
    tickFormat,
    ticks: bins.filter((_, at) => at % step === 0).map(({ from }) => from),
  };
}

function drawCounts(table: BiasTable, frame: PlotFrame, height: number): Element {
  const { bins } = table;
  const most = max(bins, (bin) => bin.count) ?? 1;
  const name = sampleName(table);
  return plotIn(frame, {
    ...MARGINS,
    marginTop: frame.height - height + 6,
    x: binAxis(table),
    y: { domain: [0, most] },
    marks: [
      Plot.axisY({
        ticks: [0, most],
        tickFormat: formatCount,
        label: name[0].toUpperCase() + name.slice(1),
        labelAnchor: 'center',
        labelArrow: 'none',
      }),
      Plot.axisY([most], { anchor: 'right', tickFormat: () => '100 %', label: null }),
      Plot.rectY(bins, {
        x1: 'from',
        x2: 'to',
        y: 'count',
        fill: GREY,
        fillOpacity: ({ enough }) => (enough ? 1 : 0.4),
        inset: 0.5,
        insetBottom: 0,
      }),
      Plot.line(bins, { x: 'to', y: ({ cumulative }) => cumulative * most, strokeWidth: 1 }),
    ],
  });
}

/** One SVG: the difference per bin above; below, the number in each bin and their cumulative share. */
export function drawBiasPlot(table: BiasTable, frame: PlotFrame): Element {
  const { selected, document } = frame;
  const bins = plotted(table.bins);
  const countsHeight = Math.max(64, Math.min(120, Math.round(frame.height * 0.3)));
  const heading = headingLines(table, frame.width);
  const marginTop = 10 + ((max(heading, ({ row }) => row) ?? 0) + 1) * LINE_HEIGHT;
  const { groups } = table;

  const differences = plotIn(frame, {
    ...MARGINS,
    marginTop,
    marginBottom: countsHeight + 6,
    ariaLabel: `${differenceLabel(table)} against ${inSentence(table.by.label)}`,
    x: { ...binAxis(table), axis: null, grid: true },
    y: { label: null, grid: true, nice: true, tickSpacing: 28 },
    marks: [
      brushMark(frame),
      Plot.ruleY([0], { strokeOpacity: 0.6 }),
      rawMarks(table),
      table.split
        ? groups.map((group, at) =>
            meanMarks(plotted(group.bins), groupColour(at), 2 * at - groups.length + 1),
          )
        : [medianMarks(bins), meanMarks(bins, ORANGE)],
      Plot.ruleX([selected], { strokeDasharray: '3 3', clip: true }),
      heading.map(({ text, fill, x, row }) =>
        Plot.text([text], {
          frameAnchor: 'top-left',
          fill,
          dx: x + 8 - MARGINS.marginLeft,
          dy: 4 + row * LINE_HEIGHT - marginTop,
        }),
      ),
      document || table.split
        ? null
        : Plot.tip(
            bins,
            Plot.pointerX({ x: middle, y: 'mean', title: (bin: Bin) => describeBin(bin, table) }),
          ),
    ],
  });
  return overlaid([differences, drawCounts(table, frame, countsHeight)]);
}
