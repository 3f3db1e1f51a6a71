/** Meridians and parallels with their labels, and the scale bar. */
import { range } from 'd3-array';
import { degreeLabel } from '../../../shared/model/format';
import { distanceKm, toLatLon, wrapLongitude } from '../../../shared/model/sphere';
import { type Markup, type Point, pathOf, svg, textWidth } from '../figure/markup';
import type { LineDrawer } from './lines';
import { type Projection, poleIn } from './projection';

const STEPS_DEG = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60];
/** The least room for each line, across and down. */
const SPACING = { lon: 85, lat: 55 };
const LABEL_SIZE = 10;

function linesWithin(from: number, to: number, most: number): number[] {
  const step = STEPS_DEG.find((size) => (to - from) / size <= most) ?? 60;
  return range(Math.ceil(from / step), Math.floor(to / step) + 1).map((count) => count * step);
}

/** A label that would touch an earlier one is left out. */
function labeller(): (text: string, [x, y]: Point, anchor: 'middle' | 'end') => Markup[] {
  const taken: { x: number; y: number; half: number }[] = [];
  return (text, [x, y], anchor) => {
    const half = textWidth(text, LABEL_SIZE) / 2 + 2;
    const middle = anchor === 'end' ? x - half : x;
    const touches = taken.some(
      (other) =>
        Math.abs(other.x - middle) < other.half + half && Math.abs(other.y - y) < LABEL_SIZE + 2,
    );
    if (touches) return [];
    taken.push({ x: middle, y, half });
    return [
      svg`<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="${anchor}">${text}</text>`,
    ];
  };
}

export function drawGraticule(
  projection: Projection,
  drawer: LineDrawer,
  colour: string,
): { lines: Markup; labels: Markup } {
  const { width, height } = projection;
  const [west, south, east, north] = drawer.region;
  const pole = poleIn(projection);
  const label = labeller();
  const ends = (parts: Point[][]): Point[] =>
    parts.flatMap((part) => [part[0], part[part.length - 1]]);
  const isOnBottom = ([x, y]: Point): boolean => y > height - 0.5 && x < width - 8;
  const isOnLeft = ([x, y]: Point): boolean => x < 0.5 && y > 3;

  const lons = linesWithin(
    west,
    Math.min(east, west + 359.9),
    pole ? 12.5 : (1.3 * width) / SPACING.lon,
  );
  const meridians = lons.map((lon) => {
    const parts = drawer.line([
      [lon, south],
      [lon, north],
    ]);
    const text = degreeLabel(wrapLongitude(lon), 'EW');
    const labels = ends(parts).flatMap((end) => {
      if (isOnBottom(end)) return label(text, [end[0], height + 13], 'middle');
      return pole && isOnLeft(end) ? label(text, [-4, end[1] + 3.5], 'end') : [];
    });
    return { parts, labels };
  });
  const parallels = linesWithin(south, north, (pole ? 0.6 : 1.2) * (height / SPACING.lat) + 1).map(
    (lat) => {
      const parts = drawer.line([
        [west, lat],
        [east, lat],
      ]);
      const text = degreeLabel(lat, 'NS');
      // Round a pole the edges belong to the meridians, so a parallel is named on its line.
      const [x, y] = projection.pointOf(projection.centreLonDeg, lat);
      const isNamedInside =
        Math.abs(lat) < 90 && x > 20 && x < width - 20 && y > 12 && y < height - 4;
      const labels = pole
        ? isNamedInside && label(text, [x, y - 2], 'middle')
        : ends(parts)
            .filter(isOnLeft)
            .flatMap((end) => label(text, [-4, end[1] + 3.5], 'end'));
      return { parts, labels };
    },
  );
  const all = [...meridians, ...parallels];
  return {
    lines: svg`<path d="${pathOf(all.flatMap(({ parts }) => parts))}" fill="none" stroke="${colour}" stroke-width="0.5" stroke-opacity="0.55"/>`,
    labels: svg`<g font-size="${LABEL_SIZE}">${all.map(({ labels }) => labels)}</g>`,
  };
}

/** In the lower right corner. It is true in the middle of the map, from west to east. */
export function drawScaleBar(projection: Projection, ground: string): Markup {
  const { width, height, periodPx, vectorAt } = projection;
  const middle = vectorAt(width / 2, height / 2);
  const kmPerUnit = distanceKm(middle, vectorAt(width / 2 + 1, height / 2));
  const mostKm = (kmPerUnit * width) / 5;
  const power = 10 ** Math.floor(Math.log10(mostKm));
  const km = power * ([5, 2, 1].find((digit) => digit * power <= mostKm) ?? 1);
  const where = periodPx
    ? ` east–west at ${degreeLabel(Math.round(toLatLon(middle).lat), 'NS')}`
    : '';
  const text = `${Number(km.toPrecision(1))} km${where}`;
  const length = km / kmPerUnit;
  const room = Math.max(length, textWidth(text, LABEL_SIZE)) + 10;
  const [left, top] = [width - room - 5, height - 29];
  return svg`<g font-size="${LABEL_SIZE}"><rect x="${left.toFixed(1)}" y="${top}" width="${room.toFixed(1)}" height="24" fill="${ground}" fill-opacity="0.85"/>
<path id="scale-bar" d="M${(left + (room - length) / 2).toFixed(1)} ${top + 15}v5h${length.toFixed(1)}v-5" fill="none" stroke="currentColor"/>
<text x="${(left + room / 2).toFixed(1)}" y="${top + 12}" text-anchor="middle">${text}</text></g>`;
}
