import type { Comparison, FitResult, Verification } from '../../shared/api/analyses';
import { formatCount, formatNumber } from '../../shared/model/format';
import {
  describeDifference,
  describeFit,
  filterTable,
  fitTable,
  maskTable,
  rejectionTable,
} from '../../shared/text/analysis-tables';
import { table } from './text';

/** The microwave regression has hundreds. */
const MOST_SETS_SHOWN = 4;

export function fitText(result: FitResult): string {
  const all = Object.entries(result.recipe.coefficients?.sets ?? {});
  const sets = (all.length > MOST_SETS_SHOWN ? [] : all).map(
    ([name, values]) => `${name}: ${values.map((value) => formatNumber(value)).join(', ')}`,
  );
  return [describeFit(result), table(fitTable(result), [1, 2, 3]), sets.join('\n')].join('\n\n');
}

export function comparisonText(comparison: Comparison): string {
  return [
    `A: ${comparison.names[0]}\nB: ${comparison.names[1]}`,
    table(maskTable(comparison), [1, 2]),
    describeDifference(comparison),
    ...[0, 1].map((at) => table(rejectionTable(comparison, at), [1])),
  ].join('\n\n');
}

export function verificationText({ truth, count, curves, filter }: Verification): string {
  const rows = curves.flatMap(({ name, points }) =>
    points.map(({ coverage, rms, std }) => [
      name,
      formatNumber(coverage, 1),
      formatNumber(rms, 3),
      formatNumber(std, 3),
    ]),
  );
  return [
    `Against ${truth}, at ${formatCount(count)} pixels`,
    table([['', 'coverage (%)', 'rms (K)', 'sd (K)'], ...rows], [1, 2, 3]),
    ...(filter ? [table(filterTable(filter), [1])] : []),
  ].join('\n\n');
}
