import type { BiasTable, Provenance } from '../../shared/api';
import { tableCsv } from './table-csv';

const COLUMNS = ['from', 'to', 'count', 'mean', 'std', 'stderr', 'median', 'rsd', 'q25', 'q75'];

/** One row a bin. */
export function biasCsv(table: BiasTable, provenance: Provenance): string {
  const subject = `${table.field.name} minus ${table.reference.name} by ${table.by.name}, quality ${table.min_quality} or better`;
  const rows = table.bins.length ? table.bins : [{ count: 0 }];
  return tableCsv(rows, `Statistics of ${subject}; ${table.method}.`, table, provenance, COLUMNS);
}
