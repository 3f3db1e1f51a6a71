/** An archive's bias on a map and through time. Time is in days since 1970, so that a click names a day. */
import * as Plot from '@observablehq/plot';
import { extent, ticks } from 'd3-array';
import type { Selected } from '../api/bias';
import { formatInterval } from '../api/interval-text';
import type { DailyMean, Hovmoller, Overview, OverviewView } from '../api/overview';
import { DAY_MS } from '../model/units';
import { differenceLabel } from '../text/bias-text';
import { type Coast, describeMean, differenceColours, drawCellMap, NO_DATA } from './cell-map-plot';
import {
  axisLabel,
  BLUE,
  COLOUR_BAR_MARGIN,
  colourBar,
  GREY,
  ORANGE,
  overlaid,
  type PlotFrame,
  plotIn,
} from './frame';
import { HOLLOW_KEY, meanDots } from './mean-dots';

const LIGHTS = { day: ORANGE, night: BLUE, all: GREY };
const RED = '#d9486e';
const DATE_WIDTH = 90;

export const dayNumber = (date: string): number => Date.parse(date) / DAY_MS;
const dateOf = (day: number): string => new Date(day * DAY_MS).toISOString().slice(0, 10);

function timeAxis({ days }: Overview, { width }: PlotFrame): Plot.ScaleOptions {
  const [first = 0, last = 0] = extent(days, ({ date }) => dayNumber(date));
  const whole =
    first === last
      ? [first]
      : ticks(first, last, width / DATE_WIDTH / 1.5).filter(Number.isInteger);
  return {
    label: 'Date (UTC)',
    domain: [first, last + 1],
    ticks: whole.map((day) => day + 0.5),
    tickFormat: dateOf,
  };
}

function selectedDay({ selected }: PlotFrame): Plot.Markish {
  if (selected === undefined) return null;
  return Plot.rect([selected], {
    x1: (day) => day,
    x2: (day) => day + 1,
    fill: 'none',
    stroke: 'currentColor',
    strokeDasharray: '3 3',
  });
}

function seriesMarks(
  { days }: Overview,
  light: keyof typeof LIGHTS,
  units: string,
): Plot.Markish[] {
  const stroke = LIGHTS[light];
  const shift = { day: 0.4, night: 0.6, all: 0.5 }[light];
  const means = days.flatMap(({ date, [light]: own }) =>
    own ? { ...own, date, x: dayNumber(date) + shift } : [],
  );
  let run = 0;
  const runs = means.map(({ x }, at) => (at > 0 && x - means[at - 1].x > 1.5 ? ++run : run));
  const title = (one: DailyMean & { date: string }): string =>
    `${one.date}, ${light}: ${describeMean(one, units)}; 95 %: ${formatInterval(one.interval, 2)}`;
  return [
    Plot.ruleX(
      means.filter(({ interval }) => interval),
      {
        x: 'x',
        y1: ({ interval }) => interval[0],
        y2: ({ interval }) => interval[1],
        stroke,
        strokeWidth: days.length > 100 ? 1 : 4,
        strokeOpacity: 0.5,
      },
    ),
    Plot.line(means, { x: 'x', y: 'mean', z: runs, stroke, strokeWidth: 1 }),
    meanDots(means, { x: 'x', stroke, title, r: days.length > 100 ? 1.5 : 3 }),
  ];
}

function drawSeries(overview: Overview, title: string, units: string, frame: PlotFrame): Element {
  const { days } = overview;
  const isUnlit = days.some(({ all, day, night }) => all && !day && !night);
  const lights = (['day', 'night', 'all'] as const).filter((light) =>
    light === 'all' ? isUnlit : days.some((one) => one[light]),
  );
  const keys = [
    ...lights.map((light) => [{ day: 'Day', night: 'Night', all: 'All' }[light], LIGHTS[light]]),
    ...(days.some(({ odd }) => odd) ? [['Odd', RED]] : []),
  ];
  return plotIn(frame, {
    marginTop: 34,
    ariaLabel: `${title} by day`,
    x: timeAxis(overview, frame),
    y: { label: null, grid: true, nice: true, tickSpacing: 28 },
    marks: [
      Plot.rect(
        days.filter(({ odd }) => odd),
        {
          x1: ({ date }) => dayNumber(date),
          x2: ({ date }) => dayNumber(date) + 1,
          fill: RED,
          fillOpacity: 0.18,
        },
      ),
      Plot.ruleY([0], { strokeOpacity: 0.6 }),
      lights.map((light) => seriesMarks(overview, light, units)),
      selectedDay(frame),
      Plot.text([title], { frameAnchor: 'top-left', dy: -31, dx: -40 }),
      keys.map(([text, fill], at) =>
        Plot.text([text], { frameAnchor: 'top-left', fill, dy: -16, dx: 40 * at - 40 }),
      ),
      Plot.text([`Bars: 95 % interval. ${HOLLOW_KEY}`], {
        frameAnchor: 'top-left',
        dy: -16,
        dx: 40 * keys.length - 40,
      }),
    ],
  });
}

function drawHovmoller(
  overview: Overview,
  { step, cells }: Hovmoller,
  title: string,
  units: string,
  frame: PlotFrame,
): Element {
  const colour = differenceColours(cells, units);
  const plot = plotIn(frame, {
    marginTop: 20,
    marginRight: COLOUR_BAR_MARGIN,
    ariaLabel: title,
    x: timeAxis(overview, frame),
    y: { label: title, tickSpacing: 28 },
    color: colour,
    marks: [
      Plot.frame(NO_DATA),
      Plot.rect(cells, {
        x1: ({ date }) => dayNumber(date),
        x2: ({ date }) => dayNumber(date) + 1,
        y1: 'from',
        y2: ({ from }) => from + step,
        fill: 'mean',
        shapeRendering: 'crispEdges',
        title: (cell) => `${cell.date}: ${describeMean(cell, units)}`,
      }),
      selectedDay(frame),
    ],
  });
  return overlaid([plot, colourBar(frame, colour)]);
}

export function drawOverview(
  overview: Overview,
  head: Selected,
  view: OverviewView,
  coast: Coast,
  frame: PlotFrame,
): Element {
  const [label, { units }] = [differenceLabel(head), head.field];
  if (view === 'map')
    return drawCellMap(
      overview.map,
      `${label}, in cells of ${overview.map.step}°`,
      units,
      coast,
      frame,
    );
  if (view === 'series') return drawSeries(overview, axisLabel({ label, units }), units, frame);
  const [cells, by] =
    view === 'latitude' ? [overview.latitude, 'latitude'] : [overview.scan_angle, 'scan angle'];
  return drawHovmoller(overview, cells, `${label}, by ${by} (°)`, units, frame);
}
