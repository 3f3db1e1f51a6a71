import type { ReactElement } from 'react';
import { formatCount } from '../../shared/model/format';
import { drawCoverage } from '../../shared/plots/coverage-plot';
import { filterTable } from '../../shared/text/analysis-tables';
import { NeedsFile } from '../files/NeedsFile';
import { Figure } from '../plots/Figure';
import { TextTable } from '../plots/TextTable';
import { useAnalysisCommand } from '../session/command-state';
import { useVerification } from '../session/queries';

export function CoveragePane(): ReactElement {
  const { data, error, isFetching, isPlaceholderData } = useVerification();
  useAnalysisCommand(data && { command: ['verify'] });
  if (error) return <p className="empty">{error.message}</p>;
  if (!data)
    return isFetching ? (
      <p className="empty">Running MTLS and OEM…</p>
    ) : (
      <NeedsFile file="a swath">Its error is plotted against coverage.</NeedsFile>
    );
  return (
    <div className={isPlaceholderData ? 'plot-body stale' : 'plot-body'}>
      <p className="plot-summary">
        {data.synthetic && 'Synthetic. '}Error of the clear pixels against {data.truth}, out of{' '}
        {formatCount(data.count)}: rms solid, sd dashed.{' '}
        {!data.independent && (
          <span className="assumed">
            With no buoys, this flatters what stays near the first guess.
          </span>
        )}
      </p>
      <div className="beside">
        {data.curves.some(({ points }) => points.length > 0) ? (
          <Figure
            name="coverage"
            rows={() =>
              data.curves.flatMap(({ name, points }) => points.map((point) => ({ name, ...point })))
            }
            draw={(frame) => drawCoverage(data, frame)}
          />
        ) : (
          <p className="empty">The screen leaves none of them clear.</p>
        )}
        {data.filter && <TextTable rows={filterTable(data.filter)} />}
      </div>
    </div>
  );
}
