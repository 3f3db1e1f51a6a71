/** People's own tables, and ERDDAP's CSV, which is one with a row of units. */
import { median } from 'd3-array';
import { FileError } from '../../../shared/model/errors';
import { ownName } from '../../../shared/model/field-names';
import { formatCount } from '../../../shared/model/format';
import type { Field, Series } from '../../../shared/model/products';
import { offer, type ReadOptions } from '../../../shared/model/read-options';
import type { Container } from '../../containers/container';
import { delimitedRows, type TextRow } from '../../containers/text-table';
import { TO_KELVIN, temperatureScale } from '../packing';
import type { ProductReader } from '../reader';
import { isMissingMark, parseCoordinate, parseLooseNumber } from './numbers';
import { columnField, IN_SITU_SST, statedPosition, textSeries } from './series';
import { type Column, Table } from './table-columns';
import { readTableTimes } from './table-times';

/** Codes for "missing" that are no temperature or position in any unit. */
const MISSING_CODE = /^-?(9{3,}(\.[09]*)?|32767|32768|1e[+]?\d\d)$|^-99(\.[09]*)?$/i;
const SUMMARY = /^((grand |sub)?totals?|sum|summe|mean|average|median|min|max|count):?$/i;
const SEA_K = { min: 268, max: 323 };

type Scale = keyof typeof TO_KELVIN;

/** A row of another width has lost or gained a cell, and its values may be under the wrong headings. */
function checkWidths(table: Table): void {
  const width = table.columns.findLastIndex(({ heading }) => heading) + 1;
  const odd = table.rows.find(
    ({ cells }) => cells.length < width || cells.slice(table.columns.length).some(Boolean),
  );
  if (odd) {
    const hint =
      odd.cells.length > width
        ? 'Is a decimal comma also the separator?'
        : 'Is the file cut short?';
    throw new FileError(
      table.path,
      `line ${odd.line} has ${odd.cells.length} values under ${width} headings. ${hint}`,
    );
  }
  if (table.rows.length === 0) throw new FileError(table.path, 'it has a header but no data');
}

/** A spreadsheet's row of totals would become a record at a place that nobody measured. */
function dropSummaries(table: Table): string[] {
  const time = table.find('year') ?? table.find('dateTime');
  const isSummary = ({ cells }: TextRow): boolean =>
    time !== undefined &&
    !/\d/.test(cells[time.index] ?? '') &&
    cells.some((cell) => SUMMARY.test(cell));
  const notes = table.rows
    .filter(isSummary)
    .map(({ line }) => `Line ${line} is a summary, and is left out.`);
  table.rows = table.rows.filter((row) => !isSummary(row));
  return notes;
}

/** With spaces as separators, "2024-01-31 13:05" falls into two cells under one heading. */
function rejoinDateTimes(table: Table): void {
  const at = table.find('dateTime')?.index;
  if (at === undefined) return;
  for (const { cells } of table.rows) {
    if (cells.length === table.columns.length + 1 && /^\d\d?:\d\d/.test(cells[at + 1])) {
      cells.splice(at, 2, `${cells[at]} ${cells[at + 1]}`);
    }
  }
}

function readCoordinate(
  table: Table,
  column: Column,
  hemispheres: string,
  limit: number,
): number[] {
  const flipped = new RegExp(
    `(^|[^a-z]|deg|degrees?)(${hemispheres === 'NS' ? 's|south' : 'w|west'})$`,
    'i',
  ).test(column.units);
  return table.rows.map((row) => {
    const cell = row.cells[column.index];
    const value = parseCoordinate(cell, hemispheres);
    // -99 is a real longitude.
    if (isMissingMark(cell) || (MISSING_CODE.test(String(value)) && Math.abs(value ?? 0) > limit))
      return Number.NaN;
    if (value === undefined || Math.abs(value) > limit) {
      throw table.cellError(
        row,
        column,
        `is not a ${hemispheres === 'NS' ? 'latitude' : 'longitude'} in degrees`,
      );
    }
    return flipped && !/[a-z]/i.test(cell) ? -value : value;
  });
}

function readPositions(
  container: Container,
  table: Table,
): { lat: number[]; lon: number[]; used: Column[] } {
  const [lat, lon] = [table.find('lat'), table.find('lon')];
  if (lat && lon)
    return {
      lat: readCoordinate(table, lat, 'NS', 90),
      lon: readCoordinate(table, lon, 'EW', 360),
      used: [lat, lon],
    };
  const stated = statedPosition(container, table.options);
  if (stated)
    return { lat: table.rows.map(() => stated[0]), lon: table.rows.map(() => stated[1]), used: [] };
  throw new FileError(
    table.path,
    `no column is named as the ${lat ? 'longitude' : 'latitude'}; for a fixed station, give --position LAT,LON. ${offer(lat ? 'lonColumn' : 'latColumn', table.headings())}`,
  );
}

/** The stated scale must make the typical value a sea temperature; an unstated one must be the only one that does. */
function findScale(
  table: Table,
  column: Column,
  values: number[],
): { scale: Scale; assumption?: string } {
  const typical = median(values);
  const stated =
    (table.options.temperatureUnit as Scale | undefined) ?? temperatureScale(column.units);
  const fits = (scale: Scale): boolean =>
    typical === undefined ||
    (TO_KELVIN[scale](typical) >= SEA_K.min && TO_KELVIN[scale](typical) <= 310);
  if (stated && (fits(stated) || table.options.temperatureUnit)) return { scale: stated };
  // No sea is at 37 °C, so low values are Celsius; Fahrenheit is never guessed.
  const guess = stated ? undefined : (['C', 'K'] as Scale[]).find(fits);
  if (guess)
    return {
      scale: guess,
      assumption: `"${column.heading}" names no unit; by its values it is in ${guess === 'C' ? '°C' : 'kelvin'}.`,
    };
  throw new FileError(
    table.path,
    `the column "${column.heading}" is typically ${typical}, which is no sea temperature in ${stated ?? '°C or kelvin'}. ${offer('temperatureUnit', ['K', 'C', 'F'])}`,
  );
}

function readSst(
  table: Table,
  column: Column,
): { field: Field; assumptions: string[]; warnings: string[] } {
  const cellScales = new Set<string>();
  const values = table.rows.map((row) => {
    const [, number, units] = /^(.*?)\s*((?:°|deg ?)?[CKF])?$/s.exec(row.cells[column.index]) ?? [];
    if (isMissingMark(row.cells[column.index])) return Number.NaN;
    const value = parseLooseNumber(number);
    if (value === undefined) throw table.cellError(row, column, 'is not a temperature');
    if (units && cellScales.add(units.slice(-1)).size > 1)
      throw table.cellError(row, column, 'is in another unit than the rows above');
    return MISSING_CODE.test(String(value)) ? Number.NaN : value;
  });
  const { scale, assumption } = findScale(
    table,
    { ...column, units: [...cellScales][0] ?? column.units },
    values,
  );
  const kelvins = values.map(TO_KELVIN[scale]);
  const impossible = (kelvin: number): boolean => kelvin < SEA_K.min || kelvin > SEA_K.max;
  const dropped = table.rows.filter((_, at) => impossible(kelvins[at]));
  return {
    field: columnField(
      { ...IN_SITU_SST, nativeName: column.heading },
      kelvins.map((kelvin) => (impossible(kelvin) ? Number.NaN : kelvin)),
    ),
    assumptions: assumption ? [assumption] : [],
    warnings: dropped.length
      ? [
          `${formatCount(dropped.length)} SST values outside −5 to 50 °C are left out; the first is on line ${dropped[0].line}.`,
        ]
      : [],
  };
}

/** Any other column that holds only numbers, in its own units. */
function readExtra(rows: TextRow[], column: Column, groupingMark: string): Field | undefined {
  const values = rows.map(({ cells }) => {
    const cell = cells[column.index] ?? '';
    return isMissingMark(cell) || /^-9{3,}/.test(cell)
      ? Number.NaN
      : parseLooseNumber(cell, groupingMark);
  });
  if (!column.heading || values.includes(undefined) || values.every(Number.isNaN)) return undefined;
  return columnField(
    ownName({ name: column.heading, label: column.heading, units: column.units }),
    values as number[],
  );
}

function noSstWarning(table: Table): string {
  const likely = table.temperatureColumns().map(({ heading }) => heading);
  return `No column is named as the SST.${likely.length ? ` ${offer('sstColumn', likely)}.` : ''}`;
}

function read(container: Container, options: ReadOptions): Series {
  const table = new Table(
    container.path,
    delimitedRows(container.path, container.text?.whole() ?? ''),
    options,
  );
  const dropped = dropSummaries(table);
  rejoinDateTimes(table);

  checkWidths(table);
  const { times, ...time } = readTableTimes(table);
  const { lat, lon, ...position } = readPositions(container, table);
  const [sstColumn, platform] = [table.find('sst'), table.find('platform')];
  const sst = sstColumn && readSst(table, sstColumn);

  // Positions and temperatures never reach the thousands, so they show which mark is the decimal.
  const measured = sstColumn ? [...position.used, sstColumn] : position.used;
  const usesComma = table.rows.some(({ cells }) =>
    measured.some(({ index }) => cells[index].includes(',')),
  );
  const used = [...time.used, ...measured, platform];
  const extras = table.columns
    .filter((column) => !used.includes(column))
    .map((column) => readExtra(table.rows, column, usesComma ? '.' : ','));
  const isErddap = table.hasUnitsRow && position.used[0]?.units === 'degrees_north';
  return {
    ...textSeries(container, {
      product: isErddap ? 'ERDDAP CSV' : 'Table',
      times,
      lat,
      lon,
      platforms: platform && table.rows.map(({ cells }) => cells[platform.index]),
      fields: [sst?.field, ...extras],
    }),
    assumptions: [...dropped, ...time.assumptions, ...(sst?.assumptions ?? [])],
    warnings: sst?.warnings ?? [noSstWarning(table)],
  };
}

export const ownTable: ProductReader = {
  recognises: (container) => container.text !== undefined,
  read,
};
