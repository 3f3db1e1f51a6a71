import { useQuery } from '@tanstack/react-query';
import { type ReactElement, useState } from 'react';
import type { FitResult } from '../../shared/api/analyses';
import { describeFit, fitTable } from '../../shared/text/analysis-tables';
import { Select } from '../controls/Select';
import { saveRecipe } from '../files/actions';
import { chooseFiles } from '../files/choose';
import { fetchJson } from '../state/api';
import { useResult } from '../state/queries';
import { updateRecipe, useApp } from '../state/store';
import { TextTable } from './TextTable';

export function FitPane(): ReactElement {
  const forms =
    useApp((state) => state.session?.swath?.retrievals)?.filter(({ regression }) => regression) ??
    [];
  const path = useApp((state) => state.matchupTable);
  const inUse = useResult().data?.recipe.retrieval;
  const [chosen, choose] = useState<string>();
  const [truth, setTruth] = useState('insitu_sst');
  const form = forms.find(({ id }) => id === (chosen ?? inUse)) ?? forms.at(0);
  const { data, error } = useQuery({
    queryKey: ['fit', path, form?.id, truth],
    queryFn: () => fetchJson<FitResult>('fit', { path, form: form?.id, truth }),
    enabled: Boolean(path && form),
  });
  if (!form) return <p className="empty">Open a swath to fit coefficients for it.</p>;
  return (
    <>
      <div className="toolbar">
        <button type="button" onClick={() => chooseFiles('matchups')}>
          Matchup table…
        </button>
        <Select
          label="Form"
          value={form.id}
          options={forms.map(({ id, name }) => ({ value: id, label: name }))}
          onChange={choose}
        />
        <label className="row">
          Truth
          <input
            size={9}
            defaultValue={truth}
            onBlur={({ target }) => setTruth(target.value)}
            onKeyDown={({ key, currentTarget }) => key === 'Enter' && setTruth(currentTarget.value)}
          />
        </label>
        <button
          type="button"
          disabled={!data || Boolean(form.unavailable)}
          onClick={() => data && updateRecipe(data.recipe)}
        >
          Use
        </button>
        <button
          type="button"
          disabled={!data}
          onClick={() => data && saveRecipe(data, 'coefficients.json')}
        >
          Save coefficients
        </button>
      </div>
      {error && <p className="empty problem">{error.message}</p>}
      {!path && (
        <p className="empty">
          Choose a table of clear-sky matchups, with columns such as bt11, bt12, sensor_zenith,
          sst_reference and insitu_sst, in kelvin.
        </p>
      )}
      {data && (
        <div className="scrolling">
          <p className="plot-summary">
            {[
              data.synthetic ? 'Synthetic.' : '',
              describeFit(data),
              ...data.assumptions,
              ...data.warnings,
            ].join(' ')}
          </p>
          <TextTable rows={fitTable(data)} />
        </div>
      )}
    </>
  );
}
