import type { ReactElement } from 'react';
import type { Outcome, TestResult } from '../../shared/api';
import { describeCheck, OUTCOME_WORDS } from '../../shared/describe-check';
import { Section } from '../controls/Section';

/** What needs attention comes first. */
const ORDER: Outcome[] = ['failed', 'passed', 'not-run'];

function TestLine({ test }: { test: TestResult }): ReactElement {
  return (
    <li aria-label={test.name}>
      <details>
        <summary>
          <span className="grow">
            {test.name}
            <span className="reading muted">{describeCheck(test)}</span>
          </span>
          <span className={`outcome ${test.outcome}`}>{OUTCOME_WORDS[test.outcome]}</span>
        </summary>
        <ul className="checks muted">
          {test.checks.map((check) => (
            <li key={`${check.quantity} ${check.bound} ${check.limit}`}>
              {describeCheck(check)}: {OUTCOME_WORDS[check.outcome]}
            </li>
          ))}
          <li>
            {test.id}. If failed: {test.effect}.
          </li>
        </ul>
      </details>
    </li>
  );
}

export function Tests({ tests }: { tests: TestResult[] }): ReactElement | null {
  if (tests.length === 0) return null;
  const groups = ORDER.map((outcome) => tests.filter((test) => test.outcome === outcome));
  const tally = groups.map((group, at) => `${group.length} ${OUTCOME_WORDS[ORDER[at]]}`).join(', ');
  return (
    <Section title="Tests" aside={tally}>
      <ul className="tests">
        {groups.flat().map((test) => (
          <TestLine key={test.id} test={test} />
        ))}
      </ul>
    </Section>
  );
}
