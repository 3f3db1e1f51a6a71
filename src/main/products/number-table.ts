/** A table whose columns are asked for by name: matchups for a fit, or inputs of a simulation. */
import { FileError } from '../../shared/model/errors';
import { openContainer } from '../containers/open';
import { delimitedRows, isComment, type TextRow } from '../containers/text-table';
import { productBase } from './reader';
import { isMissingMark, parseLooseNumber } from './series/numbers';

const keyOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/\s*[([].*|^#\s*/g, '')
    .replace(/[ -]/g, '_');

export class NumberTable {
  private constructor(
    readonly path: string,
    readonly synthetic: boolean,
    private readonly keys: string[],
    private readonly rows: TextRow[],
  ) {}

  /** The header is the first row that names `knownColumn`. */
  static async open(path: string, knownColumn: string): Promise<NumberTable> {
    const container = await openContainer(path);
    const all = delimitedRows(path, container.text?.whole() ?? '');
    container.close();
    const at = all.findIndex(
      ({ cells }) => cells.length > 1 && cells.map(keyOf).includes(knownColumn),
    );
    if (at < 0) throw new FileError(path, `it is no table with a column "${knownColumn}"`);
    const keys = all[at].cells.map(keyOf);
    const body = all
      .slice(at + 1)
      .filter((row) => !isComment(row) && `${row.cells}` !== `${all[at].cells}`);
    const hasUnits = body[0]?.cells.every((cell) => parseLooseNumber(cell) === undefined);
    const rows = body.slice(hasUnits ? 1 : 0);
    const width = keys.findLastIndex(Boolean) + 1;
    const odd = rows.find(
      ({ cells }) => cells.length < width || cells.slice(keys.length).some(Boolean),
    );
    if (odd)
      throw new FileError(
        path,
        `line ${odd.line} has ${odd.cells.length} values under ${width} headings`,
      );
    if (rows.length === 0) throw new FileError(path, 'it has a header but no data');
    return new NumberTable(path, productBase(container, '').synthetic, keys, rows);
  }

  get length(): number {
    return this.rows.length;
  }

  has(name: string): boolean {
    return this.keys.includes(name);
  }

  texts(name: string): string[] {
    const at = this.keys.indexOf(name);
    if (at < 0) throw new FileError(this.path, `it has no column "${name}"`);
    if (at !== this.keys.lastIndexOf(name))
      throw new FileError(this.path, `two columns are called "${name}"`);
    return this.rows.map(({ cells }) => cells[at]);
  }

  /** NaN where missing, unless `required`. A number out of range is an error: its unit is wrong. */
  numbers(name: string, [min, max]: number[], required = false): number[] {
    return this.texts(name).map((cell, row) => {
      const value = parseLooseNumber(cell) ?? Number.NaN;
      if (!required && (isMissingMark(cell) || value <= -999)) return Number.NaN;
      if (value >= min && value <= max) return value;
      throw new FileError(
        this.path,
        `line ${this.rows[row].line}: "${cell}" in the column "${name}" is not a number from ${min} to ${max}`,
      );
    });
  }
}
