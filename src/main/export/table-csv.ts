import Papa from 'papaparse';
import type { Caveats, Provenance } from '../../shared/api';
import { caveatLines } from './caveat-lines';

export type TableRow = Record<string, string | number | boolean | null>;

/** Two more cells of the first row say how the table was made, as CSV has no comments. */
export function tableCsv(
  rows: object[],
  subject: string,
  caveats: Caveats,
  provenance: Provenance,
  columns = [...new Set(rows.flatMap(Object.keys))],
): string {
  const about = {
    notes: [subject, ...caveatLines(caveats)].join(' '),
    provenance: JSON.stringify(provenance),
  };
  const options = {
    columns: [...new Set([...columns, ...Object.keys(about)])],
    newline: '\n',
    escapeFormulae: true,
  };
  return `${Papa.unparse([{ ...rows[0], ...about }, ...rows.slice(1)], options)}\n`;
}
