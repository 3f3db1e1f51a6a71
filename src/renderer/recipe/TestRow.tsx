import { type ReactElement, useState } from 'react';
import type { TestSummary, ThresholdSummary } from '../../shared/api/session';
import { formatCount, formatNumber } from '../../shared/model/format';
import { NumberInput } from '../controls/NumberInput';
import { updateRecipe, useSession } from '../session/session-state';

function setThreshold({ key, standard }: ThresholdSummary, value: number): void {
  const { [key]: _, ...others } = useSession.getState().recipe.thresholds ?? {};
  updateRecipe({ thresholds: value === standard ? others : { ...others, [key]: value } });
}

function Threshold({
  testName,
  threshold,
}: {
  testName: string;
  threshold: ThresholdSummary;
}): ReactElement {
  const { key, label, units, standard } = threshold;
  const value = useSession((state) => state.recipe.thresholds?.[key]) ?? standard;
  return (
    <div className="row">
      <span className="grow">{label}</span>
      {value !== standard && (
        <button
          type="button"
          className="quiet"
          title={`Back to ${formatNumber(standard)}`}
          onClick={() => setThreshold(threshold, standard)}
        >
          Reset
        </button>
      )}
      <NumberInput
        label={`${testName}: ${label}`}
        value={value}
        onChange={(next) => setThreshold(threshold, next)}
      />
      <span className="units">{units}</span>
    </div>
  );
}

export function TestRow({ test }: { test: TestSummary }): ReactElement {
  // Dozens of hidden number boxes would be drawn again at every change.
  const [isOpen, setOpen] = useState(false);
  const changed = test.thresholds.some(({ value, standard }) => value !== standard);
  return (
    <details
      className="test-row"
      aria-label={test.name}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>
        <span className={changed ? 'grow changed' : 'grow'}>{test.name}</span>
        {test.not_run ? (
          <span className="muted">not run</span>
        ) : (
          <>
            <span>{formatCount(test.failed)}</span>
            <span
              className="share muted"
              title={`Of the ${formatCount(test.with_data)} pixels that have data`}
            >
              {((100 * test.failed) / test.with_data).toFixed(1)} %
            </span>
          </>
        )}
      </summary>
      <div className="test-settings">
        {test.not_run && <p>Not run: {test.not_run}.</p>}
        {isOpen &&
          test.thresholds.map((threshold) => (
            <Threshold key={threshold.key} testName={test.name} threshold={threshold} />
          ))}
        <p className="muted">
          If failed: {test.effect}. {test.id}; {test.citation}.
        </p>
      </div>
    </details>
  );
}
