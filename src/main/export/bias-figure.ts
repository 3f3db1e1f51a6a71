/** The figures of a bias, of its explanation, and of an archive's. */
import type { Archive } from '../../shared/api/archive';
import { describeArchive } from '../../shared/api/archive';
import type { BiasTable } from '../../shared/api/bias';
import type { Explanation } from '../../shared/api/explanation';
import type { Overview, OverviewView } from '../../shared/api/overview';
import type { Provenance } from '../../shared/api/session';
import { drawBiasPlot } from '../../shared/plots/bias-plot';
import { drawExplanation } from '../../shared/plots/explanation-plot';
import { drawOverview } from '../../shared/plots/overview-plots';
import { describeOverall } from '../../shared/text/bias-text';
import { caveatLines } from '../../shared/text/caveat-lines';
import { describeExplanation } from '../../shared/text/explanation-text';
import { type FigureFormat, figureFile, wholeCoast } from './figure';

export function biasFigure(
  table: BiasTable,
  provenance: Partial<Provenance>,
  format: FigureFormat,
): Promise<Uint8Array> {
  const captions = [describeOverall(table), table.note ?? [], caveatLines(table)].flat();
  return figureFile({ draw: (frame) => drawBiasPlot(table, frame), captions, provenance }, format);
}

export function explanationFigure(
  result: Explanation,
  provenance: Provenance,
  format: FigureFormat,
): Promise<Uint8Array> {
  const captions = [describeExplanation(result), ...caveatLines(result)];
  return figureFile(
    { draw: (frame) => drawExplanation(result, wholeCoast(), frame), captions, provenance },
    format,
  );
}

export function overviewFigure(
  archive: Archive & { bias: BiasTable; overview: Overview },
  view: OverviewView,
  format: FigureFormat,
): Promise<Uint8Array> {
  const { overview, bias, recipe, swathscope } = archive;
  return figureFile(
    {
      draw: (frame) =>
        drawOverview(overview, bias, view, view === 'map' ? wholeCoast() : [], frame),
      captions: [describeArchive(archive), describeOverall(bias), ...caveatLines(archive)],
      provenance: { recipe, version: swathscope.join(', ') },
    },
    format,
  );
}
