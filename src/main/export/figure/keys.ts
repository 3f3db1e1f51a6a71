/** What a figure's colours mean. */
import { range, ticks } from 'd3-array';
import type { Limits } from '../../../shared/colour/limits';
import { COLOUR_MAPS, type ColourMapName } from '../../../shared/colour/maps';
import { formatNumber } from '../../../shared/model/format';
import type { Drawn } from './figure';
import { LINE_HEIGHT, svg, textWidth } from './markup';

export interface Key {
  colour: string;
  label: string;
}

const SWATCH = 10;
const BAR = { height: 10, steps: 126, mostWidth: 420, pointWidth: 8 };

/** In as many rows as they need. */
export function drawKeys(keys: Key[], left: number, right: number): Drawn {
  let [x, y] = [left, 0];
  const markup = keys.map(({ colour, label }) => {
    const width = SWATCH + 4 + textWidth(label);
    if (x > left && x + width > right) [x, y] = [left, y + LINE_HEIGHT];
    const from = x;
    x += width + 10;
    return svg`<rect x="${from}" y="${y + 2}" width="${SWATCH}" height="${SWATCH}" fill="${colour}" stroke="currentColor" stroke-width="0.5"/><text x="${from + SWATCH + 4}" y="${y + 11}">${label}</text>`;
  });
  return { markup: svg`${markup}`, height: keys.length > 0 ? y + LINE_HEIGHT + 2 : 0 };
}

/** Its pointed ends say that what lies beyond a limit takes that limit's colour. */
export function drawColourBar(
  { label, colourMap, limits }: { label: string; colourMap: ColourMapName; limits: Limits },
  left: number,
  right: number,
): Drawn {
  const [low, high] = limits;
  const width = Math.min(BAR.mostWidth, right - left - 4 * BAR.pointWidth);
  const [start, top] = [(left + right - width) / 2, LINE_HEIGHT];
  const { at } = COLOUR_MAPS[colourMap];
  const step = width / BAR.steps;
  // Each step reaches to the end, so that no line shows between them.
  const steps = range(BAR.steps).map(
    (index) =>
      svg`<rect x="${(start + index * step).toFixed(2)}" y="${top}" width="${(width - index * step).toFixed(2)}" height="${BAR.height}" fill="${at((index + 0.5) / BAR.steps)}"/>`,
  );
  const point = (x: number, reach: number, colour: string): unknown =>
    svg`<path d="M${x} ${top}l${reach} ${BAR.height / 2}L${x} ${top + BAR.height}Z" fill="${colour}"/>`;
  const labels = ticks(low, high, width / 70).map((value) => {
    const x = (start + (width * (value - low)) / (high - low)).toFixed(1);
    return svg`<path d="M${x} ${top + BAR.height}v3" stroke="currentColor"/><text x="${x}" y="${top + BAR.height + 14}">${formatNumber(value)}</text>`;
  });
  return {
    markup: svg`<g text-anchor="middle"><text x="${start + width / 2}" y="11">${label}</text>${steps}${point(start, -BAR.pointWidth, at(0))}${point(start + width, BAR.pointWidth, at(1))}${labels}</g>`,
    height: top + BAR.height + 20,
  };
}

export function stacked(parts: Drawn[]): Drawn {
  let height = 0;
  const markup = parts.map((part) => {
    height += part.height;
    return svg`<g transform="translate(0 ${height - part.height})">${part.markup}</g>`;
  });
  return { markup: svg`${markup}`, height };
}
