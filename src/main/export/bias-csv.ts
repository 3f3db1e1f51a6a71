import type { BiasTable } from '../../shared/api/bias';
import type { Provenance } from '../../shared/api/session';
import { describeAdjustment, describeSelection } from '../../shared/text/bias-text';
import { tableCsv } from '../../shared/text/table-csv';

const COLUMNS = ['from', 'to', 'count', 'mean', 'std', 'stderr', 'median', 'rsd', 'q25', 'q75'];

/** One row a bin; with a split, the rows of each group follow those of all the pixels. */
export function biasCsv(table: BiasTable, provenance: Provenance): string {
  const subject = `${table.field.name} minus ${table.reference.name} by ${table.by.name}, ${describeSelection(table)}${describeAdjustment(table)}`;
  const { raw } = table;
  const rawBins = raw && [raw, ...raw.groups].flatMap(({ bins }) => bins);
  const rows = [
    ...table.bins,
    ...table.groups.flatMap(({ label, bins }) => bins.map((bin) => ({ ...bin, group: label }))),
  ].map((bin, at) => ({
    ...bin,
    raw_mean: rawBins?.[at].mean,
    interval_low: bin.interval?.[0],
    interval_high: bin.interval?.[1],
  }));
  const later = [
    'cumulative',
    'enough',
    ...(table.by.name === 'time' ? ['start'] : []),
    ...(table.split ? ['group'] : []),
    ...['interval_low', 'interval_high', 'patches', 'note'],
    ...(raw ? ['raw_mean'] : []),
  ];
  const columns = [...COLUMNS, 'notes', 'provenance', ...later];
  return tableCsv(
    rows.length ? rows : [{ count: 0 }],
    `Statistics of ${subject}; ${table.method}.`,
    table,
    provenance,
    columns,
  );
}
