/** The analyses as rows of text, for the window and the terminal alike. The first row is the heading. */
import type { Comparison, FitResult, Verification } from '../api/analyses';
import { formatCount, formatNumber, formatSigned } from '../model/format';

export function maskTable({ clear }: Comparison): string[][] {
  return [
    ['Pixels', 'B clear', 'B not clear'],
    ['A clear', ...[clear.both, clear.first_only].map(formatCount)],
    ['A not clear', ...[clear.second_only, clear.neither].map(formatCount)],
  ];
}

export function rejectionTable({ rejected_by }: Comparison, at: number): string[][] {
  return [
    [`Failed in ${'AB'[at]}, clear in ${'BA'[at]}`, 'Pixels'],
    ...rejected_by[at].map(({ test, pixels }) => [test, formatCount(pixels)]),
  ];
}

export function describeDifference({ difference: { count, mean, std } }: Comparison): string {
  if (count === 0) return 'No pixel is clear in both.';
  return `Where both are clear, A − B is ${formatSigned(mean, 3)} K, sd ${formatNumber(std, 3)} K.`;
}

export function filterTable(filter: NonNullable<Verification['filter']>): string[][] {
  return [
    ['Screen against the buoy filter', 'Matchups'],
    ['Both clear', formatCount(filter.both_clear)],
    ['Both cloudy', formatCount(filter.both_cloudy)],
    ['Leakage: only the screen is clear', formatCount(filter.leakage)],
    ['False alarm: only the filter is clear', formatCount(filter.false_alarms)],
  ];
}

export function fitTable({ published, held_out, recipe }: FitResult): string[][] {
  const shipped = recipe.retrieval === 'mw-regression' ? 'Simulated' : 'Published';
  const errors = Object.entries({ [shipped]: published, 'Fitted, held out': held_out });
  return [
    ['Coefficients', 'Rows', 'Bias (K)', 'rms (K)'],
    ...errors.map(([name, { count, bias, rms }]) => [
      name,
      formatCount(count),
      formatSigned(bias, 3),
      formatNumber(rms, 3),
    ]),
  ];
}

export function describeFit({ rows, excluded, most_wind, method }: FitResult): string {
  return `Of ${formatCount(rows)} rows, ${excluded.missing} lack a value, ${excluded.wind} have wind over ${most_wind} m/s and ${excluded.reference} are over 3 K from the reference. Errors are by ${method}.`;
}
