import { QUALITY_OWNERS, type QualityBy } from '../../shared/model/judges';
import type { RecipeChoices } from '../../shared/model/recipe';
import './recipe.css';
import { type ReactElement, useDeferredValue } from 'react';
import { qualityNames } from '../../shared/model/field-names';
import { formatCount } from '../../shared/model/format';
import { Section } from '../controls/Section';
import { Select } from '../controls/Select';
import { chooseFiles } from '../files/choose';
import { useFieldList, useResult } from '../session/queries';
import { updateRecipe, useSession } from '../session/session-state';
import { openRecipe, saveRecipe } from './recipe-actions';
import { Settings } from './Settings';
import { TestRow } from './TestRow';

function QualityCounts({ counts, by }: { counts: number[]; by: QualityBy }): ReactElement {
  const total = counts.reduce((sum, count) => sum + count, 0);
  const rows = qualityNames(by).map((name, level) => (
    <tr key={name}>
      <th scope="row">
        {level} {name}
      </th>
      <td>{formatCount(counts[level])}</td>
      <td className="muted">{((100 * counts[level]) / total).toFixed(1)} %</td>
    </tr>
  ));
  return (
    <table className="numbers" aria-label="Pixels by quality">
      <caption className="muted">Quality: {QUALITY_OWNERS[by]}</caption>
      <tbody>{rows.reverse()}</tbody>
    </table>
  );
}

export function RecipePanel(): ReactElement | null {
  const swath = useSession((state) => state.session?.swath);
  const choices = useSession((state) => state.recipe);
  const { data: result, error, isPlaceholderData } = useResult();
  const { recipe: resolved, fields } = useFieldList().data ?? {};
  const hasOwnSst = fields?.some(({ name }) => name === 'sst');
  // The rows are many, so they are drawn in slices between the page's other work.
  const tests = useDeferredValue(result?.tests) ?? [];
  if (!swath) return null;

  const retrievals = swath.retrievals.map(({ id, name, unavailable }) => ({
    value: id,
    label: unavailable ? `${name} (${unavailable})` : name,
    disabled: Boolean(unavailable),
  }));
  const retrieval = choices.retrieval === undefined ? resolved?.retrieval : choices.retrieval;
  /** What the judge stood for stays, but for the one thing that is changed. */
  const choose = (change: RecipeChoices): void =>
    updateRecipe({
      ...(choices.judge && {
        judge: undefined,
        screen: resolved?.screen,
        retrieval: resolved?.retrieval,
      }),
      ...change,
    });
  return (
    <Section title="Recipe">
      {hasOwnSst && (
        <Select
          label="Judge"
          value={resolved?.screen === 'none' && !resolved.retrieval ? 'producer' : 'swathscope'}
          options={[
            { value: 'swathscope', label: 'Swathscope' },
            { value: 'producer', label: "Producer (the file's SST and quality)" },
          ]}
          onChange={(judge) =>
            updateRecipe({
              judge: judge as RecipeChoices['judge'],
              screen: undefined,
              retrieval: undefined,
            })
          }
        />
      )}
      <Select
        label="Algorithm"
        value={retrieval ?? ''}
        options={[...retrievals, { value: '', label: "None (producer's SST)" }]}
        onChange={(id) => choose({ retrieval: id || null })}
      />
      <Select
        label="Screen"
        value={choices.screen ?? resolved?.screen ?? ''}
        options={swath.screens.map(({ id, name }) => ({ value: id, label: name }))}
        onChange={(screen) => choose({ screen })}
      />
      {result && <Settings settings={result.settings} />}
      {choices.coefficients && choices.coefficients.form === retrieval && (
        <div className="row" title={choices.coefficients.origin}>
          <span className="grow assumed">Refitted coefficients</span>
          <button
            type="button"
            onClick={() => updateRecipe({ retrieval, coefficients: undefined })}
          >
            Use published
          </button>
        </div>
      )}
      {choices.departures && (
        <div className="row" title={`Fitted on ${choices.departures.inputs[0].name}`}>
          <span className="grow assumed">Fitted departures</span>
          <button type="button" onClick={() => updateRecipe({ departures: undefined })}>
            Remove
          </button>
        </div>
      )}
      <div className="row">
        <button
          type="button"
          onClick={() => chooseFiles({ title: 'Open a recipe', open: openRecipe })}
        >
          Load…
        </button>
        <button
          type="button"
          disabled={!result || isPlaceholderData}
          onClick={() => result && saveRecipe(result)}
        >
          Save
        </button>
        <button type="button" onClick={() => useSession.setState({ recipe: {} })}>
          Reset
        </button>
      </div>
      {error && <p className="problem">{error.message}</p>}
      {result && (
        <div className={isPlaceholderData ? 'stale' : undefined}>
          <QualityCounts counts={result.quality_counts} by={result.quality_by} />
          {tests.length > 0 && (
            <h3 className="row">
              <span className="grow">Tests and limits</span> Failed
            </h3>
          )}
          {tests.map((test) => (
            <TestRow key={test.id} test={test} />
          ))}
        </div>
      )}
    </Section>
  );
}
