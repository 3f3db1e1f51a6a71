/** One map as a file, for the command line and for a batch's quick looks. */
import type { MapRequest } from '../../../shared/api/figures';
import { LAND_BIT } from '../../../shared/api/layers';
import type { Caveats } from '../../../shared/api/session';
import { type Limits, mainField, usualGreyBelow } from '../../../shared/colour/limits';
import { shownUnits } from '../../../shared/model/celsius';
import type { FigureFormat } from '../../../shared/model/figure-size';
import type { RecipeChoices } from '../../../shared/model/recipe';
import type { Session } from '../../questions/session';
import { figureFile } from '../figure/figure';
import { geotiffOf } from './geotiff';
import { type MapContent, mapPanel } from './map-panel';
import { requireInRegion } from './region';
import { sessionMap, sourceOfMaps } from './session-map';

const USUAL_PIXELS = 1600;
/** In a figure's units. A picture of more pixels has the same layout, drawn finer. */
const LAYOUT_WIDTHS = { least: 480, most: 800 };

export interface MapFileRequest extends MapRequest {
  format: FigureFormat | 'tif';
  pixels?: number;
  caption?: boolean;
  dark?: boolean;
}

function emptyWarnings({ swath }: MapContent): string[] {
  if (!swath) return [];
  const { values, quality, style, field } = swath.layer;
  if (values.every(Number.isNaN)) return [`${field.label} is missing at every pixel.`];
  const isShown = (value: number, at: number): boolean =>
    !Number.isNaN(value) && quality[at] % LAND_BIT >= style.greyBelow;
  return values.some(isShown)
    ? []
    : [
        `No pixel with a value has quality ${style.greyBelow} or better. --min-quality 0 shows them all.`,
      ];
}

export async function mapFile(
  session: Session,
  choices: RecipeChoices,
  { format, pixels, caption, dark, ...request }: MapFileRequest,
): Promise<{ bytes: Uint8Array; caveats: Caveats }> {
  // An analysis has no cloud for our screen to find.
  const isGrid = !session.inputs.swath && session.granule?.swath.fields.has('sst');
  const recipe: RecipeChoices =
    isGrid && Object.keys(choices).length === 0 ? { judge: 'producer' } : choices;
  const field =
    request.style.field ?? (session.granule && mainField(session.run(recipe).fields()).name);
  // Unlike the window, a file never colours cloud for want of anything better.
  const greyBelow = request.style.greyBelow ?? usualGreyBelow(field ?? '');
  const map = sessionMap(session, recipe, {
    ...request,
    style: { ...request.style, field, greyBelow },
  });
  const layer = map.swath?.layer;
  const zero = layer ? shownUnits(layer.field, request.celsius ?? false).zero : 0;
  // Limits are given as the bar shows them.
  if (layer && request.style.limits)
    layer.style.limits = request.style.limits.map((limit) => limit + zero) as Limits;
  if (layer && request.region) requireInRegion(session.run(recipe), request.region);
  const source = sourceOfMaps(session, recipe, [map]);
  const { caveats } = source;
  caveats.warnings = [...caveats.warnings, ...emptyWarnings(map)];
  if (request.celsius && zero === 0)
    caveats.warnings.push('The field is not known to be a temperature, so it is not shown in °C.');
  if (format === 'tif') {
    const { bytes, note } = geotiffOf(map, source, { region: request.region, cols: pixels });
    return { bytes, caveats: { ...caveats, assumptions: [...caveats.assumptions, note] } };
  }
  const wanted = pixels ?? USUAL_PIXELS;
  const width = Math.max(LAYOUT_WIDTHS.least, Math.min(LAYOUT_WIDTHS.most, wanted));
  const layout = { width, zoom: wanted / width, caption, dark, isInPixels: format === 'svg' };
  return { bytes: await figureFile([mapPanel(map)], source, layout, format), caveats };
}
