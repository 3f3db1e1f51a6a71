/** The figures of a bias, of its explanation, and of an archive's. */
import { type Archive, describeArchive } from '../../../shared/api/archive';
import type { BiasTable } from '../../../shared/api/bias';
import type { Explanation } from '../../../shared/api/explanation';
import type { Overview, OverviewView } from '../../../shared/api/overview';
import type { Provenance } from '../../../shared/api/session';
import type { FigureFormat } from '../../../shared/model/figure-size';
import { drawBiasPlot } from '../../../shared/plots/bias-plot';
import type { Coast } from '../../../shared/plots/cell-map-plot';
import { drawExplanation } from '../../../shared/plots/explanation-plot';
import { drawOverview } from '../../../shared/plots/overview-plots';
import { describeOverall } from '../../../shared/text/bias-text';
import { describeExplanation } from '../../../shared/text/explanation-text';
import { coastLines } from '../../collocation/coast-lines';
import { figureFile, type Layout, type Panel, plotPanel } from './figure';

const LAYOUT: Layout = { width: 960, zoom: 2, caption: true };

function wholeCoast(): Coast {
  return coastLines().map(({ degrees }) =>
    Array.from({ length: degrees.length / 2 }, (_, at) => [degrees[2 * at], degrees[2 * at + 1]]),
  );
}

export function biasPanel(table: BiasTable): Panel {
  const captions = [`${describeOverall(table)}.`, table.note ?? []].flat();
  return plotPanel((frame) => drawBiasPlot(table, frame), captions);
}

export function biasFigure(
  table: BiasTable,
  provenance: Partial<Provenance>,
  format: FigureFormat,
): Promise<Uint8Array> {
  return figureFile([biasPanel(table)], { provenance, caveats: table }, LAYOUT, format);
}

export function explanationFigure(
  result: Explanation,
  provenance: Provenance,
  format: FigureFormat,
): Promise<Uint8Array> {
  const panel = plotPanel(
    (frame) => drawExplanation(result, wholeCoast(), frame),
    [describeExplanation(result)],
  );
  return figureFile([panel], { provenance, caveats: result }, LAYOUT, format);
}

export function overviewFigure(
  archive: Archive & { bias: BiasTable; overview: Overview },
  view: OverviewView,
  format: FigureFormat,
): Promise<Uint8Array> {
  const { overview, bias, recipe, swathscope } = archive;
  const panel = plotPanel(
    (frame) => drawOverview(overview, bias, view, view === 'map' ? wholeCoast() : [], frame),
    [describeArchive(archive), describeOverall(bias)],
  );
  const provenance = { recipe, version: swathscope.join(', ') };
  return figureFile([panel], { provenance, caveats: archive }, LAYOUT, format);
}
