import Papa from 'papaparse';
import type { Caveats, Provenance } from '../api/session';
import { caveatLines } from './caveat-lines';

export type TableRow = Record<string, string | number | boolean | null>;

/** Text that a spreadsheet would run. The library's own pattern misses any that has a line break. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r])/;

export function plainCsv(
  rows: object[],
  columns = [...new Set(rows.flatMap(Object.keys))],
): string {
  const table = { fields: columns, data: rows };
  return `${Papa.unparse(table, { newline: '\n', escapeFormulae: FORMULA }).replace(/\n$/, '')}\n`;
}

/** Two more cells of the first row say how the table was made, as CSV has no comments. */
export function tableCsv(
  rows: object[],
  subject: string,
  caveats: Caveats,
  provenance: Partial<Provenance>,
  columns = [...new Set(rows.flatMap(Object.keys))],
): string {
  const about = {
    notes: [subject, ...caveatLines(caveats)].join(' '),
    provenance: JSON.stringify(provenance),
  };
  return plainCsv(
    [{ ...rows[0], ...about }, ...rows.slice(1)],
    [...new Set([...columns, ...Object.keys(about)])],
  );
}
