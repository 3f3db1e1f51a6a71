/** The figure that the window asks for, from the panels that the command line draws too. */
import { raw } from 'hono/html';
import type { FigureRequest, PanelRequest } from '../../shared/api/figures';
import type { Source } from '../../shared/api/session';
import { InputError } from '../../shared/model/errors';
import { figureWidth, UNITS_PER_INCH } from '../../shared/model/figure-size';
import type { RecipeChoices } from '../../shared/model/recipe';
import { mergeCaveats } from '../fields/caveats';
import { adjustedBias } from '../questions/explain/adjust';
import type { Session } from '../questions/session';
import { biasPanel } from './figure/bias-figure';
import { curtainPanel } from './figure/curtain-panel';
import { figureFile, type Layout, type Panel } from './figure/figure';
import { mapPanel } from './map/map-panel';
import { sessionMap, sourceOfMaps } from './map/session-map';

function layoutOf({ widthMm, dpi, dark, caption }: FigureRequest): Layout {
  return { width: figureWidth(widthMm), zoom: dpi / UNITS_PER_INCH, dark, caption };
}

function drawnPanel(request: PanelRequest): Panel {
  if (request.kind !== 'drawn') throw new InputError(`a ${request.kind} needs open files`);
  return () => ({ ...request, markup: raw(request.svg) });
}

/** Of plots that are not about the open files, such as an archive's. */
export function drawnFigure(request: FigureRequest, source: Source): Promise<Uint8Array> {
  return figureFile(request.panels.map(drawnPanel), source, layoutOf(request), request.format);
}

export function sessionFigure(
  session: Session,
  recipe: RecipeChoices,
  request: FigureRequest,
): Promise<Uint8Array> {
  const { provenance, caveats } = session.source(recipe);
  const all = [caveats];
  const panels = request.panels.map((panel) => {
    if (panel.kind === 'drawn') return drawnPanel(panel);
    if (panel.kind === 'curtain') return curtainPanel(session, recipe, panel);
    if (panel.kind === 'bias') {
      const table = adjustedBias(session.run(recipe), panel.options);
      all.push(table);
      return biasPanel(table);
    }
    const map = sessionMap(session, recipe, panel);
    all.push(sourceOfMaps(session, recipe, [map]).caveats);
    return mapPanel(map);
  });
  return figureFile(
    panels,
    { provenance, caveats: mergeCaveats(all) },
    layoutOf(request),
    request.format,
  );
}
