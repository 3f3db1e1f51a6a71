import Papa from 'papaparse';
import type { BiasTable, Provenance } from '../../shared/api';
import { caveatLines } from './caveat-lines';

const COLUMNS = ['from', 'to', 'count', 'mean', 'std', 'stderr', 'median', 'rsd', 'q25', 'q75'];

/** One row a bin. The first row's last two cells say how the table was made, as CSV has no comments. */
export function biasCsv(table: BiasTable, provenance: Provenance): string {
  const subject = `${table.field.name} minus ${table.reference.name} by ${table.by.name}, quality ${table.min_quality} or better`;
  const about = {
    notes: [`Statistics of ${subject}; ${table.method}.`, ...caveatLines(table)].join(' '),
    provenance: JSON.stringify(provenance),
  };
  const [first = { count: 0 }, ...rest] = table.bins;
  const columns = [...COLUMNS, ...Object.keys(about)];
  return `${Papa.unparse([{ ...first, ...about }, ...rest], { columns, newline: '\n' })}\n`;
}
