/** ICARTT format 1001: one time column, and variables that each have a scale and a missing code. */
import { FileError } from '../../../shared/model/errors';
import { ownName } from '../../../shared/model/field-names';
import type { Series } from '../../../shared/model/products';
import type { ReadOptions } from '../../../shared/model/read-options';
import type { Container } from '../../containers/container';
import { splitLines } from '../../containers/text-file';
import type { ProductReader } from '../reader';
import { utcDay } from './dates';
import { parseNumber } from './numbers';
import { columnField, numbersIn, requireCells, textSeries } from './series';

/** Lines of the header, from 0. */
const LINE = { date: 6, variableCount: 9, scales: 10, missingCodes: 11, firstVariable: 12 };
/** The format has no standard names for navigation. */
const LATITUDE = /^(gps_?|g_?)?lat(itude)?(_?deg|_\w+)?$/i;
const LONGITUDE = /^(gps_?|g_?)?lon(g|gitude)?(_?deg|_\w+)?$/i;
const MIDDLE_TIME = /^(utc|time_?mid|mid_?(utc|time))$/i;

/** A spreadsheet pads every line with commas, to the length of the longest. */
function cellsOf(line = ''): string[] {
  const cells = line
    .trim()
    .split(line.includes(',') ? ',' : /\s+/)
    .map((cell) => cell.trim());
  return cells.slice(0, cells.findLastIndex(Boolean) + 1);
}

function read(container: Container, options: ReadOptions): Series {
  const { path } = container;
  const lines = splitLines((container.text?.whole() ?? '').trimStart());
  const numbersOn = (line: number): number[] =>
    cellsOf(lines[line]).map((cell) => parseNumber(cell) ?? Number.NaN);
  const [headerLines, format] = numbersOn(0);
  if (format !== 1001)
    throw new FileError(path, `this is ICARTT format ${format}; only 1001 is read`);

  const [count] = numbersOn(LINE.variableCount);
  const [scales, codes] = [numbersOn(LINE.scales), numbersOn(LINE.missingCodes)];
  const dayMs = utcDay(...(numbersOn(LINE.date) as [number, number, number]));
  const sound = [scales, codes].every(
    (list) => list.length === count && !list.includes(Number.NaN),
  );
  if (
    !sound ||
    dayMs === undefined ||
    !(LINE.firstVariable + count <= headerLines && headerLines <= lines.length)
  ) {
    throw new FileError(
      path,
      'its ICARTT header is cut short, or its date, scales or missing codes are not sound',
    );
  }
  const header = lines.slice(0, headerLines);
  const limitCodes = header.flatMap(
    (line) => parseNumber(/^[UL]LOD_FLAG:\s*([^\s,]+)/.exec(line)?.[1]) ?? [],
  );
  const rows = lines
    .map((line, at) => ({ line: at + 1, cells: cellsOf(line) }))
    .slice(headerLines)
    .filter(({ cells }) => cells.some(Boolean));
  requireCells(container, rows, count + 1);

  const variables = scales.map((scale, at) => {
    const [name, units = ''] = (lines[LINE.firstVariable + at] ?? '')
      .split(',')
      .map((cell) => cell.trim());
    const values = numbersIn(container, rows, at + 1, [codes[at], ...limitCodes, 'NaN']).map(
      (value) => value * scale,
    );
    return { name, units, values };
  });
  const find = (pattern: RegExp, chosen?: string): number[] | undefined =>
    variables.find(({ name }) =>
      chosen ? name.toLowerCase() === chosen.toLowerCase() : pattern.test(name),
    )?.values;
  const [lat, lon] = [find(LATITUDE, options.latColumn), find(LONGITUDE, options.lonColumn)];
  const nowhere = rows.map(() => Number.NaN);
  // Merges give the start of each interval first, and its middle in a later column.
  const seconds = find(MIDDLE_TIME) ?? numbersIn(container, rows, 0);
  return {
    ...textSeries(container, {
      product: 'ICARTT 1001',
      times: seconds.map((second) => dayMs + 1000 * second),
      lat: lat ?? nowhere,
      lon: lon ?? nowhere,
      fields: variables.map(({ name, units, values }) =>
        columnField(ownName({ name, label: name, units }), values),
      ),
    }),
    warnings:
      lat && lon
        ? []
        : [
            'No column is named as latitude and longitude. Name them with --lat-column and --lon-column.',
          ],
  };
}

export const icartt: ProductReader = {
  recognises: ({ text }) =>
    /^\s*\d+[, \t]+(1001|2110|2310)\s*(,.*)?[\r\n]/.test(text?.head.slice(0, 100) ?? ''),
  read,
};
