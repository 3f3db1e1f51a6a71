import { sort } from 'd3-array';
import type { ReactElement } from 'react';
import type { Probe, TestResult } from '../../shared/api/session';
import { describeCheck } from '../../shared/text/describe-check';
import { chooseTest } from '../screening/test-state';

const MOST_NEAR = 3;
/** A limit this large is a temperature, whose size says nothing of how near a value is to it. */
const LEAST_TEMPERATURE_K = 200;
const TEMPERATURE_SCALE_K = 5;

/** How far inside its limit a value is, as a share of the limit. */
function marginOf({ value, limit, units }: TestResult): number {
  // A count that just meets its limit is as usual, and no near miss.
  if (value === null || !limit || value === limit) return Number.POSITIVE_INFINITY;
  const isTemperature = units === 'K' && limit > LEAST_TEMPERATURE_K;
  return Math.abs(value - limit) / (isTemperature ? TEMPERATURE_SCALE_K : Math.abs(limit));
}

function TestLink({ test }: { test: TestResult }): ReactElement {
  return (
    <li>
      <button
        type="button"
        className="link"
        title="Show its limit"
        onClick={() => chooseTest(test.id, test.threshold)}
      >
        {test.name}
      </button>
      <span className={test.outcome === 'failed' ? 'reading problem' : 'reading muted'}>
        {describeCheck(test)}
      </span>
    </li>
  );
}

/** The tests that failed; or, where none did, those that came nearest. Each leads to its limit. */
export function Reasons({ probe }: { probe: Probe }): ReactElement | null {
  if (!('sst' in probe.values || 'sst_retrieved' in probe.values)) return null;
  const failed = probe.tests.filter(({ outcome }) => outcome === 'failed');
  const passed = probe.tests.filter(
    (test) => test.outcome === 'passed' && Number.isFinite(marginOf(test)),
  );
  const near = failed.length > 0 ? [] : sort(passed, marginOf).slice(0, MOST_NEAR);
  return (
    <section className="section stack" aria-label="Why">
      <h2>Why, by Swathscope's tests</h2>
      <p>{probe.quality_reason}</p>
      {near.length > 0 && <h3>Nearest to their limits</h3>}
      <ul className="stack">
        {[...failed, ...near].map((test) => (
          <TestLink key={test.id} test={test} />
        ))}
      </ul>
    </section>
  );
}
