import { RotateCcw } from 'lucide-react';
import type { ReactElement } from 'react';
import type { TestSummary, ThresholdSummary } from '../../shared/api/session';
import { formatNumber, withUnits } from '../../shared/model/format';
import type { RecipeChoices } from '../../shared/model/recipe';
import { IconButton } from '../controls/IconButton';
import { NumberInput } from '../controls/NumberInput';
import { changeJudging, useSession } from '../session/session-state';
import { LimitEffect } from './LimitEffect';
import { LimitHistogram } from './LimitHistogram';
import { useChosenTest, withLimit } from './test-state';

function setLimit(
  test: TestSummary,
  threshold: ThresholdSummary,
  value: number,
  before?: RecipeChoices,
): void {
  const { own } = useSession.getState();
  const { key, standard, units } = threshold;
  const from = formatNumber((before ?? own).thresholds?.[key] ?? standard);
  const label = `changing the limit of "${test.name}" from ${from} to ${withUnits(formatNumber(value), units)}`;
  changeJudging({ own: withLimit(own, threshold, value) }, label, before);
  useChosenTest.setState({ limit: key });
}

/** A test's limits, the histogram of one of them, and what they do. */
export function TestDetail({ test }: { test: TestSummary }): ReactElement {
  const chosen = useChosenTest((state) => state.limit);
  const edited = useSession((state) => state.own.thresholds);
  const limitOf = ({ key, standard }: ThresholdSummary): number => edited?.[key] ?? standard;
  const plotted = test.thresholds.find(({ key }) => key === chosen) ?? test.thresholds.at(0);
  return (
    <div className="test-detail stack">
      {test.not_run && <p>Not run: {test.not_run}.</p>}
      {plotted && !test.not_run && (
        <LimitHistogram
          key={plotted.key}
          threshold={plotted}
          value={limitOf(plotted)}
          onChange={(value, before) => setLimit(test, plotted, value, before)}
        />
      )}
      {test.thresholds.map((threshold) => (
        <div key={threshold.key} className="row">
          {test.thresholds.length > 1 ? (
            <button
              type="button"
              className="limit-name grow"
              title="Show its histogram"
              aria-pressed={threshold === plotted}
              onClick={() => useChosenTest.setState({ limit: threshold.key })}
            >
              {threshold.label}
            </button>
          ) : (
            <span className="grow">{threshold.label}</span>
          )}
          {limitOf(threshold) !== threshold.standard && (
            <IconButton
              icon={RotateCcw}
              label={`Back to ${withUnits(formatNumber(threshold.standard), threshold.units)}`}
              onClick={() => setLimit(test, threshold, threshold.standard)}
            />
          )}
          <NumberInput
            label={`${test.name}: ${threshold.label}`}
            value={limitOf(threshold)}
            units={threshold.units}
            onChange={(value) => setLimit(test, threshold, value)}
          />
          <span className="units">{threshold.units}</span>
        </div>
      ))}
      {plotted && !test.not_run && <LimitEffect test={test} />}
      <p className="muted small">
        If failed: {test.effect}. {test.effect_note} {test.id}; {test.citation}.
      </p>
    </div>
  );
}
