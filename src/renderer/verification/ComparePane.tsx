import type { ReactElement } from 'react';
import { describeDifference, maskTable, rejectionTable } from '../../shared/text/analysis-tables';
import { chooseFiles } from '../files/choose';
import { NeedsFile } from '../files/NeedsFile';
import { showField } from '../layers/layer-state';
import { TextTable } from '../plots/TextTable';
import { keepAsSecond, openRecipe } from '../recipe/recipe-actions';
import { useAnalysisCommand } from '../session/command-state';
import { useResult } from '../session/queries';

export function ComparePane(): ReactElement {
  const { data: result, isFetching, isPlaceholderData } = useResult();
  const { against, ...current } = result?.recipe ?? {};
  useAnalysisCommand(
    against && { command: ['compare'], recipe: current, documents: { '--against': against } },
  );
  if (!result && isFetching) return <p className="empty">Screening the swath…</p>;
  if (!result) return <NeedsFile file="a swath">Two recipes are compared on it.</NeedsFile>;
  const { comparison, fields } = result;
  const mapButton = (field: string, label: string): ReactElement => (
    <button
      type="button"
      disabled={!fields.some(({ name }) => name === field)}
      onClick={() => showField(field)}
    >
      {label}
    </button>
  );
  return (
    <>
      <div className="toolbar">
        <button
          type="button"
          disabled={isPlaceholderData}
          onClick={() => keepAsSecond(current, 'keeping the recipe as B')}
        >
          Keep this recipe as B
        </button>
        <button
          type="button"
          onClick={() =>
            chooseFiles({ title: 'Open recipe B', open: (paths) => openRecipe(paths, true) })
          }
        >
          Load B…
        </button>
        {mapButton('recipe_difference', 'Map A − B')}
        {mapButton('recipe_disagreement', 'Map the disagreement')}
        <button
          type="button"
          disabled={!comparison}
          onClick={() => keepAsSecond(undefined, 'dropping recipe B')}
        >
          Drop B
        </button>
      </div>
      {comparison ? (
        <div className={isPlaceholderData ? 'scrolling stale' : 'scrolling'}>
          <p className="plot-summary">
            <b>A</b> {comparison.names[0]}. <b>B</b> {comparison.names[1]}.{' '}
            {describeDifference(comparison)} Clear is quality 4 or 5.
          </p>
          <div className="beside">
            <TextTable rows={maskTable(comparison)} />
            <TextTable rows={rejectionTable(comparison, 0)} />
            <TextTable rows={rejectionTable(comparison, 1)} />
          </div>
        </div>
      ) : (
        <p className="empty">
          Keep this recipe as B, then change the recipe under Tests, which is A.
        </p>
      )}
    </>
  );
}
