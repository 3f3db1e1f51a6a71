import './screening.css';
import { sum } from 'd3-array';
import { Ellipsis } from 'lucide-react';
import { type ReactElement, useDeferredValue } from 'react';
import type { ResultSummary } from '../../shared/api/session';
import { COLOUR_MAPS } from '../../shared/colour/maps';
import { qualityNames } from '../../shared/model/field-names';
import { formatCount } from '../../shared/model/format';
import { QUALITY_OWNERS } from '../../shared/model/judges';
import { ActionMenu } from '../controls/ActionMenu';
import { Key } from '../controls/Key';
import { SidePane } from '../controls/SidePane';
import { NeedsFile } from '../files/NeedsFile';
import { RecipeChoices } from '../recipe/RecipeChoices';
import { chooseRecipe, exportRecipe, resetRecipe } from '../recipe/recipe-actions';
import { CommandButton } from '../session/CommandButton';
import { viewCommand } from '../session/command-state';
import { useResult } from '../session/queries';
import { setJudging, useSession } from '../session/session-state';
import { isEdited } from '../session/whose';
import { TestList } from './TestList';
import { useChosenTest } from './test-state';

const RECIPE_ACTIONS = {
  'Load a recipe…': chooseRecipe,
  'Save the recipe': exportRecipe,
  'Reset the recipe': resetRecipe,
};

function QualityCounts({ quality_counts: counts, quality_by: by }: ResultSummary): ReactElement {
  const withData = sum(counts.slice(1));
  const rows = qualityNames(by).map((name, level) => (
    <tr key={name}>
      <th scope="row">
        <Key
          colour={COLOUR_MAPS.levels.at((level + 0.5) / counts.length)}
          label={`${level} ${name}`}
        />
      </th>
      <td>{formatCount(counts[level])}</td>
      <td className="share muted" title="Of the pixels of quality 1 or more">
        {level > 0 && withData > 0 && `${((100 * counts[level]) / withData).toFixed(1)} %`}
      </td>
    </tr>
  ));
  return (
    <table className="numbers" aria-label="Pixels by quality">
      <caption>Quality: {QUALITY_OWNERS[by]}</caption>
      <tbody>{rows.reverse()}</tbody>
    </table>
  );
}

function OfProducer(): ReactElement {
  return (
    <div className="stack note-box">
      <p>
        This is the producer's SST and quality, as the file has them. Its tests cannot be changed
        here.
      </p>
      <button type="button" className="primary" onClick={() => setJudging({ whose: 'swathscope' })}>
        Show Swathscope's tests
      </button>
    </div>
  );
}

export function TestsPane(): ReactElement {
  const { session, whose, own } = useSession();
  const swath = session?.swath;
  const { data: result, error, isPlaceholderData } = useResult();
  // The rows are many, so they are drawn in slices between the page's other work.
  const tests = useDeferredValue(result?.tests) ?? [];
  const { test, limit } = useChosenTest();
  const key = limit ?? tests.find(({ id }) => id === test)?.thresholds.at(0)?.key;
  const isOurs = whose !== 'producer';
  if (!swath)
    return (
      <SidePane title="Tests">
        <NeedsFile file="a swath">Its cloud tests are listed here.</NeedsFile>
      </SidePane>
    );
  const tools = (
    <>
      {isEdited(own, swath) && <span className="edited">recipe edited</span>}
      <CommandButton
        of="the tests"
        command={key && isOurs ? viewCommand('limit', { key }) : viewCommand('tests')}
      />
      <ActionMenu label="Recipe" icon={Ellipsis} actions={RECIPE_ACTIONS} />
    </>
  );
  return (
    <SidePane title="Tests" tools={tools}>
      <div className="stack padded">
        {isOurs ? <RecipeChoices swath={swath} result={result} /> : <OfProducer />}
        {error && <p className="problem">{error.message}</p>}
        {result && (
          <div className={isPlaceholderData ? 'stale' : undefined}>
            <QualityCounts {...result} />
          </div>
        )}
      </div>
      {isOurs && tests.length > 0 && (
        <div className={isPlaceholderData ? 'counts-stale' : undefined}>
          <h3 className="row list-head">
            <span className="grow">Test</span> Pixels with data that fail
          </h3>
          <TestList tests={tests} />
        </div>
      )}
    </SidePane>
  );
}
