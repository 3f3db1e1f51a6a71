/** A table whose columns are asked for by name: matchups for a fit, or inputs of a simulation. */
import { FileError } from '../../../shared/model/errors';
import type { ReadOptions } from '../../../shared/model/read-options';
import { openContainer } from '../../containers/open';
import { findLayout } from '../../containers/text-layout';
import type { TextRow } from '../../containers/text-table';
import {
  describeRescaling,
  fittingScale,
  isSureFill,
  isWithin,
  type Limits,
  mayBeFill,
} from '../plausible';
import { productBase } from '../reader';
import { isMissingMark, parseLooseNumber } from '../series/numbers';
import { factorOf, type Measure, SCALE_NAMES, TO_KELVIN, temperatureScale } from '../units';
import { type Column, describeColumn, unitOf } from './headings';
import { isFlag, mentions } from './subjects';
import { Table } from './table';

const TEMPERATURES = /_k$|^(bt|tb)\d|sst|^first_guess/;

/** The measure and the unit that each of our other names stands for. */
const UNITS: [RegExp, Measure, string][] = [
  [/_hpa$/, 'pressure', 'hPa'],
  [/_ms$|^wind_speed$/, 'speed', 'm/s'],
  [/_mm$|^tcwv$/, 'vapour', 'mm'],
  [/_km$/, 'length', 'km'],
  [/_deg$|zenith$|_angle$|^lat$|^lon$/, 'angle', 'degrees'],
];

const keyOf = (heading: string): string =>
  heading
    .slice(0, 200)
    .toLowerCase()
    .replace(/ ?[([].*|^# ?/g, '')
    .replace(/[ -]/g, '_');

/** "sst_k" is also "SST (°C)" or "sst_degC". */
function standsFor(column: Column, name: string): boolean {
  const stem = name.replace(/_(k|hpa|ms|mm|km|deg)$/, '');
  const key = keyOf(column.heading);
  const measure = UNITS.find(([pattern]) => pattern.test(name))?.[1];
  const parse = (units: string): unknown =>
    measure ? factorOf(measure, units) : temperatureScale(units);
  if (key === stem) return Boolean(parse(column.units));
  return key.startsWith(`${stem}_`) && Boolean(parse(key.slice(stem.length + 1)));
}

function columnsFor(columns: Column[], name: string): Column[] {
  const exact = columns.filter(({ heading }) => keyOf(heading) === name);
  return exact.length > 0 ? exact : columns.filter((column) => standsFor(column, name));
}

export class NumberTable {
  readonly path: string;
  private readonly rows: TextRow[] = [];

  private constructor(
    private readonly table: Table,
    readonly synthetic: boolean,
  ) {
    this.path = table.path;
    table.collect([{ take: (row) => void this.rows.push(row) }]);
    for (const flag of table
      .free()
      .filter((one) => isFlag(one) && (one.name.includes('qc') || mentions(one, 'temperature'))))
      table.warnings.push(`The flag "${flag.heading}" is not applied: every row is taken as good.`);
  }

  /** The header is the line that names `knownColumn`. */
  static async open(
    path: string,
    knownColumn: string,
    options: ReadOptions = {},
  ): Promise<NumberTable> {
    const container = await openContainer(path, options);
    try {
      const { text, format } = container;
      if (!text) throw new FileError(path, `this ${format} file is no table`);
      const isNamed = (cells: string[]): boolean =>
        columnsFor(
          cells.map((cell, at) => describeColumn(cell, at)),
          knownColumn,
        ).length > 0;
      const layout = findLayout(path, text, options, (cells) => 2 * Number(isNamed(cells)));
      const table = layout && new Table(path, text, layout, options);
      if (!table || columnsFor(table.columns, knownColumn).length === 0)
        throw new FileError(path, `it is no table with a column "${knownColumn}"`);
      table.warnings.push(...(container.warnings ?? []));
      return new NumberTable(table, productBase(container, '').synthetic);
    } finally {
      container.close();
    }
  }

  get length(): number {
    return this.rows.length;
  }

  /** Of the lines that were left out, and of the columns read so far. */
  get warnings(): string[] {
    const skipped = this.table.assumptions.filter((note) => !note.includes('is a comment'));
    return [...new Set([...skipped, ...this.table.warnings])];
  }

  has(name: string): boolean {
    return columnsFor(this.table.columns, name).length > 0;
  }

  private column(name: string): Column {
    const [column, other] = columnsFor(this.table.columns, name);
    if (!column) throw new FileError(this.path, `it has no column "${name}"`);
    if (other) throw new FileError(this.path, `two columns are called "${name}"`);
    return column;
  }

  texts(name: string): string[] {
    const { index } = this.column(name);
    return this.rows.map(({ cells }) => cells[index]);
  }

  /** From the unit that the heading names to the one that `name` stands for. */
  private converter(name: string, values: number[], limits: Limits): (value: number) => number {
    const column = this.column(name);
    const [, measure, wanted] = UNITS.find(([pattern]) => pattern.test(name)) ?? [];
    if (measure && wanted) {
      const factor = unitOf(column, (units) => factorOf(measure, units));
      if (column.units && factorOf(measure, column.units) === undefined)
        this.table.warnings.push(
          `The unit "${column.units}" of "${column.heading}" is not understood; it is read as ${wanted}.`,
        );
      return factor ? (value) => (value * factor) / (factorOf(measure, wanted) as number) : Number;
    }
    if (!TEMPERATURES.test(name)) return Number;
    const stated = unitOf(column, temperatureScale);
    const scale = fittingScale(values, limits, stated) ?? stated ?? 'K';
    if (scale !== (stated ?? 'K'))
      this.table.warnings.push(
        describeRescaling(column.heading, scale, stated && SCALE_NAMES[stated]),
      );
    return TO_KELVIN[scale];
  }

  /** NaN where missing, unless `required`. A number out of range is an error: its unit is wrong. */
  numbers(name: string, [min, max]: number[], required = false): number[] {
    const cells = this.texts(name);
    const written = cells.map((cell) => parseLooseNumber(cell) ?? Number.NaN);
    const isFill = (value: number): boolean =>
      isSureFill(value) ||
      value <= -999 ||
      this.table.stated.missing.includes(value) ||
      (mayBeFill(value) && !isWithin(value, [min, max]));
    const convert = this.converter(
      name,
      written.filter((value) => !isFill(value)),
      [min, max],
    );
    return written.map((value, row) => {
      if (!required && (isMissingMark(cells[row]) || isFill(value))) return Number.NaN;
      if (isWithin(convert(value), [min, max])) return convert(value);
      throw this.table.cellError(
        this.rows[row],
        this.column(name),
        `is not a number from ${min} to ${max}`,
      );
    });
  }
}
