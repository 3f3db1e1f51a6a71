import { sort } from 'd3-array';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import type { TestSummary } from '../../shared/api/session';
import { formatCount } from '../../shared/model/format';
import { TestDetail } from './TestDetail';
import { chooseTest, leaveTest, useChosenTest } from './test-state';

function TestRow({ test, isOpen }: { test: TestSummary; isOpen: boolean }): ReactElement {
  const row = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (isOpen) row.current?.scrollIntoView({ block: 'start' });
  }, [isOpen]);
  const share = (100 * test.failed) / test.with_data;
  const isChanged = test.thresholds.some(({ value, standard }) => value !== standard);
  return (
    <li className="test-row" aria-label={test.name} ref={row}>
      <button
        type="button"
        className="test-head"
        aria-expanded={isOpen}
        onClick={() => (isOpen ? leaveTest() : chooseTest(test.id))}
      >
        <span className="grow">
          {test.name} {isChanged && <span className="edited">edited</span>}
        </span>
        {test.not_run ? (
          <span className="muted">not run</span>
        ) : (
          <>
            <span>{formatCount(test.failed)}</span>
            <span
              className="share muted"
              title={`Of the ${formatCount(test.with_data)} pixels that have data`}
            >
              {share.toFixed(1)} %
            </span>
            <span className="share-bar" style={{ width: `${share}%` }} />
          </>
        )}
      </button>
      {isOpen && <TestDetail test={test} />}
    </li>
  );
}

/** The most rejected first. The order holds while a test is open, so that it stays under the hand. */
export function TestList({ tests }: { tests: TestSummary[] }): ReactElement {
  const chosen = useChosenTest((state) => state.test);
  const sorted = sort(tests, ({ failed, not_run }) => (not_run ? 1 : -failed)).map(({ id }) => id);
  const [held, hold] = useState(sorted);
  const isSameSet = held.length === sorted.length && held.every((id) => sorted.includes(id));
  if ((!chosen || !isSameSet) && `${held}` !== `${sorted}`) hold(sorted);
  return (
    <ul aria-label="Tests by the pixels that they reject">
      {sort(tests, ({ id }) => held.indexOf(id)).map((test) => (
        <TestRow key={test.id} test={test} isOpen={test.id === chosen} />
      ))}
    </ul>
  );
}
