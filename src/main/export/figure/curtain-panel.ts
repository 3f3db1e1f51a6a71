import { rgb } from 'd3-color';
import {
  CURTAIN_COLS,
  CURTAIN_FEATURES,
  CURTAIN_ROWS,
  type Span,
} from '../../../shared/model/curtain';
import { plotHeight } from '../../../shared/model/figure-size';
import type { RecipeChoices } from '../../../shared/model/recipe';
import { CURTAIN_MARGINS, drawCurtain, stripKeys } from '../../../shared/plots/curtain-plot';
import { curtainCodes, stripsAlong } from '../../questions/curtain';
import type { Session } from '../../questions/session';
import { MARGIN, type Panel, plotMarkup } from './figure';
import { drawKeys, type Key, stacked } from './keys';
import { svg } from './markup';
import { pngAddress } from './png';

const FEATURES = Object.values(CURTAIN_FEATURES);

function curtainAddress(codes: Uint8Array): string {
  const table = FEATURES.map(({ colour }) => rgb(colour)).map(({ r, g, b }) => [r, g, b, 255]);
  const colours = new Uint8Array(4 * codes.length);
  for (let cell = 0; cell < codes.length; cell++) colours.set(table[codes[cell]], 4 * cell);
  return pngAddress(colours, CURTAIN_COLS, CURTAIN_ROWS);
}

/** `marked` is a record to draw a line at. */
export function curtainPanel(
  session: Session,
  recipe: RecipeChoices,
  request: { track: number; span?: Span; topKm: number; marked?: number },
): Panel {
  const overpass = session.overpass(request.track);
  const { span = [0, overpass.track.records], marked } = request;
  const codes = curtainCodes(overpass.track, { ...request, span });
  const strips = session.granule ? stripsAlong(session.run(recipe), overpass.track) : [];
  const picture = { ...request, span, image: curtainAddress(codes) };
  const content = { track: overpass.summary(), span, picture, strips };
  const shown = strips.filter(({ record }) => record + 1 > span[0] && record < span[1]);
  const present = new Set(codes);
  const keys: Key[] = [...FEATURES.filter((_, code) => present.has(code)), ...stripKeys(shown)];
  return ({ width, isAlone }) => {
    const height = plotHeight(width, isAlone);
    const { marginLeft, marginRight } = CURTAIN_MARGINS;
    const share = (Number(marked) + 0.5 - span[0]) / (span[1] - span[0]);
    const x = marginLeft + share * (width - marginLeft - marginRight);
    const line =
      marked !== undefined &&
      svg`<path d="M${x.toFixed(1)} 0V${height - 22}" stroke="currentColor" stroke-dasharray="3 3"/>`;
    const plot = plotMarkup((frame) => drawCurtain(content, frame), width, height);
    return {
      ...stacked([{ markup: svg`${plot}${line}`, height }, drawKeys(keys, MARGIN, width - MARGIN)]),
      captions: [`The lidar's curtain, from ${overpass.name}.`],
    };
  };
}
