import { type ReactElement, type ReactNode, useState } from 'react';
import type { DepartureFit } from '../../shared/api/departures';
import {
  byLight,
  curveAtK,
  LIGHTS,
  type Light,
  MOST_TERMS,
  TRUTH_NAMES,
  TRUTHS,
  type Truth,
} from '../../shared/model/departure-curve';
import { drawDepartures } from '../../shared/plots/departure-plot';
import {
  bandTable,
  describeDepartureFit,
  describeHeldOut,
  retrievalTable,
} from '../../shared/text/departure-tables';
import { Scrolling } from '../controls/Scrolling';
import { Select } from '../controls/Select';
import { Figure } from '../plots/Figure';
import { ResultNotes } from '../plots/ResultNotes';
import { TextTable } from '../plots/TextTable';
import { useAnalysisCommand } from '../session/command-state';
import { useEngineJson } from '../session/queries';
import { updateRecipe, useSession } from '../session/session-state';
import { recipeFor } from '../session/whose';
import { saveRecipe } from './recipe-actions';

const SHAPES = ['A constant', 'A line', 'A parabola'];
const ERRORS = { value: 'errors', label: 'Held-out errors' };

function Curves({ fit, light }: { fit: DepartureFit; light: Light }): ReactElement {
  const bands = fit.bands.filter((band) => band.light === light);
  const rows = (): object[] =>
    bands.flatMap((curve) =>
      curve.bins.map((bin) => ({
        band: curve.band,
        light,
        ...bin,
        fitted: curveAtK(curve, bin.zenith),
      })),
    );
  return <Figure name="departures" rows={rows} draw={(frame) => drawDepartures(bands, frame)} />;
}

function Errors({ fit }: { fit: DepartureFit }): ReactElement {
  return (
    <Scrolling>
      {fit.retrievals.length > 0 && <TextTable rows={retrievalTable(fit)} />}
      <TextTable rows={bandTable(fit)} />
    </Scrolling>
  );
}

/** `children` go first in its toolbar. */
export function DepartureFitPane({ children }: { children: ReactNode }): ReactElement {
  const { own, session } = useSession();
  const { departures: applied, ...recipe } = recipeFor('swathscope', own, session?.swath);
  const [truth, setTruth] = useState<Truth>('sst_reference');
  const [terms, setTerms] = useState(MOST_TERMS);
  const [view, setView] = useState<string>();
  const { data, error, isPlaceholderData } = useEngineJson<DepartureFit>('fit-departures', {
    recipe,
    options: { truth, terms },
  });
  useAnalysisCommand({ command: ['fit-departures'], flags: { truth, terms }, recipe });
  const fit = error ? undefined : data;
  const ready = isPlaceholderData ? undefined : fit;
  const departures = ready?.recipe.departures;
  const isApplied = departures && JSON.stringify(departures) === JSON.stringify(applied);
  const lights = LIGHTS.filter((one) => fit?.bands.some(({ light }) => light === one));
  const light =
    view === ERRORS.value ? undefined : (lights.find((one) => one === view) ?? lights.at(0));
  return (
    <>
      <div className="toolbar">
        {children}
        <Select
          label="Truth"
          value={truth}
          options={TRUTH_NAMES.map((name) => ({ value: name, label: TRUTHS[name] }))}
          onChange={(name) => setTruth(name as Truth)}
        />
        <Select
          label="At most"
          value={String(terms)}
          options={SHAPES.map((label, at) => ({ value: String(at + 1), label }))}
          onChange={(count) => setTerms(Number(count))}
        />
        <Select
          label="Show"
          value={light ?? ERRORS.value}
          options={[
            ...lights.map((one) => ({ value: one, label: `Curves ${byLight(one)}` })),
            ERRORS,
          ]}
          onChange={setView}
        />
        <button
          type="button"
          disabled={!departures || isApplied}
          onClick={() => updateRecipe({ departures }, 'applying the fitted departures')}
        >
          {isApplied ? 'Applied' : 'Apply'}
        </button>
        <button type="button" disabled={!ready} onClick={() => ready && saveRecipe(ready)}>
          Save with recipe
        </button>
      </div>
      {error && <p className="empty problem">{error.message}</p>}
      {!error && !fit && <p className="empty">Fitting…</p>}
      {fit && (
        <div className={isPlaceholderData ? 'plot-body stale' : 'plot-body'}>
          <ResultNotes result={fit}>
            {describeDepartureFit(fit)}{' '}
            {light ? 'A curve is dashed where it is held.' : describeHeldOut(fit)}
          </ResultNotes>
          <div className="beside">
            {light ? <Curves fit={fit} light={light} /> : <Errors fit={fit} />}
          </div>
        </div>
      )}
    </>
  );
}
