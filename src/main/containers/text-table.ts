/** Delimited text as rows of cells. */
import Papa from 'papaparse';
import { FileError } from '../../shared/model/errors';
import { splitLines } from './text-file';

/** `aligned` is two or more spaces, so that a cell may hold one. */
export const SEPARATORS = {
  tab: '\t',
  semicolon: ';',
  bar: '|',
  comma: ',',
  spaces: ' ',
  aligned: '  ',
};

const MAX_COLUMNS = 10_000;
const MAX_LINES_IN_A_CELL = 100;

export interface TextRow {
  /** Counted from 1, as an editor does. */
  line: number;
  cells: string[];
}

const UNUSUAL = /[^\t -~]/;

function tidy(text: string): string {
  return UNUSUAL.test(text)
    ? text
        .normalize('NFKC')
        .replace(/[\u200b-\u200d\ufeff]/g, '')
        .replaceAll('\x1a', '')
    : text;
}

/** Keeps a quoted text together. */
function splitAtSpaces(line: string): string[] {
  const cells = line.match(/"[^"]*"|\S+/g) ?? [];
  return line.includes('"') ? cells.map((cell) => cell.replace(/^"(.*)"$/, '$1')) : cells;
}

export function spaceSeparatedRows(text: string): TextRow[] {
  return splitLines(text)
    .map((line, at) => ({ line: at + 1, cells: splitAtSpaces(tidy(line)) }))
    .filter(({ cells }) => cells.length > 0);
}

/** Returns a function that gives a line's cells, or undefined while a quotation is open. */
function splitter(separator: string): (line: string) => string[] | undefined {
  if (separator === SEPARATORS.spaces) return splitAtSpaces;
  if (separator === SEPARATORS.aligned) return (line) => line.trim().split(/\s{2,}|\t/);
  const parser = new Papa.Parser({ delimiter: separator, newline: '\r' });
  return (line) => {
    if (!line.includes('"')) return line.split(separator);
    // A space before an opening quote would make the parser take the quote literally.
    const source = line.replaceAll(`${separator} "`, `${separator}"`);
    const { data, errors } = parser.parse(source, 0, false) as Papa.ParseResult<string[]>;
    return errors.some(({ code }) => code === 'MissingQuotes') ? undefined : data[0];
  };
}

/** The rows after line `skipped`, without the empty ones. */
export function* delimitedRows(
  path: string,
  lines: Iterable<string>,
  separator: string,
  skipped = 0,
): Generator<TextRow> {
  const split = splitter(separator);
  const unended = (line: number): FileError =>
    new FileError(path, `line ${line}: a quotation never ends`);
  let [count, line, open] = [0, 0, ''];
  for (const text of lines) {
    if (++count <= skipped) continue;
    if (!open) line = count;
    const whole = open + tidy(text);
    const cells = split(whole);
    open = cells ? '' : `${whole} `;
    if (count - line > MAX_LINES_IN_A_CELL) throw unended(line);
    if (!cells) continue;
    if (cells.length > MAX_COLUMNS)
      throw new FileError(path, `line ${line} has over ${MAX_COLUMNS} columns`);
    for (let at = 0; at < cells.length; at++) cells[at] = cells[at].trim();
    if (cells.some(Boolean)) yield { line, cells };
  }
  if (open) throw unended(line);
}

/** For lines that may be prose: a quotation that does not end within a few is taken as it stands. */
export function tentativeRows(lines: string[], separator: string): (TextRow & { end: number })[] {
  const split = splitter(separator);
  const rows = [];
  for (let at = 0; at < lines.length; at++) {
    const joined = (count: number): string => tidy(lines.slice(at, at + count).join(' '));
    const count = [1, 2, 3, 4, 5, 6, 7, 8].find((one) => split(joined(one)));
    const cells = (count ? (split(joined(count)) ?? []) : [lines[at]]).map((cell) => cell.trim());
    const end = at + (count ?? 1);
    if (cells.some(Boolean)) rows.push({ line: at + 1, end, cells });
    at = end - 1;
  }
  return rows;
}
