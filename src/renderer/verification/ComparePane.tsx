import type { ReactElement } from 'react';
import { describeDifference, maskTable, rejectionTable } from '../../shared/text/analysis-tables';
import { chooseFiles } from '../files/choose';
import { useLayerChoices } from '../layers/layer-state';
import { TextTable } from '../plots/TextTable';
import { openRecipe } from '../recipe/recipe-actions';
import { useResult } from '../session/queries';
import { updateRecipe } from '../session/session-state';

export function ComparePane(): ReactElement {
  const { data: result, isFetching, isPlaceholderData } = useResult();
  if (!result)
    return (
      <p className="empty">
        {isFetching ? 'Screening the swath…' : 'Open a swath to compare two recipes on it.'}
      </p>
    );
  const { comparison, fields } = result;
  const { against: _, ...current } = result.recipe;
  const mapButton = (field: string, label: string): ReactElement => (
    <button
      type="button"
      disabled={!fields.some(({ name }) => name === field)}
      onClick={() => useLayerChoices.setState({ style: { field } })}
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
