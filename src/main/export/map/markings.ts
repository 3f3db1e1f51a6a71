/** What is drawn over a swath: lidar tracks, buoys, flights and cases. */
import type { Mark } from '../../../shared/api/figures';
import type { PointsSummary, TrackSummary } from '../../../shared/api/session';
import { CASE_COLOUR, POINT_COLOUR, SONDE_COLOUR } from '../../../shared/colour/palette';
import { LIDAR_CLASSES } from '../../../shared/model/lidar-classes';
import { unwrapped } from '../../../shared/model/sphere';
import { trackSegments } from '../../../shared/plots/track-segments';
import type { Key } from '../figure/keys';
import { type Markup, type Point, pathOf, svg } from '../figure/markup';
import type { LineDrawer } from './lines';
import { isInside, nearestPoint, type Projection } from './projection';

const EDGE = '#1c232b';

export interface Marking {
  markup: Markup;
  keys: Key[];
}

function cased(lines: Point[][], colour: string, width: number): Markup {
  const path = pathOf(lines);
  return svg`<g fill="none" stroke-linejoin="round"><path d="${path}" stroke="${EDGE}" stroke-width="${width + 1.4}"/><path d="${path}" stroke="${colour}" stroke-width="${width}"/></g>`;
}

export function drawTracks(tracks: TrackSummary[], drawer: LineDrawer): Marking {
  const segments = tracks.flatMap((track) => trackSegments(track, 90));
  const classes = Object.values(LIDAR_CLASSES)
    .map(({ colour, label }) => ({
      colour,
      label: `Lidar: ${label.toLowerCase()}`,
      lines: segments
        .filter((one) => one.colour === colour)
        .flatMap(({ path }) => drawer.line(path)),
    }))
    .filter(({ lines }) => lines.length > 0);
  const edge = pathOf(classes.flatMap(({ lines }) => lines));
  const strokes = classes.map(
    ({ colour, lines }) => svg`<path d="${pathOf(lines)}" stroke="${colour}"/>`,
  );
  return {
    markup: svg`<g fill="none" stroke-width="2.6"><path d="${edge}" stroke="${EDGE}" stroke-width="4" stroke-linecap="round"/>${strokes}</g>`,
    keys: classes,
  };
}

export function drawPoints(files: PointsSummary[], projection: Projection): Marking {
  const kinds = [
    { campaign: false, colour: POINT_COLOUR, label: 'In situ' },
    { campaign: true, colour: SONDE_COLOUR, label: 'Flight and sondes' },
  ].map((kind) => {
    const points = files
      .filter(({ campaign }) => campaign === kind.campaign)
      .flatMap(({ lat, lon }) =>
        lat.map((_, at) => nearestPoint(projection, { lat: lat[at], lon: lon[at] })),
      )
      .filter((point) => isInside(projection, point));
    const dots = [...new Set(points.map(([x, y]) => `M${x.toFixed(1)} ${y.toFixed(1)}h0.01`))].join(
      '',
    );
    return { ...kind, dots };
  });
  const shown = kinds.filter(({ dots }) => dots);
  const markup = shown.map(
    ({ dots, colour }) =>
      svg`<g stroke-linecap="round"><path d="${dots}" stroke="${EDGE}" stroke-width="5"/><path d="${dots}" stroke="${colour}" stroke-width="3.6"/></g>`,
  );
  return { markup: svg`${markup}`, keys: shown };
}

export function drawMarks(marks: Mark[], projection: Projection, drawer: LineDrawer): Marking {
  const outlines = marks.flatMap(({ outline = [] }) => drawer.line(unwrapped(outline)));
  const rings: { x: number; y: number; labels: string[] }[] = [];
  for (const { place, label } of marks) {
    const point = place && nearestPoint(projection, { lon: place[0], lat: place[1] });
    if (!point || !isInside(projection, point)) continue;
    // Cases too close to tell apart share a ring.
    const near = rings.find(({ x, y }) => Math.hypot(x - point[0], y - point[1]) < 16);
    if (near) near.labels.push(label);
    else rings.push({ x: point[0], y: point[1], labels: [label] });
  }
  const markup = rings.map(({ x, y, labels }) => {
    const text =
      labels.length > 4 ? `${labels[0]} and ${labels.length - 1} more` : labels.join(', ');
    const isOnRight = x > 0.8 * projection.width;
    const name = (look: Markup): Markup =>
      svg`<text x="${isOnRight ? -10 : 10}" y="4" text-anchor="${isOnRight ? 'end' : 'start'}" font-weight="bold" ${look}>${text}</text>`;
    return svg`<g transform="translate(${x.toFixed(1)} ${y.toFixed(1)})"><circle r="6" fill="none" stroke="${EDGE}" stroke-width="3.4"/><circle r="6" fill="none" stroke="${CASE_COLOUR}" stroke-width="2"/>${text && [name(svg`fill="#fff" stroke="#fff" stroke-width="3" stroke-linejoin="round"`), name(svg`fill="${EDGE}"`)]}</g>`;
  });
  return {
    markup: svg`${outlines.length > 0 && cased(outlines, CASE_COLOUR, 1.4)}${markup}`,
    keys: rings.length + outlines.length > 0 ? [{ colour: CASE_COLOUR, label: 'Case' }] : [],
  };
}
