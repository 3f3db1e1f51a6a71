/** Delimited text as rows of cells, whatever separates them. */
import Papa from 'papaparse';
import { FileError } from '../../shared/model/errors';
import { splitLines } from './text-file';

const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLED_LINES = 200;
const MAX_COLUMNS = 10_000;

export interface TextRow {
  /** Counted from 1, as an editor does. */
  line: number;
  cells: string[];
}

function tidy(cell: string): string {
  return cell
    .normalize('NFKC')
    .replace(/[\u200b-\u200d\ufeff]/g, '')
    .trim();
}

/** The first candidate that most lines hold. Commas come last: they may be decimal marks. */
function findDelimiter(lines: string[]): string | undefined {
  const declared = /^"?sep=(.)/i.exec(lines[0] ?? '');
  if (declared) return declared[1];
  const head = lines.slice(0, SAMPLED_LINES).filter((line) => /^\s*[^#\s]/.test(line));
  const numeric = head.filter((line) => /\d/.test(line));
  const sample = (numeric.length ? numeric : head)
    .slice(-20)
    .map((line) => line.replace(/"[^"]*"/g, 'x'));
  const found = DELIMITERS.find(
    (mark) => sample.filter((line) => line.includes(mark)).length > sample.length / 2,
  );
  // In "12,5 34,25" spaces separate and commas do not, which the header shows by having none.
  const hasHeader = lines.slice(0, SAMPLED_LINES).some((line) => /[a-z].*,.*[a-z]/i.test(line));
  return found === ',' && !hasHeader && /\d,\d+\s+-?\d+,\d/.test(sample[sample.length - 1])
    ? undefined
    : found;
}

/** Splits at spaces, but keeps a quoted text together. */
function splitAtSpaces(line: string): string[] {
  return (line.match(/"[^"]*"|\S+/g) ?? []).map((cell) => cell.replaceAll('"', ''));
}

export function spaceSeparatedRows(text: string): TextRow[] {
  return splitLines(text)
    .map((line, at) => ({ line: at + 1, cells: splitAtSpaces(line).map(tidy) }))
    .filter(({ cells }) => cells.length > 0);
}

/** Empty rows are dropped; titles and comments are kept for the caller to judge. */
export function delimitedRows(path: string, text: string): TextRow[] {
  const lines = splitLines(text.replaceAll('\x1a', ''));
  const delimiter = findDelimiter(lines);
  if (!delimiter) return spaceSeparatedRows(lines.join('\n'));

  const rows: TextRow[] = [];
  let line = 1;
  // A space before an opening quote would make the parser take the quote literally.
  const source = lines.join('\n').replaceAll(`${delimiter} "`, `${delimiter}"`);
  Papa.parse<string[]>(source, {
    delimiter,
    newline: '\n',
    step({ data, errors }) {
      if (errors.some(({ code }) => code === 'MissingQuotes')) {
        throw new FileError(path, `line ${line}: a quotation never ends`);
      }
      if (data.length > MAX_COLUMNS)
        throw new FileError(path, `line ${line} has over ${MAX_COLUMNS} columns`);
      const cells = data.map(tidy);
      if (cells.some(Boolean)) rows.push({ line, cells });
      line += data.join('').split('\n').length;
    },
  });
  return rows;
}

/** A spreadsheet's errors, such as #N/A and #DIV/0!, also start with a hash, but are values. */
export function isComment({ cells }: TextRow): boolean {
  return /^(#(?!N\/A$|[A-Z/0]+[!?]$)|\/\/|%)/.test(cells[0]);
}
