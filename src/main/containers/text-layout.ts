/** Finds a table's separator and header from its shape, among titles, comments and units. */
import { greatest } from 'd3-array';
import { FileError } from '../../shared/model/errors';
import type { ReadOptions } from '../../shared/model/read-options';
import type { TextFile } from './text-file';
import { SEPARATORS, type TextRow, tentativeRows } from './text-table';

const SAMPLE = { lines: 1000, characters: 2 ** 20 };
/** So many records under a line show whether it is their header. */
const TELLING_ROWS = 20;
const MOST_ROWS_OF_UNITS = 3;

export interface Layout {
  separator: string;
  /** 0 if there is none. */
  headerLine: number;
  headings: string[];
  /** From a row under the header. */
  units?: string[];
  /** The last line before the records. */
  skipped: number;
  /** The lines above the header. */
  titles: string[];
}

/** How many of a line's cells are names that the caller knows. */
export type CountNames = (cells: string[]) => number;

const VALUE =
  /^(="|['(])?([-+−–]|[NSEW] ?)?[.,]?\d|^([a-z]{3,9},? )?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-. ]+\d|^[a-z]{3,9},? \d\d? [a-z]{3,9} \d{4}/i;
const NO_VALUE = /^(|nan?|n\/a|null|none)$/i;
/** ERDDAP's units of ratios and salinity. */
const NUMERIC_UNIT = /^(1|1e-\d+|0\.001|10\^.*|1\/[a-z].*|1 ?[a-z].*)$/i;

/** It starts as a number, a position or a date does. */
export function isValue(cell: string): boolean {
  return VALUE.test(cell);
}

/** A spreadsheet's errors, such as #N/A and #DIV/0!, also start with a hash, but are values. */
export function hasCommentMark([first]: string[]): boolean {
  return /^(#(?!N\/A$|[A-Z/0]+[!?]$)|\/\/|%|!)/.test(first);
}

export function isRule(cells: string[]): boolean {
  return cells.every((cell) => /^([-=_+:* ]{3,})?$/.test(cell));
}

/** With spaces as separators, "2024-01-31 1:05 PM UTC" falls into several cells under one heading. */
export function rejoinTimes(cells: string[], width: number): void {
  for (let at = 1; at < cells.length && cells.length > width; ) {
    const continues =
      (/^\d\d?:\d/.test(cells[at]) && /\d[-/.]\w+[-/.]\d|^\d{8}$/.test(cells[at - 1])) ||
      (/^([AP]M|UTC|GMT|Z|[A-Z]{2,3}T)$/.test(cells[at]) && /\d:\d/.test(cells[at - 1]));
    if (continues) cells.splice(at - 1, 2, `${cells[at - 1]} ${cells[at]}`);
    else at++;
  }
}

export function isSpaced(separator: string): boolean {
  return separator.startsWith(' ');
}

/** Cells may be lacking only under blank headings at the end, and extra ones must be empty. */
export function fitsUnder(headings: string[], cells: string[]): boolean {
  if (cells.length < headings.length) return !headings.slice(cells.length).some(Boolean);
  return cells.length === headings.length || !cells.slice(headings.length).some(Boolean);
}

/** "SST (deg C)" is one heading, though spaces separate the others. */
function rejoinBrackets(cells: string[]): string[] {
  const headings: string[] = [];
  for (const cell of cells) {
    const last = headings.at(-1);
    if (last !== undefined && (/^[([]/.test(cell) || /[([][^)\]]{0,80}$/.test(last)))
      headings[headings.length - 1] = `${last} ${cell}`;
    else headings.push(cell);
  }
  return headings;
}

function isUnitsRow({ cells }: TextRow): boolean {
  const words = cells.filter((cell) => !NUMERIC_UNIT.test(cell));
  return !words.some(isValue) && !words.every((cell) => NO_VALUE.test(cell));
}

interface Candidate extends Layout {
  names: number;
  /** Most of the records under it have a cell for each heading. */
  fits: boolean;
}

type Row = TextRow & { end: number };

function shareThatFits(headings: string[], records: TextRow[], separator: string): number {
  const fitting = records.filter(({ cells }) => {
    const joined = [...cells];
    if (isSpaced(separator)) rejoinTimes(joined, headings.length);
    return fitsUnder(headings, joined);
  });
  return fitting.length / (records.length || 1);
}

/** A hash may be a comment's mark or a heading, and R writes no heading above its row names. */
function alignHeadings(cells: string[], records: TextRow[], separator: string): string[] {
  const own = separator === SEPARATORS.spaces ? rejoinBrackets(cells) : cells;
  const isNumbered = records.every(
    ({ cells: [first] }, at) =>
      /^\d+$/.test(first) && (at === 0 || Number(first) > Number(records[at - 1].cells[0])),
  );
  // With commas, one cell too many is as likely a decimal comma in a table that has its own numbers.
  const mayLackOne = isNumbered && !(separator === ',' && /^(#|id|no?|index|)$/i.test(own[0]));
  const ways = [
    ...(isSpaced(separator) && /^(#+|%|!|\/\/)$/.test(own[0]) ? [own.slice(1)] : []),
    own,
    ...(mayLackOne ? [['', ...own]] : []),
  ];
  return greatest(ways, (headings) => shareThatFits(headings, records, separator)) as string[];
}

function candidateAt(rows: Row[], at: number, separator: string, names: number): Candidate {
  const below = rows.slice(at + 1, at + 5 * TELLING_ROWS);
  const records = below
    .filter((row) => row.cells.some(isValue) && !isUnitsRow(row) && !/^[#%!] /.test(row.cells[0]))
    .slice(0, TELLING_ROWS);
  const headings = alignHeadings(rows[at].cells, records, separator);
  const continued = below.slice(0, MOST_ROWS_OF_UNITS).map((row) => ({
    ...row,
    cells: isSpaced(separator) && row.cells[0] === '#' ? row.cells.slice(1) : row.cells,
  }));
  const end = continued.findIndex((row) => !isUnitsRow(row) || row.cells.length < 2);
  const lower = continued.slice(0, end < 0 ? undefined : end);
  const units = lower.find(({ cells }) => !isRule(cells))?.cells;
  return {
    separator,
    headerLine: rows[at].line,
    headings,
    // Between spaces, a blank unit leaves no trace, so the others cannot be placed.
    units: isSpaced(separator) && units?.length !== headings.length ? undefined : units,
    skipped: (isSpaced(separator) && units && units.length !== headings.length
      ? rows[at]
      : (lower.at(-1) ?? rows[at])
    ).end,
    titles: [],
    names,
    fits: shareThatFits(headings, records, separator) >= 0.5,
  };
}

function mayBeHeader({ cells }: TextRow): boolean {
  const filled = cells.filter(Boolean);
  return filled.length > 1 && filled.filter(isValue).length < filled.length / 2 && !isRule(cells);
}

function candidatesFor(rows: Row[], separator: string, countNames: CountNames): Candidate[] {
  const candidates: Candidate[] = [];
  for (const [at, row] of rows.entries()) {
    const latest = candidates.at(-1);
    if (!mayBeHeader(row) || `${row.cells}` === `${latest?.headings}`) continue;
    // Past a header that its records bear out, there are only records and footers.
    if (latest?.fits && latest.names > 1 && row.line > latest.skipped + TELLING_ROWS) break;
    const names = countNames(row.cells);
    const isUnderAnother = latest?.fits && row.line <= latest.skipped && names <= latest.names;
    if (!isUnderAnother) candidates.push(candidateAt(rows, at, separator, names));
  }
  return candidates;
}

function compare(a: Candidate, b: Candidate): number {
  const merits = ({ names, fits, separator, headings, headerLine }: Candidate): number[] => [
    Number(names > 1),
    Number(fits),
    names,
    // Any text falls apart at its spaces, so that it fits under them may be chance.
    Number(separator !== SEPARATORS.spaces),
    headings.length,
    // Without names to go by, the header is the last line above the records.
    names > 1 && fits ? -headerLine : headerLine,
  ];
  const [first, second] = [merits(a), merits(b)];
  return first.map((merit, at) => merit - second[at]).find(Boolean) ?? 0;
}

/** Records from the first line on. Their columns are named by number. */
function withoutHeader(lines: string[], separators: string[]): Layout | undefined {
  const shapes = separators.map((separator) => {
    const rows = tentativeRows(lines.slice(0, TELLING_ROWS), separator);
    const width = rows[0]?.cells.length ?? 0;
    const isEven = rows.every(({ cells }) => cells.length === width && cells.some(isValue));
    return { separator, width: isEven ? width : 0 };
  });
  const { separator, width } = shapes.find((shape) => shape.width > 1) ?? { width: 0 };
  if (!separator) return undefined;
  const headings = Array.from({ length: width }, (_, at) => `column ${at + 1}`);
  return { separator, headerLine: 0, headings, skipped: 0, titles: [] };
}

export function firstLines(text: TextFile): string[] {
  const lines: string[] = [];
  let characters = 0;
  for (const line of text.lines()) {
    characters += line.length;
    if (lines.push(line) >= SAMPLE.lines || characters > SAMPLE.characters) break;
  }
  return lines;
}

function separatorsToTry(lines: string[], { separator }: ReadOptions): string[] {
  if (separator) return [SEPARATORS[separator as keyof typeof SEPARATORS]];
  const declared = /^"?sep=(.)/i.exec(lines[0] ?? '');
  if (declared) return [declared[1]];
  return Object.values(SEPARATORS).filter((mark) => lines.some((line) => line.includes(mark)));
}

/** Undefined if the text has no table's shape. */
export function findLayout(
  path: string,
  text: TextFile,
  options: ReadOptions = {},
  countNames: CountNames = () => 0,
): Layout | undefined {
  const lines = firstLines(text);
  const separators = separatorsToTry(lines, options);
  const wanted = options.headerLine === undefined ? undefined : Number(options.headerLine);
  if (wanted === 0) return withoutHeader(lines, separators);
  const candidates = separators.flatMap((separator) => {
    const rows = tentativeRows(lines, separator);
    if (wanted === undefined) return candidatesFor(rows, separator, countNames);
    const at = rows.findIndex(({ line, cells }) => line === wanted && cells.length > 1);
    return at < 0 ? [] : candidateAt(rows, at, separator, countNames(rows[at].cells));
  });
  const marked = candidates.filter((one) => one.fits && one.names > 1 && !isSpaced(one.separator));
  // Where a mark parts the header and its records alike, their spaces are inside the cells.
  const best = greatest(
    candidates.filter(
      (one) =>
        !isSpaced(one.separator) || !marked.some((other) => other.headerLine === one.headerLine),
    ),
    compare,
  );
  if (wanted !== undefined && !best)
    throw new FileError(
      path,
      `--header-line ${options.headerLine} is no line with several headings`,
    );
  if (!best || (!best.fits && best.names < 2 && !wanted)) return withoutHeader(lines, separators);
  return { ...best, titles: lines.slice(0, best.headerLine - 1) };
}
