import { type ReactElement, useState } from 'react';
import type { ModelCheck, UncertaintyResult } from '../../shared/api/uncertainty';
import { neutralField } from '../../shared/model/field-names';
import { drawSpread } from '../../shared/plots/uncertainty-plot';
import {
  biasByLevel,
  describeModel,
  SPREAD_KEY,
  spreadByLevel,
} from '../../shared/text/uncertainty-tables';
import { NumberInput } from '../controls/NumberInput';
import { qualityOptions } from '../controls/quality-options';
import { Scrolling } from '../controls/Scrolling';
import { Select } from '../controls/Select';
import { NeedsFile } from '../files/NeedsFile';
import { matchupFlags, useMatchupOptions } from '../matchups/matchup-state';
import { Figure } from '../plots/Figure';
import { ResultNotes } from '../plots/ResultNotes';
import { TextTable } from '../plots/TextTable';
import { useAnalysisCommand } from '../session/command-state';
import { useReferences, useUncertainty, useUncertaintyChoices } from './uncertainty-state';

const VIEWS = ['Bias by quality', 'Spread by quality', 'Spread by stated sd'];

function ModelView({
  model,
  result,
  view,
}: {
  model: ModelCheck;
  result: UncertaintyResult;
  view: string;
}): ReactElement {
  if (view === VIEWS[0])
    return (
      <Scrolling>
        <TextTable rows={biasByLevel(model, result)} />
      </Scrolling>
    );
  if (view === VIEWS[1])
    return (
      <Scrolling>
        <TextTable rows={spreadByLevel(model, result)} />
        <p className="plot-summary muted">{SPREAD_KEY}</p>
      </Scrolling>
    );
  const bins = model.bins.filter(({ enough }) => enough);
  if (bins.length === 0) return <p className="empty">No bin has enough samples.</p>;
  return (
    <Figure
      name="stated and seen spread"
      rows={() => model.bins.map((bin) => ({ ...bin }))}
      draw={(frame) => drawSpread(bins, result.reference_error ?? 0, frame)}
    />
  );
}

export function UncertaintyPane(): ReactElement {
  const [view, setView] = useState(VIEWS[0]);
  const choices = useUncertaintyChoices();
  const change = useUncertaintyChoices.setState;
  const { referenceErrors, minQuality } = choices;
  const references = useReferences();
  const reference = references?.find((name) => name === choices.reference) ?? references?.at(0);
  const referenceError = referenceErrors[reference ?? ''];
  const { data, error, isPlaceholderData } = useUncertainty(
    reference ? { reference, referenceError, minQuality } : undefined,
  );
  const { km, minutes, sigmaFilter, perDegree } = useMatchupOptions();
  const flags = {
    ...matchupFlags({ km, minutes, sigmaFilter, perDegree }),
    reference,
    referenceError,
    minQuality,
  };
  useAnalysisCommand(reference ? { command: ['uncertainty'], flags } : undefined);
  if (!references || !reference)
    return (
      <NeedsFile file="buoys or an L4 file">
        Stated errors are checked against buoys or an L4 analysis.
      </NeedsFile>
    );
  const result = error ? undefined : data;
  const model = result?.models.find(({ id }) => id === choices.model) ?? result?.models[0];
  return (
    <>
      <div className="toolbar">
        {result && model && result.models.length > 1 && (
          <Select
            label="Check"
            value={model.id}
            options={result.models.map(({ id, label }) => ({ value: id, label }))}
            onChange={(id) => change({ model: id })}
          />
        )}
        <Select
          label="Against"
          value={reference}
          options={references.map((value) => ({ value, label: neutralField(value).label }))}
          onChange={(name) => change({ reference: name })}
        />
        <span className="row">
          Its error
          <NumberInput
            label="Error of the reference"
            value={referenceError ?? Number.NaN}
            placeholder="0"
            min={0}
            max={10}
            onChange={(errorK) =>
              change({ referenceErrors: { ...referenceErrors, [reference]: errorK } })
            }
          />
          K
        </span>
        <Select
          label="Quality"
          value={String(minQuality)}
          options={qualityOptions(model?.quality_by)}
          onChange={(level) => change({ minQuality: Number(level) })}
        />
        <Select
          label="Show"
          value={view}
          options={VIEWS.map((value) => ({ value, label: value }))}
          onChange={setView}
        />
      </div>
      {error && <p className="empty">{error.message}</p>}
      {!error && !result && <p className="empty">Checking the stated errors…</p>}
      {result && model && (
        <div className={isPlaceholderData ? 'plot-body stale' : 'plot-body'}>
          <ResultNotes result={result}>{describeModel(model, result)}</ResultNotes>
          <ModelView model={model} result={result} view={view} />
        </div>
      )}
    </>
  );
}
