/** A bias table in words, for the window, the figures and the terminal alike. */

import type { BiasTable, Bin, Selected } from '../api/bias';
import { formatInterval, formatPatches, intervalAside } from '../api/interval-text';
import type { Estimate } from '../api/statistics';
import { isExpression } from '../model/expressions';
import {
  counted,
  formatCount,
  formatNumber,
  formatSigned,
  formatTime,
  inSentence,
  withUnits,
} from '../model/format';
import { QUALITY_OWNERS } from '../model/judges';

export function differenceLabel({ field, reference }: Selected): string {
  if (reference.name === 'zero') return field.label;
  return `${field.label} − ${inSentence(reference.label)}`;
}

export function sampleName({ reference }: Selected): string {
  return reference.name === 'insitu_sst' ? 'matchups' : 'pixels';
}

export function describeSelection({ min_quality, quality_by, where }: Selected): string {
  const limits = where.flatMap(({ field, label, min, max }) =>
    isExpression(field) && min === 1 && max === 1
      ? label
      : [
          ...(min === undefined ? [] : [`${inSentence(label)} ≥ ${formatNumber(min)}`]),
          ...(max === undefined ? [] : [`${inSentence(label)} ≤ ${formatNumber(max)}`]),
        ],
  );
  const owner = quality_by ? ` (${QUALITY_OWNERS[quality_by]})` : '';
  return [`quality ≥ ${min_quality}${owner}`, ...limits].join(', ');
}

export function describeAdjustment({ adjusted_for }: BiasTable): string {
  return adjusted_for
    ? `, adjusted for ${adjusted_for.map(({ label }) => inSentence(label)).join(' and ')}`
    : '';
}

export function describeOverall(table: BiasTable): string {
  const { overall, field } = table;
  const signed = (value: number | null): string => withUnits(formatSigned(value, 3), field.units);
  const plain = (value: number | null): string => withUnits(formatNumber(value, 3), field.units);
  return (
    `${counted(overall.count, sampleName(table).slice(0, -1))} of ${describeSelection(table)}${describeAdjustment(table)}: mean ${signed(overall.mean)}${intervalAside(overall)}, ` +
    `sd ${plain(overall.std)}, median ${signed(overall.median)}, robust sd ${plain(overall.rsd)}`
  );
}

export function binName({ from, to, start }: Bin): string {
  return start ? `from ${formatTime(start)}` : `${formatNumber(from)} to ${formatNumber(to)}`;
}

/** A bin with too few samples gives only its count. */
export function binTable(table: BiasTable): string[][] {
  const cells = ({ count, mean, std, median, rsd }: Estimate, enough = true): string[] => [
    formatCount(count),
    ...[mean, std, median, rsd].map((value) => formatNumber(enough ? value : null, 3)),
  ];
  const certainty = (estimate: Estimate, enough = true): string[] => [
    formatInterval(enough ? estimate.interval : null),
    formatPatches(estimate),
  ];
  type Part = Pick<BiasTable, 'bins' | 'overall'>;
  const before = (raw?: Estimate, enough = true): string[] =>
    raw ? [formatNumber(enough ? raw.mean : null, 3)] : [];
  const rows = ({ bins, overall }: Part, raw: Part | undefined, prefix: string): string[][] => [
    ...bins.map((bin, at) => [
      prefix + binName(bin),
      ...cells(bin, bin.enough),
      formatNumber(100 * bin.cumulative, 1),
      ...certainty(bin, bin.enough),
      ...before(raw?.bins[at], bin.enough),
    ]),
    [`${prefix}all`, ...cells(overall), '', ...certainty(overall), ...before(raw?.overall)],
  ];
  const headings = [
    'count',
    'mean',
    'std',
    'median',
    'rsd',
    'cumulative (%)',
    '95 % interval',
    'patches',
  ];
  return [
    [table.by.name, ...headings, ...(table.raw ? ['raw mean'] : [])],
    ...rows(table, table.raw, ''),
    ...table.groups.flatMap((group, at) => rows(group, table.raw?.groups[at], `${group.label}: `)),
  ];
}
