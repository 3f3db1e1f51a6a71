import { sum } from 'd3-array';
import type { ReactElement } from 'react';
import type { Kept } from '../../shared/api/limits';
import type { TestSummary } from '../../shared/api/session';
import { formatCount, formatNumber, formatSigned, withUnits } from '../../shared/model/format';
import { useEngineJson } from '../session/queries';
import { useSession } from '../session/session-state';
import { withoutLimits } from './test-state';

type Line = [label: string, text: (kept: Kept, withData: number) => string];

const clearCount = ({ quality_counts }: Kept): number => sum(quality_counts.slice(4));

const COVERAGE: Line[] = [
  ['Quality 4 or 5', (kept) => formatCount(clearCount(kept))],
  ['Coverage', (kept, withData) => `${formatNumber((100 * clearCount(kept)) / withData, 1)} %`],
  ['Quality 5', (kept) => formatCount(kept.quality_counts[5])],
];

const BIAS: Line[] = [
  ['Mean bias', ({ difference }) => withUnits(formatSigned(difference?.mean ?? null, 3), 'K')],
  ['Median bias', ({ difference }) => withUnits(formatSigned(difference?.median ?? null, 3), 'K')],
  ['Robust sd', ({ difference }) => withUnits(formatNumber(difference?.rsd ?? null, 3), 'K')],
];

/** Coverage and bias under the test's usual limits, and under those that it has now. */
export function LimitEffect({ test }: { test: TestSummary }): ReactElement | null {
  const recipe = useSession((state) => state.recipe);
  const keys = test.thresholds.map(({ key }) => key);
  const isChanged = keys.some((key) => recipe.thresholds?.[key] !== undefined);
  const usual = useEngineJson<Kept>('kept', { recipe: withoutLimits(recipe, keys) });
  const now = useEngineJson<Kept>('kept', isChanged ? { recipe } : undefined);
  if (!usual.data) return null;
  const columns = isChanged ? [usual, now] : [usual];
  return (
    <table className="numbers" aria-label="Effect of the limit">
      <thead>
        <tr>
          <td />
          <th scope="col">Usual limit</th>
          {isChanged && <th scope="col">Now</th>}
        </tr>
      </thead>
      <tbody>
        {[...COVERAGE, ...(usual.data.difference ? BIAS : [])].map(([label, text]) => (
          <tr key={label}>
            <th scope="row">{label}</th>
            {columns.map((column) => (
              <td
                key={column === usual ? 'usual' : 'now'}
                className={column.isPlaceholderData ? 'stale' : undefined}
              >
                {column.data ? text(column.data, test.with_data) : '…'}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
