import { useQuery } from '@tanstack/react-query';
import { type ReactElement, type ReactNode, useState } from 'react';
import { create } from 'zustand';
import type { FitResult } from '../../shared/api/analyses';
import { describeFit, fitTable } from '../../shared/text/analysis-tables';
import { Scrolling } from '../controls/Scrolling';
import { Select } from '../controls/Select';
import { fetchJson } from '../engine/api';
import { chooseFiles, type FileChoice } from '../files/choose';
import { NeedsFile } from '../files/NeedsFile';
import { TextTable } from '../plots/TextTable';
import { useAnalysisCommand } from '../session/command-state';
import { updateRecipe, useSession } from '../session/session-state';
import { saveRecipe } from './recipe-actions';

/** The file that coefficients are fitted to. It outlasts a look at another tab. */
const useMatchupTable = create<{ path?: string }>(() => ({}));

const MATCHUP_TABLE: FileChoice = {
  title: 'Open a table of matchups',
  open: ([path]) => useMatchupTable.setState({ path }),
};

/** `children` go first in its toolbar. */
export function RegressionFitPane({ children }: { children: ReactNode }): ReactElement {
  const forms =
    useSession((state) => state.session?.swath?.retrievals)?.filter(
      ({ regression }) => regression,
    ) ?? [];
  const path = useMatchupTable((state) => state.path);
  const inUse = useSession(({ own, session }) => own.retrieval ?? session?.swath?.usual.retrieval);
  const [chosen, choose] = useState<string>();
  const [truth, setTruth] = useState('insitu_sst');
  const form = forms.find(({ id }) => id === (chosen ?? inUse)) ?? forms.at(0);
  const { data, error } = useQuery({
    queryKey: ['fit', path, form?.id, truth],
    queryFn: () => fetchJson<FitResult>('fit', { path, form: form?.id, truth }),
    enabled: Boolean(path && form),
  });
  useAnalysisCommand(
    path && form
      ? { command: ['fit', path], flags: { form: form.id, truth }, recipe: null }
      : undefined,
  );
  if (!form)
    return <NeedsFile file="a swath">Coefficients are fitted for a swath's algorithm.</NeedsFile>;
  return (
    <>
      <div className="toolbar">
        {children}
        <button type="button" onClick={() => chooseFiles(MATCHUP_TABLE)}>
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
          onClick={() => data && updateRecipe(data.recipe, 'using the fitted coefficients')}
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
        <Scrolling>
          <p className="plot-summary">
            {[
              data.synthetic ? 'Synthetic.' : '',
              describeFit(data),
              ...data.assumptions,
              ...data.warnings,
            ].join(' ')}
          </p>
          <TextTable rows={fitTable(data)} />
        </Scrolling>
      )}
    </>
  );
}
