/** A finished map: ground, swath, coast, graticule, markings, scale and legend. */
import { rgb } from 'd3-color';
import type { Mark } from '../../../shared/api/figures';
import type { PointsSummary, TrackSummary } from '../../../shared/api/session';
import type { Limits } from '../../../shared/colour/limits';
import type { Palette } from '../../../shared/colour/palette';
import type { Mesh } from '../../../shared/mesh/mesh';
import { shownUnits } from '../../../shared/model/celsius';
import { axisLabel } from '../../../shared/model/format';
import type { Vector } from '../../../shared/model/sphere';
import { type Drawn, MARGIN, type Panel, type Sheet } from '../figure/figure';
import { drawColourBar, drawKeys, type Key, stacked } from '../figure/keys';
import { LINE_HEIGHT, type Markup, pathOf, svg, textLines, wrapText } from '../figure/markup';
import { pngAddress } from '../figure/png';
import { coastIn } from './coast';
import { type Framing, frameAround } from './framing';
import { drawGraticule, drawScaleBar } from './graticule';
import { LineDrawer } from './lines';
import { drawMarks, drawPoints, drawTracks } from './markings';
import { NO_PIXEL, pixelIndices } from './pixel-raster';
import { type Projection, resized } from './projection';
import { colouringOf, paletteUnder, type SwathLayer } from './swath-layer';

const [LEFT, RIGHT, BENEATH] = [54, 12, 18];
/** Of the wash over what has no value, through which land shows. */
const WASH_OPACITY = 0.3;

export interface MapContent extends Partial<Omit<Framing, 'width'>> {
  /** The title, and the lines under it. */
  heading: string[];
  /** What must be in view. */
  places: Vector[];
  swath?: { layer: SwathLayer; mesh: Mesh; label: string; celsius?: boolean };
  tracks?: TrackSummary[];
  points?: PointsSummary[];
  marks?: Mark[];
  hidesGraticule?: boolean;
}

/** The colour that turns the sea into the palette's colour for no value. */
function washOf({ sea, noValue }: Palette): number[] {
  const [under, wanted] = [rgb(sea), rgb(noValue)];
  const channels = (['r', 'g', 'b'] as const).map(
    (name) => under[name] + (wanted[name] - under[name]) / WASH_OPACITY,
  );
  return [...channels, 255 * WASH_OPACITY].map(Math.round);
}

function drawSwath(
  { layer, mesh, label, celsius = false }: NonNullable<MapContent['swath']>,
  frame: Projection,
  { zoom, palette, width }: Sheet,
): { image: Markup; keys: Key[]; bar: Drawn[] } {
  const picture = resized(frame, Math.round(zoom * frame.width), Math.round(zoom * frame.height));
  const indices = pixelIndices({ ...layer, mesh }, picture);
  const colouring = colouringOf(layer, palette);
  const [colours, wash] = [new Uint8Array(4 * indices.length), washOf(palette)];
  let hasGaps = false;
  for (let at = 0; at < indices.length; at++) {
    if (indices[at] === NO_PIXEL) continue;
    const colour = colouring.colourAt(indices[at]);
    const isGap = !colour && Number.isNaN(layer.values[indices[at]]);
    if (colour || isGap) colours.set(colour ?? wash, 4 * at);
    hasGaps ||= isGap;
  }
  const { field, style } = layer;
  const { units, zero } = shownUnits(field, celsius);
  const limits = style.limits.map((limit) => limit - zero) as Limits;
  const bar = field.channels
    ? headingOf(['', `${label}: ${field.channels.join('; ')}.`], width)
    : drawColourBar({ ...style, limits, label: axisLabel({ label, units }) }, LEFT, width - RIGHT);
  return {
    image: svg`<image width="${frame.width}" height="${frame.height}" preserveAspectRatio="none" image-rendering="optimizeSpeed" style="image-rendering:pixelated" xlink:href="${pngAddress(colours, picture.width, picture.height)}"/>`,
    keys: [
      ...colouring.keys(),
      ...(hasGaps ? [{ colour: palette.noValue, label: 'No value' }] : []),
    ],
    bar: [
      colouring.hasValues() ? bar : headingOf(['', `${label}: no pixel here is in colour.`], width),
    ],
  };
}

function headingOf([title = '', ...rest]: string[], width: number): Drawn {
  const room = width - LEFT - RIGHT;
  const titles = wrapText(title, 0.95 * room, 13);
  const lines = rest.flatMap((text) => wrapText(text, room));
  const top = titles.length * (LINE_HEIGHT + 2);
  const height = top + lines.length * LINE_HEIGHT;
  return {
    markup: svg`<g font-size="13" font-weight="bold">${textLines(titles, LEFT, 2)}</g>${textLines(lines, LEFT, top)}`,
    height: height + 4,
  };
}

export function mapPanel(content: MapContent): Panel {
  const { swath, tracks = [], points = [], marks = [] } = content;
  return (sheet) => {
    const palette = swath ? paletteUnder(swath.layer, sheet.palette) : sheet.palette;
    const width = Math.floor(sheet.width - LEFT - RIGHT);
    const tallest = content.tallest ?? (sheet.isAlone ? 1 : 0.5);
    const frame = frameAround(content.places, { ...content, width, tallest });
    const drawer = new LineDrawer(frame);
    const coast = coastIn(drawer);
    const graticule = drawGraticule(frame, drawer, palette.graticule);
    const drawn = swath && drawSwath(swath, frame, { ...sheet, palette });
    const markings = [
      drawTracks(tracks, drawer),
      drawPoints(points, frame),
      drawMarks(marks, frame, drawer),
    ];
    const hasLand = coast.land.length > 0;
    const map = svg`<g transform="translate(${LEFT} 0)">
<rect width="${width}" height="${frame.height}" fill="${palette.sea}"/>
<path d="${pathOf(coast.land, 'Z')}" fill="${palette.land}" fill-rule="evenodd"/>
${drawn?.image}
<path d="${pathOf(coast.shores)}" fill="none" stroke="${palette.coast}" stroke-width="0.5" stroke-linejoin="round"/>
${!content.hidesGraticule && graticule.lines}${markings.map(({ markup }) => markup)}
<rect id="map-frame" width="${width}" height="${frame.height}" fill="none" stroke="currentColor" stroke-width="0.75"/>
${graticule.labels}${drawScaleBar(frame, palette.isDark ? palette.sea : '#fff')}</g>`;
    const keys = [
      ...(drawn?.keys ?? []),
      ...(hasLand ? [{ colour: palette.land, label: `Land (${coast.credit})` }] : []),
      ...markings.flatMap((marking) => marking.keys),
    ];
    const projection = frame.periodPx
      ? 'Plate carrée'
      : "Lambert's azimuthal equal-area projection";
    return {
      ...stacked([
        headingOf(content.heading, sheet.width),
        { markup: map, height: frame.height + BENEATH },
        ...(drawn?.bar ?? []),
        drawKeys(keys, LEFT, sheet.width - MARGIN),
      ]),
      captions: [`${projection}${swath ? ", with the swath's own pixels" : ''}.`],
    };
  };
}
