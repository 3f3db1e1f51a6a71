/** The Global Drifter Program's six-hourly text, which has 13 columns and no header. */
import { FileError } from '../../../shared/model/errors';
import type { Series } from '../../../shared/model/products';
import { DAY_MS } from '../../../shared/model/units';
import type { Container } from '../../containers/container';
import { spaceSeparatedRows } from '../../containers/text-table';
import { plainSurface } from '../in-situ/surface';
import type { ProductReader } from '../reader';
import { utcDay } from './dates';
import { namedColumn, numbersIn, requireCells, textSeries } from './series';

const COLUMNS = 13;
const MISSING = [999.999];
const VELOCITIES = { ve: 'Eastward velocity', vn: 'Northward velocity', speed: 'Speed' };

/** Id, month, day with its fraction, year, and nine more numbers. */
const FIRST_LINE = /^\s*\d+\s+\d\d?\s+\d\d?\.\d+\s+(19|20)\d\d([ \t]+[-+.\dE]+){9}[ \t]*(\r|\n|$)/;
/** The program's directory lists each drifter's deployment and end. */
const DIRECTORY_LINE = /^\s*\d+\s+\d+\s+\d+\s+\S+\s+\d{4}\/\d\d\/\d\d \d\d:\d\d\s/;

function read(container: Container): Series {
  const { path } = container;
  const text = container.text?.whole() ?? '';
  if (DIRECTORY_LINE.test(text)) {
    throw new FileError(
      path,
      'this is the directory of drifters, which holds no measurements. Open their buoydata file',
    );
  }
  const rows = spaceSeparatedRows(text);
  requireCells(container, rows, COLUMNS);
  const column = (at: number): number[] => numbersIn(container, rows, at, MISSING);
  const [months, days, years] = [1, 2, 3].map(column);
  const times = rows.map(({ line }, at) => {
    const dayMs = utcDay(years[at], months[at], Math.floor(days[at]));
    if (dayMs === undefined) throw new FileError(path, `line ${line} has no valid date`);
    return dayMs + Math.round((days[at] % 1) * DAY_MS);
  });
  const { fields, warnings } = plainSurface(path, 'column 7', column(6));
  const series = textSeries(container, {
    product: 'Global Drifter Program',
    times,
    lat: column(4),
    lon: column(5),
    platforms: rows.map(({ cells }) => cells[0]),
    fields: [
      ...fields,
      ...Object.entries(VELOCITIES).map(([name, label], at) =>
        namedColumn(name, 'cm s⁻¹', column(7 + at), label),
      ),
    ],
  });
  return { ...series, warnings };
}

export const drifter: ProductReader = {
  recognises: ({ text }) =>
    [FIRST_LINE, DIRECTORY_LINE].some((pattern) => pattern.test(text?.head.slice(0, 400) ?? '')),
  read,
};
