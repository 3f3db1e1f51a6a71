import { type ReactElement, useState } from 'react';
import { type Archive, agedWarnings, describeArchive } from '../../shared/api/archive';
import { describeMatchups } from '../../shared/api/matchups';
import { OVERVIEW_VIEWS, type OverviewView } from '../../shared/api/overview';
import type { Caveats } from '../../shared/api/session';
import { describeOverall } from '../../shared/text/bias-text';
import { describeContamination } from '../../shared/text/contamination-tables';
import { describeOddDays } from '../../shared/text/overview-text';
import { BiasView } from '../bias/BiasPane';
import { BIAS_VIEWS } from '../bias/bias-choices';
import { Select } from '../controls/Select';
import { fileName } from '../files/download';
import { CIRRUS_VIEWS } from '../lidar/CirrusViews';
import { MATCHUP_VIEWS, MatchupView } from '../matchups/MatchupPane';
import { FigureSource, type FindSource } from '../plots/figure-source';
import { ResultNotes } from '../plots/ResultNotes';
import { useAnalysisCommand } from '../session/command-state';
import { openArchive, useArchive } from './archive-state';
import { OverviewPage } from './OverviewPage';

interface Page {
  title: string;
  caveats: Caveats;
  headline: string;
  content: ReactElement;
}

/** The views that a single granule has, of each analysis that the batch made. */
function pagesOf(archive: Archive): Page[] {
  const { bias, overview, contamination, matchups, failed } = archive;
  const failures = (
    <ul className="notes scrolling">
      {failed.map(({ path, reason }) => (
        <li key={path}>
          {path}: {reason}
        </li>
      ))}
    </ul>
  );
  return [
    ...(bias
      ? BIAS_VIEWS.map((view) => ({
          title: `Bias: ${view}`,
          caveats: bias,
          headline: `${describeOverall(bias)}. ${bias.note ?? ''}`,
          content: <BiasView table={bias} view={view} />,
        }))
      : []),
    ...(bias && overview && bias.overall.count > 0
      ? Object.entries(OVERVIEW_VIEWS).map(([view, name]) => ({
          title: `Bias: ${name}`,
          caveats: bias,
          headline: `${describeOverall(bias)}. ${describeOddDays(overview)}`,
          content: <OverviewPage overview={overview} bias={bias} view={view as OverviewView} />,
        }))
      : []),
    ...(contamination?.table.length
      ? Object.entries(CIRRUS_VIEWS).map(([view, View]) => ({
          title: `Cirrus: ${view}`,
          caveats: contamination,
          headline: describeContamination(contamination),
          content: <View result={contamination} />,
        }))
      : []),
    ...(matchups
      ? MATCHUP_VIEWS.map((view) => ({
          title: `Buoys: ${view}`,
          caveats: matchups,
          headline: describeMatchups(matchups),
          content: <MatchupView result={matchups} view={view} linked={false} />,
        }))
      : []),
    { title: `Failed files (${failed.length})`, caveats: archive, headline: '', content: failures },
  ];
}

export function ArchivePane(): ReactElement | null {
  const { archive, paths } = useArchive();
  const [title, setTitle] = useState<string>();
  useAnalysisCommand(
    archive && { command: ['merge', ...paths], flags: { product: archive.product }, recipe: null },
  );
  if (!archive) return null;
  const pages = pagesOf(archive);
  const page = pages.find((one) => one.title === title) ?? pages[0];
  const warnings = [
    ...new Set([...agedWarnings(archive), ...archive.warnings, ...page.caveats.warnings]),
  ];
  const canChoose = archive.products.length > 1 && !paths[0].endsWith('.json');
  const findSource: FindSource = async () => ({
    provenance: { version: archive.swathscope.join(', '), recipe: archive.recipe },
    caveats: archive,
    file: fileName(paths[0]),
  });
  return (
    <div className="plot-body archive">
      <div className="toolbar single">
        <Select
          label="Show"
          value={page.title}
          options={pages.map((one) => ({ value: one.title, label: one.title }))}
          onChange={setTitle}
        />
        {canChoose && (
          <Select
            label="Product"
            value={archive.product}
            options={archive.products.map(({ product }) => ({ value: product, label: product }))}
            onChange={(product) => openArchive(paths, product)}
          />
        )}
        <span className="muted grow clipped" title={describeArchive(archive)}>
          {describeArchive(archive)}
        </span>
      </div>
      <ResultNotes result={{ ...page.caveats, warnings }} standsAlone>
        {page.headline}
      </ResultNotes>
      <FigureSource value={findSource}>{page.content}</FigureSource>
    </div>
  );
}
