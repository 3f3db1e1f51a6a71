import type { ReactElement } from 'react';
import { describeDifference, maskTable, rejectionTable } from '../../shared/text/analysis-tables';
import { chooseFiles } from '../files/choose';
import { useResult } from '../state/queries';
import { update, updateRecipe } from '../state/store';
import { TextTable } from './TextTable';

export function ComparePane(): ReactElement {
  const { data: result, isPlaceholderData } = useResult();
  if (!result) return <p className="empty">Open a swath to compare two recipes on it.</p>;
  const { comparison, fields } = result;
  const { against: _, ...current } = result.recipe;
  const mapButton = (field: string, label: string): ReactElement => (
    <button
      type="button"
      disabled={!fields.some(({ name }) => name === field)}
      onClick={() => update({ style: { field } })}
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
          onClick={() => updateRecipe({ against: current })}
        >
          Keep this recipe as B
        </button>
        <button type="button" onClick={() => chooseFiles('against')}>
          Load B…
        </button>
        {mapButton('recipe_difference', 'Map A − B')}
        {mapButton('recipe_disagreement', 'Map the disagreement')}
        <button
          type="button"
          disabled={!comparison}
          onClick={() => updateRecipe({ against: undefined })}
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
          Keep this recipe as B, then change the recipe on the left, which is A.
        </p>
      )}
    </>
  );
}
