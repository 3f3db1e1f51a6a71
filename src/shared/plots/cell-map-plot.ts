/** Mean differences on a map or against time, in colours that part at 0. */
import * as Plot from '@observablehq/plot';
import { extent, quantile, sum } from 'd3-array';
import type { CellMap } from '../api/cell-map';
import { formatCount, formatNumber, formatSigned, withUnits } from '../model/format';
import { wrapLongitude } from '../model/sphere';
import { RADIANS_PER_DEGREE } from '../model/units';
import { COLOUR_BAR_MARGIN, colourBar, GREY, overlaid, type PlotFrame, plotIn } from './frame';

/** Lines of longitude and latitude. */
export type Coast = number[][][];
type Span = [number, number];

/** Dark enough not to be taken for the near white of no difference. */
export const NO_DATA = { fill: GREY, fillOpacity: 0.6 };

export interface Mean {
  count: number;
  mean: number;
}

/** It is not stretched by the few cells that stand out most, which take its end colours. */
export function differenceColours(
  cells: Mean[],
  units: string,
): Plot.ScaleOptions & { domain: number[] } {
  const reach = Number((quantile(cells, 0.95, ({ mean }) => Math.abs(mean)) || 1).toPrecision(2));
  return { type: 'linear', scheme: 'BuRd', domain: [-reach, reach], clamp: true, label: units };
}

export function describeMean({ count, mean }: Mean, units: string): string {
  return `${withUnits(formatSigned(mean, 2), units)}, of ${formatCount(count)}`;
}

/** The meridian around which the cells lie, so that the date line does not part them. */
function middleLongitude({ cells }: CellMap): number {
  const [east, north] = [Math.cos, Math.sin].map(
    (part) => sum(cells, ({ lon }) => part(lon * RADIANS_PER_DEGREE)) / cells.length,
  );
  return Math.hypot(east, north) < 0.5 ? 0 : Math.atan2(north, east) / RADIANS_PER_DEGREE;
}

/** Widened until a kilometre is as long one way as the other. */
function inProportion(lons: Span, lats: Span, width: number, height: number): [Span, Span] {
  const [lon, lat] = [(lons[0] + lons[1]) / 2, (lats[0] + lats[1]) / 2];
  const narrowing = Math.max(0.2, Math.cos(lat * RADIANS_PER_DEGREE));
  const perPixel =
    1.06 * Math.max(((lons[1] - lons[0]) * narrowing) / width, (lats[1] - lats[0]) / height);
  const [across, up] = [Math.min(182, (perPixel * width) / narrowing / 2), (perPixel * height) / 2];
  return [
    [lon - across, lon + across],
    [Math.max(-90, lat - up), Math.min(90, lat + up)],
  ];
}

/** The stretches of coast in view, with points no closer than `leastDeg`. */
function shoresIn(
  coast: Coast,
  [west, east]: Span,
  [south, north]: Span,
  leastDeg: number,
): [lon: number, lat: number, run: number][] {
  const points: [number, number, number][] = [];
  let run = 0;
  for (const line of coast) {
    let last: number[] | undefined;
    for (const [at, [stored, lat]] of line.entries()) {
      const lon = wrapLongitude(stored, (west + east) / 2);
      const gap = last ? Math.hypot(lon - last[0], lat - last[1]) : Number.NaN;
      if (gap < leastDeg && at < line.length - 1) continue;
      const isInView = lon > west - 1 && lon < east + 1 && lat > south - 1 && lat < north + 1;
      if (!(gap < 180)) run++;
      if (isInView) points.push([lon, lat, run]);
      last = isInView ? [lon, lat] : undefined;
    }
  }
  return points;
}

/** `left` is the width that it leaves free for another plot. */
export function drawCellMap(
  map: CellMap,
  title: string,
  units: string,
  coast: Coast,
  frame: PlotFrame,
  left = 0,
): Element {
  const { step } = map;
  const middle = middleLongitude(map);
  const cells = map.cells.map((cell) => ({ ...cell, lon: wrapLongitude(cell.lon, middle) }));
  const [[west = 0, east = 0], [south = 0, north = 0]] = [
    extent(cells, ({ lon }) => lon),
    extent(cells, ({ lat }) => lat),
  ];
  const margins = {
    marginLeft: left + 40,
    marginRight: COLOUR_BAR_MARGIN,
    marginTop: 20,
    marginBottom: 32,
  };
  const width = Math.max(1, frame.width - margins.marginLeft - margins.marginRight);
  const height = Math.max(1, frame.height - margins.marginTop - margins.marginBottom);
  const [lons, lats] = inProportion([west, east + step], [south, north + step], width, height);
  const colour = differenceColours(cells, units);
  const plot = plotIn(frame, {
    ...margins,
    // A map of the whole globe is wider than its room, and gives up height instead.
    marginBottom:
      margins.marginBottom +
      (lons[1] - lons[0] > 360 ? Math.max(0, height - (width * (lats[1] - lats[0])) / 360) : 0),
    ariaLabel: title,
    x: {
      label: 'Longitude (°)',
      domain: lons,
      tickFormat: (deg: number) => formatNumber(wrapLongitude(deg)),
    },
    y: { label: null, domain: lats, tickSpacing: 40 },
    color: colour,
    marks: [
      Plot.frame({ strokeOpacity: 0.3, ...NO_DATA, stroke: 'currentColor' }),
      Plot.rect(cells, {
        x1: 'lon',
        x2: ({ lon }) => lon + step,
        y1: 'lat',
        y2: ({ lat }) => lat + step,
        fill: 'mean',
        shapeRendering: 'crispEdges',
        title: (cell: Mean) => describeMean(cell, units),
      }),
      Plot.line(shoresIn(coast, lons, lats, (2 * (lons[1] - lons[0])) / width), {
        x: '0',
        y: '1',
        z: '2',
        stroke: 'currentColor',
        strokeWidth: 0.7,
        clip: true,
      }),
      Plot.text([title], { frameAnchor: 'top-left', dy: -16 }),
    ],
  });
  return overlaid([plot, colourBar(frame, colour)]);
}
