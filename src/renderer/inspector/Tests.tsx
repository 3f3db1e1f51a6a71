import type { ReactElement } from 'react';
import type { Branch, TestResult } from '../../shared/api/session';
import { describeBranch, describeCheck, OUTCOME_WORDS } from '../../shared/text/describe-check';
import { Section } from '../controls/Section';

/** What needs attention comes first. */
const ORDER = ['failed', 'not run', 'passed', 'not applicable'];

function stateOf({ applies, outcome }: TestResult): string {
  return applies ? OUTCOME_WORDS[outcome] : 'not applicable';
}

function Branches({ branches }: { branches: Branch[] }): ReactElement {
  return (
    <ul className="branches" aria-label="Branches taken">
      {branches.map((branch) => (
        <li
          key={`${branch.depth} ${describeBranch(branch)}`}
          className={branch.vote < 0 ? 'problem' : undefined}
          style={{ marginLeft: 8 * branch.depth }}
        >
          {describeBranch(branch)}
        </li>
      ))}
    </ul>
  );
}

function TestLine({ test }: { test: TestResult }): ReactElement {
  return (
    <li aria-label={test.name}>
      <details>
        <summary>
          <span className="grow">
            {test.name}
            <span className="reading muted">{describeCheck(test)}</span>
          </span>
          <span className={`outcome ${test.outcome}`}>{stateOf(test)}</span>
        </summary>
        <ul className="checks muted">
          {test.checks.map((check) => (
            <li key={`${check.quantity} ${check.bound} ${check.limit}`}>
              {describeCheck(check)}: {OUTCOME_WORDS[check.outcome]}
              {check.branches && <Branches branches={check.branches} />}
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
  const groups = ORDER.map((state) => tests.filter((test) => stateOf(test) === state));
  const tally = groups
    .slice(0, 3)
    .map((group, at) => `${group.length} ${ORDER[at]}`)
    .join(', ');
  return (
    <Section title="All tests" aside={tally} closed>
      <ul className="tests">
        {groups.flat().map((test) => (
          <TestLine key={test.id} test={test} />
        ))}
      </ul>
    </Section>
  );
}
