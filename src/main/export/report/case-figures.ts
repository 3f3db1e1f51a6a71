/** The map and the curtain that a case keeps, so that a report needs no granule. */
import { gunzipSync, gzipSync } from 'node:zlib';
import type { Mark } from '../../../shared/api/figures';
import type { Probe } from '../../../shared/api/session';
import { blocksOf } from '../../../shared/mesh/mesh';
import { type Span, USUAL_TOP_KM } from '../../../shared/model/curtain';
import type { RecipeChoices } from '../../../shared/model/recipe';
import type { Session } from '../../questions/session';
import { curtainPanel } from '../figure/curtain-panel';
import { figurePage, type Panel } from '../figure/figure';
import { mapPanel } from '../map/map-panel';
import { pixelSideKm } from '../map/pixel-raster';
import { companionsOf, describeSelection, placesOfMarks, swathOf } from '../map/session-map';
import type { SwathLayer } from '../map/swath-layer';

export const WIDTHS = { map: 400, whole: 700 };
const PIXELS_ACROSS = 60;
const RECORDS_BESIDE = 20;
const MOST_FIGURE_BYTES = 2 ** 24;

/** The report has the provenance, once. */
export function bareSvg(panel: Panel, width: number): string {
  const source = { provenance: {}, caveats: { synthetic: false, warnings: [], assumptions: [] } };
  return figurePage([panel], source, { width, zoom: 1.5, isBare: true }).svg;
}

const packed = (svg: string): string => gzipSync(svg).toString('base64');

/** Undefined if it is absent or damaged. */
export function unpackedFigure(stored?: string): Buffer | undefined {
  try {
    return gunzipSync(Buffer.from(stored ?? '', 'base64'), { maxOutputLength: MOST_FIGURE_BYTES });
  } catch {
    return undefined;
  }
}

export function caseMap(
  session: Session,
  recipe: RecipeChoices,
  layer: SwathLayer,
  { mark, row }: { mark: Mark; row: number },
): string | undefined {
  const places = placesOfMarks([mark]);
  if (places.length === 0) return undefined;
  const run = session.run(recipe);
  const swath = swathOf(run, layer);
  const blocks = [...blocksOf(swath.mesh)].filter(
    (one) => one.row <= row && row < one.row + one.rows,
  );
  const panel = mapPanel({
    ...companionsOf(session),
    swath,
    heading: ['', `In colour: ${describeSelection(run, layer)}.`],
    places,
    leastKm: PIXELS_ACROSS * pixelSideKm(blocks) || undefined,
    tallest: 0.8,
    marks: [{ ...mark, label: '' }],
  });
  return packed(bareSvg(panel, WIDTHS.map));
}

/** Around the pixel's record, and over all the rows of the case. */
export function caseCurtain(
  session: Session,
  recipe: RecipeChoices,
  { lidar }: Probe,
  [firstRow, lastRow]: [number, number],
): string | undefined {
  const track = session.overpasses.findIndex(({ name }) => name === lidar?.file);
  if (!lidar || track < 0) return undefined;
  const { pixels } = session.overpasses[track].summary();
  const isOfCase = (pixel: [number, number] | null): boolean =>
    pixel !== null && pixel[0] >= firstRow && pixel[0] <= lastRow;
  const records = [lidar.record, pixels.findIndex(isOfCase), pixels.findLastIndex(isOfCase)].filter(
    (record) => record >= 0,
  );
  const span: Span = [
    Math.max(0, Math.min(...records) - RECORDS_BESIDE),
    Math.min(pixels.length, Math.max(...records) + RECORDS_BESIDE + 1),
  ];
  const request = { track, span, topKm: USUAL_TOP_KM, marked: lidar.record };
  return packed(bareSvg(curtainPanel(session, recipe, request), WIDTHS.whole));
}
