/** The lidar's curtain, with the swath's values in strips on the same axis. */
import * as Plot from '@observablehq/plot';
import { extent, ticks } from 'd3-array';
import type { TrackSummary } from '../api/session';
import { COLOUR_MAPS } from '../colour/maps';
import { CURTAIN_BASE_KM, type CurtainRequest, type Span, type StripPoint } from '../model/curtain';
import { QUALITY_NAMES } from '../model/field-names';
import { formatNumber } from '../model/format';
import { LIDAR_CLASSES } from '../model/lidar-classes';
import { BLUE, GREY, ORANGE, overlaid, type PlotFrame, plotIn } from './frame';

export const CURTAIN_MARGINS = { marginLeft: 112, marginRight: 14 };
const AXIS_HEIGHT = 22;
const BAR_HEIGHT = 10;
const GAP = 5;
const TICK_PX = 16;
const HALF_LABEL_PX = 60;
const RING_PX = 2.4;
const TRUSTED_QUALITY = 4;

export interface CurtainPicture extends CurtainRequest {
  /** The address of an image of that span. */
  image: string;
}

export interface CurtainContent {
  track: TrackSummary;
  span: Span;
  /** Until a new one arrives, it may be of another span. */
  picture: CurtainPicture;
  strips: StripPoint[];
}

interface Panel {
  height: number;
  y?: Plot.ScaleOptions;
  label: string;
  marks: Plot.Markish[];
}

function placeLabel({ lat, lon }: TrackSummary, record: number, decimals: number): string {
  const [north, east] = [lat[record] ?? null, lon[record] ?? null];
  if (north === null || east === null) return '';
  const degrees = (value: number): string => formatNumber(Math.abs(value), decimals);
  return `${degrees(north)}° ${north < 0 ? 'S' : 'N'}, ${degrees(east)}° ${east < 0 ? 'W' : 'E'}`;
}

/** No more than the height has room for. */
function spacedTicks([low, high]: number[], height: number): number[] {
  const all = ticks(low, high, 3);
  const stride = Math.ceil(all.length / Math.max(2, Math.floor(height / TICK_PX)));
  return all.filter((_, at) => at % stride === 0);
}

/** The scale suits the trusted pixels; the others are grey, and may run off it. */
function valuePanel(points: StripPoint[], name: 'sst' | 'difference', height: number): Panel {
  const known = points.filter((point) => point[name] !== null);
  const trusted = known.filter(({ quality }) => quality >= TRUSTED_QUALITY);
  const isDifference = name === 'difference';
  const x = ({ record }: StripPoint): number => record + 0.5;
  const modelled = trusted.filter(({ cirrus_bias }) => isDifference && cirrus_bias);
  const [low = 0, high = 0] = extent([
    ...(trusted.length ? trusted : known).map((point) => point[name] as number),
    ...modelled.map(({ cirrus_bias }) => -(cirrus_bias as number)),
  ]);
  const domain = isDifference
    ? [Math.min(low, 0) - 0.2, Math.max(high, 0) + 0.2]
    : [low - 0.2, high + 0.2];
  return {
    height,
    label: isDifference ? 'SST − ref. (K)' : 'SST (K)',
    y: {
      domain,
      ticks: spacedTicks(domain, height),
      tickFormat: (value: number) => formatNumber(value),
      inset: RING_PX + 1,
    },
    marks: [
      Plot.frame({ strokeOpacity: 0.2 }),
      isDifference ? Plot.ruleY([0], { strokeOpacity: 0.5 }) : null,
      Plot.dot(modelled, {
        x,
        y: (point) => -point.cirrus_bias,
        stroke: ORANGE,
        strokeWidth: 1,
        r: RING_PX,
        clip: true,
      }),
      Plot.dot(known, {
        x,
        y: name,
        r: 1.5,
        fill: ({ quality }) => (quality >= TRUSTED_QUALITY ? BLUE : GREY),
        clip: true,
      }),
    ],
  };
}

function barPanel(label: string, points: StripPoint[], fill: (point: StripPoint) => string): Panel {
  const x2 = ({ record }: StripPoint): number => record + 1;
  const bars = Plot.rect(points, { x1: 'record', x2, fill, insetRight: -0.5, clip: true });
  return { height: BAR_HEIGHT, label, marks: [Plot.frame({ strokeOpacity: 0.2 }), bars] };
}

function stripPanels({ track, span, strips }: CurtainContent, height: number): Panel[] {
  const points = strips.filter(({ record }) => record + 1 > span[0] && record < span[1]);
  if (strips.length === 0) return [];
  const missed = points.filter(
    ({ record, quality }) =>
      quality >= TRUSTED_QUALITY && !['clear', 'unknown'].includes(track.classes[record]),
  );
  return [
    barPanel('Cloud missed', missed, ({ record }) =>
      track.classes[record] === 'other_cloud' ? GREY : LIDAR_CLASSES[track.classes[record]].colour,
    ),
    barPanel('Quality', points, ({ quality }) =>
      COLOUR_MAPS.levels.at((quality + 0.5) / QUALITY_NAMES.length),
    ),
    ...(['sst', 'difference'] as const)
      .filter((name) => strips.some((point) => point[name] !== null))
      .map((name) => valuePanel(points, name, Math.round(0.16 * height))),
  ];
}

function heightPanel({ picture: { image, span, topKm } }: CurtainContent, height: number): Panel {
  const render: Plot.RenderFunction = (index, scales, values, dimensions, context, next) => {
    const group = next?.(index, scales, values, dimensions, context) as SVGElement;
    const box = group.querySelector('rect') as Element;
    const picture = context.document.createElementNS('http://www.w3.org/2000/svg', 'image');
    for (const name of ['x', 'y', 'width', 'height'])
      picture.setAttribute(name, box.getAttribute(name) ?? '0');
    picture.setAttribute('href', image);
    picture.setAttribute('preserveAspectRatio', 'none');
    box.replaceWith(picture);
    return group;
  };
  return {
    height,
    label: 'Height (km)',
    y: { domain: [CURTAIN_BASE_KM, topKm], ticks: height > 120 ? 5 : 3 },
    marks: [
      Plot.rect([span], { x1: '0', x2: '1', y1: CURTAIN_BASE_KM, y2: topKm, clip: true, render }),
    ],
  };
}

export function drawCurtain(content: CurtainContent, frame: PlotFrame): Element {
  const { track, span } = content;
  const strips = stripPanels(content, frame.height);
  const taken = strips.reduce((total, { height }) => total + height + GAP, AXIS_HEIGHT + GAP);
  const panels = [heightPanel(content, Math.max(20, frame.height - taken)), ...strips];
  const records = ticks(...span, (frame.width - CURTAIN_MARGINS.marginLeft) / 170).filter(
    Number.isInteger,
  );
  const recordsPerPx = (span[1] - span[0]) / (frame.width - CURTAIN_MARGINS.marginLeft);
  const lastLabelled = span[1] - (HALF_LABEL_PX - CURTAIN_MARGINS.marginRight) * recordsPerPx;
  const axis = Plot.axisX(
    records.map((record) => record + 0.5).filter((at) => at <= lastLabelled),
    {
      tickFormat: (at) => placeLabel(track, Math.floor(at), span[1] - span[0] < 60 ? 2 : 1),
    },
  );
  let bottom = 0;
  const plots = panels.map(({ height, y, label, marks }, at) => {
    const marginTop = bottom + GAP;
    bottom = marginTop + height;
    const name = Plot.text([label], { frameAnchor: 'left', dx: 6 - CURTAIN_MARGINS.marginLeft });
    return plotIn(frame, {
      ...CURTAIN_MARGINS,
      marginTop,
      marginBottom: frame.height - bottom,
      x: { domain: span, axis: null },
      y: { ...y, label: null },
      marks: [...marks, name, at === panels.length - 1 ? axis : null],
    });
  });
  return overlaid(plots);
}

/** What the dots beneath the curtain mean, of those that these points give. */
export function stripKeys(points: StripPoint[]): { colour: string; label: string }[] {
  const hasRings = points.some(({ cirrus_bias, difference }) => cirrus_bias && difference !== null);
  if (points.every(({ sst }) => sst === null)) return [];
  return [
    { colour: BLUE, label: 'Quality 4 or 5' },
    { colour: GREY, label: 'Lower' },
    ...(hasRings ? [{ colour: ORANGE, label: 'Simulated bias' }] : []),
  ];
}
