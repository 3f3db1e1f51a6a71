import type { Branch, CheckResult } from '../api/session';
import { formatNumber, formatSigned, formatValue, withUnits } from '../model/format';

export const OUTCOME_WORDS = { passed: 'passed', failed: 'failed', 'not-run': 'not run' } as const;

/** With as many digits as it takes not to look equal to a limit that it failed. */
function measured({ value, limit, units, outcome }: CheckResult): string {
  const text =
    units === 'K' || units === '°'
      ? formatValue(value, units)
      : formatValue(Number(value?.toPrecision(3)), units);
  const looksEqual = outcome === 'failed' && Number.parseFloat(text.replace('−', '-')) === limit;
  return looksEqual ? withUnits(String(value).replace('-', '−'), units) : text;
}

/** "11 µm range, 3 × 3 = 1.43 K, limit ≤ 1.2 K", or why there is no value. */
export function describeCheck(check: CheckResult): string {
  if (check.value === null) return check.reason ?? 'no value';
  const reading = `${check.quantity} = ${measured(check)}`;
  if (check.limit === null) return reading;
  const limit = withUnits(formatNumber(check.limit), check.units);
  return `${reading}, limit ${check.bound === 'min' ? '≥' : '≤'} ${limit}`;
}

/** "T3.7 − T11 = 0.31 K, not under 0.115 K: +0.42". Votes above 0 are for a clear sky. */
export function describeBranch({
  quantity,
  value,
  units = '',
  threshold,
  below,
  vote,
}: Branch): string {
  const tally = formatSigned(vote, 3);
  if (threshold === undefined) return `${quantity}: ${tally}`;
  const side = `${below ? 'under' : 'not under'} ${withUnits(formatNumber(threshold), units)}`;
  if (value === null || value === undefined)
    return `${quantity} is missing, taken as ${side}: ${tally}`;
  return `${quantity} = ${withUnits(formatNumber(value, units ? 3 : 4), units)}, ${side}: ${tally}`;
}
