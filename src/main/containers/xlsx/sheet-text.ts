/** A sheet as comma-separated text, whose line numbers are the sheet's row numbers. */
import { FileError } from '../../../shared/model/errors';
import type { Write } from '../packed/unpacked-file';
import { MAX_TEXT_BYTES } from '../text-file';
import { numberText } from './cell-formats';
import { type Cell, cellName, visitCells } from './cells';
import { damaged } from './parts';
import type { Sheet, Workbook } from './workbook';

const MOST_NAMED = 5;
const MOST_NOTES = 20;
const LINES_PER_WRITE = 1000;

/** What the sheet says and its text cannot, each with the first few places. */
class Notes {
  private readonly places = new Map<string, { first: string[]; count: number }>();

  add(note: string, place: string): void {
    const found = this.places.get(note) ?? { first: [], count: 0 };
    if (found.first.at(-1) === place) return;
    if (found.count++ < MOST_NAMED) found.first.push(place);
    if (this.places.size < MOST_NOTES) this.places.set(note, found);
  }

  warnings(): string[] {
    return [...this.places].map(([note, { first, count }]) => {
      const more = count > first.length ? ` and ${count - first.length} more` : '';
      return `${note}: ${first.join(', ')}${more}.`;
    });
  }
}

/** On one line, and quoted if it holds anything that may separate cells. */
function quoted(stored: string): string {
  const text = stored
    .replace(/_x([0-9a-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/\r\n|[\p{Cc}\u2028\u2029]/gu, ' ');
  return /[",;|]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function cellText(workbook: Workbook, cell: Cell, notes: Notes): string {
  const { type, value } = cell;
  if (type === 'e') {
    notes.add('Cells that hold an error are read as empty', `${cellName(cell)} (${value})`);
    return '';
  }
  if (type === 'str' || type === 'inlineStr') return quoted(value);
  if (value === '') {
    notes.add('Formulas that were saved without their results are read as empty', cellName(cell));
    return '';
  }
  if (type === 'b') return value === '0' || value === 'false' ? 'FALSE' : 'TRUE';
  if (type === 'd') return quoted(value.replace(/^T/, '').replace('T', ' '));
  const number = Number(value);
  if (type === 's' && number in workbook.strings) return quoted(workbook.strings[number]);
  if (type === 's') throw damaged(workbook, `${cellName(cell)} refers to text that it lacks`);
  // Some writers store NaN or INF as a number.
  if (!Number.isFinite(number)) return quoted(value);
  const format = workbook.formats[cell.style];
  if (format?.label)
    notes.add(`The "${format.label}" that a cell's format shows is not read`, cellName(cell));
  return numberText(number, format, workbook.countsFrom1904);
}

/** Returns warnings. Every row that is not empty gets as many cells as the widest, as when Excel saves CSV. */
export async function writeSheet(
  workbook: Workbook,
  sheet: Sheet,
  write: Write,
): Promise<string[]> {
  const notes = new Notes();
  const rows: { text: string; cols: number }[] = [];
  let [characters, cols, filledRows] = [0, 0, 0];

  function addCell(cell: Cell): void {
    if (cell.row > rows.length) {
      rows[cell.row - 1] = { text: '', cols: 1 };
      filledRows++;
      if (cell.isHidden) notes.add('Hidden rows are read like the others', String(cell.row));
    }
    const [row, text] = [rows[cell.row - 1], cellText(workbook, cell, notes)];
    row.text += ','.repeat(cell.col - row.cols) + text;
    row.cols = cell.col;
    characters += text.length;
    cols = Math.max(cols, cell.col);
    if (characters + filledRows * cols > MAX_TEXT_BYTES)
      throw new FileError(
        workbook.path,
        `"${sheet.name}" makes over 256 MiB of text, which is the limit`,
      );
  }

  await visitCells(workbook, sheet, addCell, (range) => {
    const [top, bottom] = range.match(/\d+/g) ?? [];
    if (top !== bottom)
      notes.add('Cells merged over several rows count in their first only', range);
  });
  for (let from = 0; from < rows.length; from += LINES_PER_WRITE) {
    const lines = Array.from(rows.slice(from, from + LINES_PER_WRITE), (row) =>
      row ? `${row.text}${','.repeat(cols - row.cols)}\n` : '\n',
    );
    write(Buffer.from(lines.join('')));
  }
  return notes.warnings();
}
