/** The National Data Buoy Center's text files: real-time, historical and drifting. */
import { FileError } from '../../../shared/model/errors';
import type { Series } from '../../../shared/model/products';
import type { ReadOptions } from '../../../shared/model/read-options';
import type { Container } from '../../containers/container';
import { spaceSeparatedRows } from '../../containers/text-table';
import { plainSurface } from '../in-situ/surface';
import type { ProductReader } from '../reader';
import { sinceMidnightMs, utcDay } from './dates';
import {
  columnField,
  namedColumn,
  numbersIn,
  requireCells,
  statedPosition,
  textSeries,
} from './series';

/** Historical files mark gaps with nines, but 99 is a real direction and 999 a real pressure. */
const MISSING_CODES: [RegExp, number[]][] = [
  [/^(WDIR|WD|MWD)$/, [999]],
  [/^(PRES|BAR)$/, [9999]],
  [/^(ATMP|WTMP|DEWP)$/, [99, 999]],
  [/^(WSPD|GST|WVHT|DPD|APD|VIS|TIDE|PTDY)$/, [99]],
];
/** "MM" is the month and "mm" the minute. */
const PLACE_AND_TIME = /^(YY|YYYY|MM|DD|hh|mm|hhmm|LAT|LON)$/;
const HEADER = /^\s*#?YY(YY)?\s+MM\s+DD\s+hh.*\b(WTMP|WSPD|WVHT|WDIR|ATMP)\b/;
const AIR_TEMPERATURES = /^(ATMP|DEWP)$/;

function read(container: Container, options: ReadOptions): Series {
  const all = spaceSeparatedRows(container.text?.whole() ?? '');
  const names = all[0].cells.map((name) => name.replace('#', ''));
  const units = all[1]?.cells[0].startsWith('#') ? all[1].cells : [];
  const rows = all.slice(1).filter(({ cells }) => !cells[0].startsWith('#'));
  requireCells(container, rows, names.length);

  function column(name: string): number[] | undefined {
    if (!names.includes(name)) return undefined;
    const codes = MISSING_CODES.find(([pattern]) => pattern.test(name))?.[1] ?? [];
    return numbersIn(container, rows, names.indexOf(name), ['MM', ...codes]);
  }

  const [years, months, days] = [0, 1, 2].map((at) => numbersIn(container, rows, at));
  const [hours, minutes, clocks] = ['hh', 'mm', 'hhmm'].map(column);
  const times = rows.map(({ line }, at) => {
    const dayMs = utcDay(years[at], months[at], days[at]);
    const clockMs = clocks
      ? sinceMidnightMs(Math.floor(clocks[at] / 100), clocks[at] % 100)
      : sinceMidnightMs(hours?.[at] ?? 0, minutes?.[at]);
    if (dayMs === undefined || clockMs === undefined)
      throw new FileError(container.path, `line ${line} has no valid date and time`);
    return dayMs + clockMs;
  });

  const celsius = column('WTMP');
  const surface = celsius && plainSurface(container.path, 'WTMP', celsius);
  const fields = names
    .filter((name) => !PLACE_AND_TIME.test(name))
    .map((name) => {
      const values = column(name) ?? [];
      if (name === 'WTMP') return surface?.fields[0];
      if (name === 'WSPD') return columnField('wind_speed', values);
      return namedColumn(
        name,
        AIR_TEMPERATURES.test(name) ? 'degC' : (units[names.indexOf(name)] ?? ''),
        values,
      );
    });
  const stated = statedPosition(container.path, options);
  const [lat, lon] = ['LAT', 'LON'].map(
    (name, at) => column(name) ?? rows.map(() => stated?.[at] ?? Number.NaN),
  );
  return {
    ...textSeries(container, { product: 'NDBC buoy', times, lat, lon, fields }),
    warnings: [
      ...(surface?.warnings ?? []),
      ...(stated || names.includes('LAT')
        ? []
        : ["An NDBC station's file has no position. Give it with --position LAT,LON."]),
    ],
  };
}

export const ndbc: ProductReader = {
  recognises: ({ text }) => HEADER.test(text?.head.slice(0, 300) ?? ''),
  read,
};
