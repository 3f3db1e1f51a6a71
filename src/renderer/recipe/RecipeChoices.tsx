import type { ReactElement } from 'react';
import type { ResultSummary, SwathSummary } from '../../shared/api/session';
import { Select } from '../controls/Select';
import { updateRecipe, useSession } from '../session/session-state';
import { Settings } from './Settings';

/** The algorithm and the screen, and what has been fitted for them. */
export function RecipeChoices({
  swath,
  result,
}: {
  swath: SwathSummary;
  result?: ResultSummary;
}): ReactElement {
  const own = useSession((state) => state.own);
  const { screen = swath.usual.screen, coefficients, departures } = own;
  const { retrieval = coefficients?.form ?? swath.usual.retrieval } = own;
  const retrievals = swath.retrievals.map(({ id, name, unavailable }) => ({
    value: id,
    label: name,
    detail: unavailable,
    disabled: Boolean(unavailable),
    group: unavailable ? 'Not for these files' : undefined,
  }));
  return (
    <>
      <Select
        label="Algorithm"
        value={retrieval ?? ''}
        options={[{ value: '', label: "None (producer's SST)" }, ...retrievals]}
        onChange={(id) => updateRecipe({ retrieval: id || null }, 'the change of algorithm')}
      />
      <Select
        label="Screen"
        value={screen}
        options={swath.screens.map(({ id, name }) => ({ value: id, label: name }))}
        onChange={(id) => updateRecipe({ screen: id }, 'the change of screen')}
      />
      {coefficients && coefficients.form === retrieval && (
        <div className="row" title={coefficients.origin}>
          <span className="grow assumed">Refitted coefficients</span>
          <button
            type="button"
            onClick={() =>
              updateRecipe(
                { retrieval, coefficients: undefined },
                'dropping the fitted coefficients',
              )
            }
          >
            Use published
          </button>
        </div>
      )}
      {departures && (
        <div className="row" title={`Fitted on ${departures.inputs[0].name}`}>
          <span className="grow assumed">Fitted departures</span>
          <button
            type="button"
            onClick={() => updateRecipe({ departures: undefined }, 'removing the departures')}
          >
            Remove
          </button>
        </div>
      )}
      {result && result.settings.length > 0 && (
        <details>
          <summary className="muted">Settings</summary>
          <div className="stack settings">
            <Settings settings={result.settings} />
          </div>
        </details>
      )}
    </>
  );
}
