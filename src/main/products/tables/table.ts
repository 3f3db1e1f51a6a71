/** A table's columns and records, and the account of what was made of each column. */

import { median } from 'd3-array';
import { FileError } from '../../../shared/model/errors';
import { counted } from '../../../shared/model/format';
import { offer, type ReadOptionName, type ReadOptions } from '../../../shared/model/read-options';
import type { ColumnReading } from '../../../shared/model/reading';
import type { TextFile } from '../../containers/text-file';
import {
  fitsUnder,
  hasCommentMark,
  isRule,
  isSpaced,
  isValue,
  type Layout,
  rejoinTimes,
} from '../../containers/text-layout';
import { delimitedRows, type TextRow, tentativeRows } from '../../containers/text-table';
import { isMissingMark } from '../series/numbers';
import { type Column, describeColumn } from './headings';
import { isOdv, withStationsRepeated } from './odv';
import { isOf, type SubjectName } from './subjects';
import { readTitles, type Stated } from './titles';

const SAMPLED_ROWS = 200;
const MOST_NOTES = 1000;
const LONGEST_QUOTE = 60;
const SUMMARY = /^((grand |sub)?totals?|sum|summe|mean|average|median|min|max|count|std):?$/i;

/** Takes each record in turn, so that the text is never held whole. */
export interface Collector<T> {
  take(row: TextRow): void;
  finish(): T;
}

function shortened(text: string): string {
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

type LeftOut = 'a summary' | 'a comment' | 'no record';

export class Table {
  readonly columns: Column[];
  /** The first records. */
  readonly sample: TextRow[] = [];
  readonly assumptions: string[] = [];
  readonly warnings: string[] = [];
  readonly readings = new Map<Column, Omit<ColumnReading, 'heading'>>();
  /** The first lines under the header that are no records, once those are read. */
  readonly notes: TextRow[] = [];
  lastRecordLine = 0;
  private readonly leftOut = new Map<LeftOut, { count: number; first: TextRow }>();
  /** The records start with a number or a date, and not with a name. */
  private readonly startsWithValue: boolean;
  /** How many numbers and dates a record usually holds. */
  private readonly usualValues: number;

  constructor(
    readonly path: string,
    private readonly text: TextFile,
    readonly layout: Layout,
    readonly options: ReadOptions,
    readonly stated: Stated = readTitles(layout.titles),
  ) {
    this.columns = layout.headings.map((heading, at) =>
      describeColumn(heading, at, layout.units?.[at]),
    );
    let [rows, balance] = [0, 0];
    const counts: number[] = [];
    for (const { cells } of this.allRows()) {
      if (!hasCommentMark(cells) && cells.some(isValue)) balance += isValue(cells[0]) ? 1 : -1;
      counts.push(cells.filter(isValue).length);
      if (++rows === SAMPLED_ROWS) break;
    }
    this.startsWithValue = balance > 0;
    this.usualValues = median(counts.filter(Boolean)) ?? 0;
    for (const row of this.rows()) if (this.sample.push(row) === SAMPLED_ROWS) break;
    if (this.sample.length === 0) throw new FileError(path, 'it has a header but no data');
    this.warnOfRecordsAbove();
    for (const heading of options.ignoreColumns?.split('|') ?? []) {
      for (const column of this.named(heading))
        this.claim(column, 'ignored', 'by --ignore-columns');
    }
  }

  private warnOfRecordsAbove(): void {
    const { titles, separator, headerLine } = this.layout;
    const records = tentativeRows(titles, separator).filter(
      ({ cells }) =>
        !hasCommentMark(cells) && cells.filter(isValue).length > Math.max(2, cells.length / 2),
    );
    if (records.length === 0) return;
    this.warnings.push(
      `Above the header on line ${headerLine}, ${counted(records.length, 'row')} of values, from line ${records[0].line}, may be another table, which is not read. --header-line chooses another header.`,
    );
  }

  private allRows(): Generator<TextRow> {
    const { path, text, layout } = this;
    const rows = delimitedRows(path, text.lines(), layout.separator, layout.skipped);
    return isOdv(layout.headings) ? withStationsRepeated(rows) : rows;
  }

  private whyNoRecord(cells: string[]): LeftOut | undefined {
    const { headings } = this.layout;
    if (isValue(cells[0]) && (cells.length > 1 || !/[a-z]{3,} [a-z]{2}/i.test(cells[0])))
      return undefined;
    const fits = fitsUnder(headings, cells);
    // Among names, "#12" is a name.
    if (hasCommentMark(cells) && (this.startsWithValue || !fits || /^. /.test(cells[0])))
      return 'a comment';
    const isDated = cells.some((cell) => /\d[-/:]\d/.test(cell));
    if (!isDated && cells.some((cell) => SUMMARY.test(cell))) return 'a summary';
    if (!cells.some(isValue)) return fits && cells.every(isMissingMark) ? undefined : 'no record';
    const words = cells.filter((cell) => !isValue(cell) && !isMissingMark(cell)).length;
    const isSentence =
      cells.filter(isValue).length < this.usualValues / 2 &&
      words > cells.length - this.usualValues + 1;
    if (isSentence && !isDated) return 'no record';
    const isSparse = !fits || cells.filter(Boolean).length <= headings.length / 2;
    const isProse = this.startsWithValue
      ? !isMissingMark(cells[0])
      : cells.every((cell) => !isValue(cell) || /\d [a-z]{4}/i.test(cell));
    return isSparse && isProse ? 'no record' : undefined;
  }

  /** A row of another width has lost or gained a cell, and its values may be under the wrong headings. */
  private widthError({ line, cells }: TextRow): FileError {
    const { headings, separator } = this.layout;
    const hasCommas = separator === ',' && cells.length > headings.length;
    const hints = [
      hasCommas && ' Is a decimal comma also the separator?',
      isSpaced(separator) && ' Between spaces, a cell cannot be empty or hold a space.',
      cells.length < headings.length && ' Is the file cut short?',
    ];
    return new FileError(
      this.path,
      `line ${line} has ${counted(cells.length, 'value')} under ${headings.length} headings.${hints.find(Boolean) || ''}`,
    );
  }

  /** Every record, from the start. Joined files repeat their titles and header. */
  *rows(): Generator<TextRow> {
    const { headings, units, titles, separator } = this.layout;
    const bare = (cells: string[]): string => cells.join('').replace(/[\s#",;|]/g, '');
    const repeats = new Set([headings, units ?? [], ...titles.map((title) => [title])].map(bare));
    let otherHeader: TextRow | undefined;
    this.leftOut.clear();
    this.notes.length = 0;
    for (const row of this.allRows()) {
      const { cells, line } = row;
      if (isSpaced(separator)) rejoinTimes(cells, headings.length);
      const cause = this.whyNoRecord(cells);
      if (isRule(cells) || (cause && repeats.has(bare(cells)))) continue;
      if (cause) {
        if (cause === 'no record' && cells.filter(Boolean).length >= headings.length)
          otherHeader ??= row;
        const { count = 0, first = row } = this.leftOut.get(cause) ?? {};
        this.leftOut.set(cause, { count: count + 1, first });
        if (cause !== 'a summary' && this.notes.length < MOST_NOTES) this.notes.push(row);
        continue;
      }
      if (otherHeader) {
        throw new FileError(
          this.path,
          `line ${otherHeader.line} holds no value and is not the header above, so line ${line} may belong to another table. Give each table a file of its own`,
        );
      }
      if (!fitsUnder(headings, cells)) throw this.widthError(row);
      while (cells.length < headings.length) cells.push('');
      this.lastRecordLine = line;
      yield row;
    }
  }

  /** One pass for all of them. */
  collect(collectors: Pick<Collector<unknown>, 'take'>[]): void {
    for (const row of this.rows()) for (const collector of collectors) collector.take(row);
    for (const [cause, { count, first }] of this.leftOut) {
      const more = count > 1 ? `, like ${counted(count - 1, 'other line')}` : '';
      const text = shortened(first.cells.filter(Boolean).join(' '));
      this.assumptions.push(`Line ${first.line} ("${text}") is ${cause}, and is left out${more}.`);
    }
  }

  /** Its cells among the first records, without the missing ones. */
  sampleOf({ index }: Column): string[] {
    return this.sample.map(({ cells }) => cells[index]).filter((cell) => !isMissingMark(cell));
  }

  claim(column: Column, role: string, readAs = ''): void {
    this.readings.set(column, { role, read_as: readAs });
  }

  /** Those that have no role yet. */
  free(): Column[] {
    return this.columns.filter((column) => !this.readings.has(column));
  }

  freeOf(subject: SubjectName): Column[] {
    return this.free().filter((column) => isOf(column, subject));
  }

  private named(heading: string): Column[] {
    const wanted = heading.normalize('NFKC').trim().toLowerCase();
    return this.columns.filter((column) => nameOf(column).toLowerCase() === wanted);
  }

  /** The column that an option names. */
  chosen(option: ReadOptionName): Column | undefined {
    const heading = this.options[option];
    if (heading === undefined || heading === 'none') return undefined;
    const found = this.named(heading);
    if (found.length > 0) return this.only(found, option, `"${heading}"`);
    throw new FileError(this.path, `it has no column "${heading}". ${this.offerAll(option)}`);
  }

  /** Two columns that are equally likely are the user's to choose between. */
  only(found: Column[], option: ReadOptionName, what: string): Column | undefined {
    if (found.length < 2) return found.at(0);
    const headings = [...new Set(found.map(nameOf))];
    if (headings.length === 1)
      throw new FileError(this.path, `two columns are called "${headings[0]}"; rename one`);
    throw new FileError(this.path, `several columns could be ${what}. ${offer(option, headings)}`);
  }

  offerAll(option: ReadOptionName, columns = this.columns): string {
    return offer(
      option,
      columns.slice(0, 30).map((column) => shortened(nameOf(column))),
    );
  }

  cellError({ line, cells }: TextRow, column: Column, cause: string): FileError {
    return new FileError(
      this.path,
      `line ${line}: "${shortened(cells[column.index])}" in the column "${nameOf(column)}" ${cause}`,
    );
  }

  columnError(column: Column, cause: string): FileError {
    return new FileError(this.path, `the column "${nameOf(column)}" ${cause}`);
  }

  /** For a column that would change a time, a position or a temperature if we knew how. */
  unheeded(column: Column, cause: string): FileError {
    return this.columnError(
      column,
      `${cause}. If it changes nothing, it can be set aside. ${offer('ignoreColumns', [[this.options.ignoreColumns, nameOf(column)].filter(Boolean).join('|')])}`,
    );
  }

  noteStrangeWords(column: Column, words: string[]): void {
    if (words.length > 0)
      this.assumptions.push(
        `In the heading "${column.text}", "${words.join(' ')}" is not understood, and is taken to change nothing.`,
      );
  }
}

/** What messages and options call a column. */
export function nameOf({ heading, index }: Column): string {
  return heading || `column ${index + 1}`;
}
