/** The time of each record, from its date, its time of day and their zone. */
import { counted } from '../../../shared/model/format';
import { DAY_MS, MINUTE_MS } from '../../../shared/model/units';
import { isSpaced } from '../../containers/text-layout';
import type { TextRow } from '../../containers/text-table';
import { isSureFill } from '../plausible';
import { inHalfOfDay, type Moment, parseMoment, sinceMidnightMs } from '../series/dates';
import { isMissingMark, parseLooseNumber } from '../series/numbers';
import { gathering, numberIn } from './cells';
import { type DateSource, findDates, holdsDates, surest } from './date-columns';
import type { Column } from './headings';
import { isFlag, isOf, mentions, strangeWords } from './subjects';
import { type Collector, nameOf, type Table } from './table';
import { findClockCount } from './time-counts';
import { isZoneColumn, ZoneFinder, zoneInHeading } from './time-zone';

type Clock = DateSource;

const HALF_OF_DAY = /^[ap]\.? ?m\.?$/i;

function clockFromColumn(table: Table, column: Column): Clock {
  const isNumeric = table.sampleOf(column).some((cell) => /^\d+([.,]\d+)?Z?$/.test(cell));
  const count = isNumeric ? findClockCount(table, column) : undefined;
  table.claim(column, 'time of day', count?.readAs);
  return {
    columns: [column],
    momentOf(row) {
      const cell = row.cells[column.index];
      const value = parseLooseNumber(cell.replace(/Z$/, ''));
      if (isMissingMark(cell) || isSureFill(value ?? 0)) return undefined;
      const moment =
        count && value !== undefined ? { clockMs: count.decode(value) } : parseMoment(cell);
      if (moment?.clockMs !== undefined && moment.clockMs >= 0) return moment;
      throw table.cellError(
        row,
        column,
        `is not a time of day${count ? `, as ${count.readAs}` : ''}`,
      );
    },
  };
}

/** A part named by one letter, or "min", is so only beside the part before it. */
function partAfter(table: Table, name: 'minute' | 'second', before?: Column): Column | undefined {
  const parts = table.freeOf(name);
  const next = parts.find(({ index }) => before && index === before.index + 1);
  return (
    next ?? surest(parts.filter(({ name: [word] }) => word.length > 2 || /^(mn|ss)$/.test(word)))
  );
}

function clockFromParts(table: Table, hour: Column): Clock {
  const minute = partAfter(table, 'minute', hour);
  const isPacked = table.sampleOf(hour).some((cell) => /^\d{3}|:/.test(cell));
  if (!minute && isPacked) return clockFromColumn(table, hour);
  const second = minute && partAfter(table, 'second', minute);
  const columns = [hour, minute, second].filter((column) => column !== undefined);
  for (const [at, column] of columns.entries())
    table.claim(column, ['hour', 'minute', 'second'][at]);
  return {
    columns,
    momentOf(row) {
      const [hours, minutes = 0, seconds = 0] = columns.map((column) =>
        numberIn(table, row, column),
      );
      if (Number.isNaN(hours + minutes + seconds)) return undefined;
      const clockMs = sinceMidnightMs(hours, minutes, seconds);
      if (clockMs !== undefined) return { clockMs };
      throw table.cellError(
        row,
        hour,
        `gives ${hours}:${minutes}:${seconds}, which is no time of day`,
      );
    },
  };
}

function clockColumns(table: Table): Column[] {
  return table
    .freeOf('time')
    .filter((column) => !holdsDates(table, column) && table.sampleOf(column).length > 0);
}

function findClock(table: Table, dates: DateSource, chosen?: Column): Clock | undefined {
  const clocks = clockColumns(table);
  const datesZone = dates.columns.map(zoneInHeading).find(Boolean);
  const inSameZone = clocks.filter((column) => datesZone && zoneInHeading(column) === datesZone);
  const column = chosen ?? surest(inSameZone.length ? inSameZone : clocks);
  if (!column) {
    const hour = surest(table.freeOf('hour'));
    return hour && clockFromParts(table, hour);
  }
  const rivals = clocks.filter((other) => other !== column);
  if (!chosen)
    table.only(
      [column, ...rivals.filter((other) => zoneInHeading(other) === zoneInHeading(column))],
      'timeColumn',
      'the time of day',
    );
  if (!datesZone && rivals.some((other) => zoneInHeading(other) !== zoneInHeading(column))) {
    table.warnings.push(
      `The date names no zone, and is taken to go with "${column.heading}", not with "${rivals[0].heading}". Near midnight that decides the day.`,
    );
  }
  return clockFromColumn(table, column);
}

/** Spreadsheets and pandas write 00:00:00 after a date that has no time. */
function hasOwnClock(table: Table, { momentOf }: DateSource): boolean {
  for (const row of table.rows()) if (momentOf(row)?.clockMs) return true;
  return false;
}

/** A second time of day must be the first again, or the same moment by another zone's clock. */
function checkSpareClocks(table: Table, dates: DateSource): void {
  const isZoned = dates.columns.some(zoneInHeading) || dates.momentOf(table.sample[0])?.zone;
  for (const column of clockColumns(table)) {
    const differs = table.sample.some((row) => {
      const [own, spare] = [dates.momentOf(row), parseMoment(row.cells[column.index])];
      // A date without a time of day would be taken for midnight, whatever its zone.
      if (!own || (isZoned && own.clockMs !== undefined)) return false;
      return Math.abs((own.clockMs ?? 0) - (spare?.clockMs ?? Number.NaN)) >= MINUTE_MS;
    });
    if (differs)
      throw table.unheeded(
        column,
        `and "${dates.columns.at(-1)?.heading}" give different times of day`,
      );
  }
}

function findHalfOfDay(table: Table): Column | undefined {
  const column = table.free().find((one) => {
    const cells = table.sampleOf(one);
    const isNamed = /^(a\.?m\W*p\.?m|meridi[ae]m)\W*$/i.test(one.heading.replace('_', ''));
    return cells.length > 0 && (isNamed || cells.every((cell) => HALF_OF_DAY.test(cell)));
  });
  if (column) table.claim(column, 'AM or PM');
  return column;
}

/** Seconds may stand apart from a time that stops at minutes. */
function findSeconds(table: Table, timed: Column): Column | undefined {
  const stopsAtMinutes = table
    .sampleOf(timed)
    .every((cell) => /(?<![:\d])\d\d?:\d\d(?![:\d])|^\d{1,4}$/.test(cell));
  const column =
    stopsAtMinutes && isOf(timed, 'time') ? partAfter(table, 'second', timed) : undefined;
  if (!column) return undefined;
  if (table.sampleOf(column).some((cell) => !((parseLooseNumber(cell) ?? 60) < 60)))
    throw table.unheeded(
      column,
      'may be the seconds of the time, but has values that are not under 60',
    );
  table.claim(column, 'second');
  return column;
}

/** Before midnight is taken, no column may look like the time of day or be named as a part of it. */
function refuseStrayClocks(table: Table, dates: DateSource): void {
  const minutes = partAfter(table, 'minute');
  if (minutes?.name[0].startsWith('minute'))
    throw table.unheeded(minutes, 'may be part of the time, but there is no hour');
  const next = (dates.columns.at(-1)?.index ?? Number.NaN) + 1;
  const stray = table.columns.find((column) => {
    const role = table.readings.get(column)?.role;
    const cells = table.sampleOf(column);
    const isCandidate =
      role === undefined ||
      (role !== 'ignored' && column.index === next && isSpaced(table.layout.separator));
    const isNamed =
      role === undefined &&
      (mentions(column, 'time') || mentions(column, 'hour')) &&
      !isZoneColumn(column) &&
      !isFlag(column) &&
      !holdsDates(table, column);
    return (
      isCandidate &&
      cells.length > 0 &&
      (isNamed || cells.every((cell) => /^[012]?\d:[0-5]\d/.test(cell)))
    );
  });
  if (!stray) return;
  if (table.readings.has(stray))
    throw table.cellError(
      table.sample[0],
      stray,
      'looks like the time of day. Does a heading hold a space? Join its words, or use commas',
    );
  throw table.unheeded(
    stray,
    `may be the time of day, which --time-column "${nameOf(stray)}" confirms`,
  );
}

export function readTimes(table: Table): Collector<Float64Array> {
  const chosen = table.chosen('timeColumn');
  const dates = findDates(table, chosen);
  const chosenClock = chosen && !dates.columns.includes(chosen) ? chosen : undefined;
  const isComplete = !chosenClock && hasOwnClock(table, dates);
  const clock = isComplete ? undefined : findClock(table, dates, chosenClock);
  if (isComplete) checkSpareClocks(table, dates);
  const columns = [...dates.columns, ...(clock?.columns ?? [])];
  const timed = columns.at(-1);
  const [half, seconds] = [findHalfOfDay(table), timed && findSeconds(table, timed)];
  const first = table.sample.find(dates.momentOf);
  const firstMoments = first ? [dates.momentOf(first), clock?.momentOf(first)] : [];
  const zones = new ZoneFinder(
    table,
    columns,
    firstMoments.some((moment) => moment?.zone),
  );

  if (!isComplete && !clock) {
    if (!firstMoments[0]?.zone || firstMoments[0].clockMs === undefined)
      refuseStrayClocks(table, dates);
    if (firstMoments[0]?.clockMs === undefined && table.stated.clockMs === undefined)
      table.warnings.push(`No column is named as the time of day, so 00:00 is used.`);
  }
  for (const column of columns.filter((one) => isOf(one, 'time') && !zoneInHeading(one)))
    table.noteStrangeWords(column, strangeWords(column.words, 'time'));

  function clockOf(row: TextRow, { clockMs = table.stated.clockMs ?? 0 }: Moment): number {
    const shown = clockMs + (seconds ? 1000 * (numberIn(table, row, seconds) || 0) : 0);
    if (!half) return shown;
    const cell = row.cells[half.index];
    if (isMissingMark(cell)) return Number.NaN;
    const inHalf = /^[ap]/i.test(cell) && shown < DAY_MS ? inHalfOfDay(shown, cell) : undefined;
    if (inHalf === undefined) throw table.cellError(row, half, 'does not go with the time of day');
    return inHalf;
  }

  const unsure: number[] = [];
  const { take, finish } = gathering(Float64Array, (row) => {
    const date = dates.momentOf(row);
    const time = clock ? clock.momentOf(row) : date;
    if (!date || !time) return Number.NaN;
    const localMs = (date.dayMs as number) + clockOf(row, time);
    const timeMs = zones.zoneOf(row, time.zone ?? date.zone).toUtc(localMs);
    if (Number.isNaN(timeMs) && !Number.isNaN(localMs)) unsure.push(row.line);
    return timeMs;
  });
  return {
    take,
    finish() {
      const [zone, reading] = [zones.finish(), timed && table.readings.get(timed)];
      if (reading) reading.read_as = [reading.read_as, zone].filter(Boolean).join(', in ');
      if (unsure.length > 0) {
        table.warnings.push(
          `${counted(unsure.length, 'record')}, from line ${unsure[0]}, cannot be timed: the clocks of ${zone} skipped or repeated that hour.`,
        );
      }
      return finish();
    },
  };
}
