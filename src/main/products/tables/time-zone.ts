/** The zone of a table's times. A cell's own comes first, then a column's, a heading's, the user's and a title's. */
import { FileError } from '../../../shared/model/errors';
import { HOUR_MS } from '../../../shared/model/units';
import type { TextRow } from '../../containers/text-table';
import { isMissingMark, parseLooseNumber } from '../series/numbers';
import { fixedZone, isZoneWord, parseZone, UTC, type Zone, zoneRemedy } from '../series/zones';
import { factorOf } from '../units';
import { anyOf, type Column, hasWord, unitOf } from './headings';
import { LOCAL, type SubjectName, strangeWords } from './subjects';
import type { Table } from './table';

const ZONE_WORDS = anyOf('zone tz zeitzone fuseau');
const OF_ZONE = anyOf(
  'time zone tz zeitzone fuseau utc gmt offset cd code name id from to h hr hours min minutes s seconds',
);
const PARTS_OF_TIME: SubjectName[] = [
  'time',
  'year',
  'month',
  'day',
  'dayOfYear',
  'hour',
  'minute',
  'second',
];
const NOT_OF_TIMES = /^\d+[A-Z]?$/;

/** As written, which may be "local" or a word that is not understood. */
export function zoneInHeading(column: Column): string | undefined {
  const named = [...new Set(column.words.filter(isZoneWord))];
  if (column.zone || named.length > 0) return column.zone ?? named.join(' or ').toUpperCase();
  if (hasWord(column, LOCAL)) return 'local';
  // In "Time (Sydney)" the last word can hardly be anything else.
  const strange = PARTS_OF_TIME.reduce((words, part) => strangeWords(words, part), column.words);
  const asides = strange.filter(
    (word) => !column.name.includes(word) || /^[a-z]{1,3}[sde]t$/.test(word),
  );
  return (
    asides
      .filter(
        (word) =>
          !/^(start|end|mid|middle|first|last|text|string|ts|none|unitless|integer|number|count|dimensionless|ddd|fraction(al)?|\d+)$/.test(
            word,
          ),
      )
      .join(' ') || undefined
  );
}

/** A ship's zone description is what is added to its clock to get UTC. */
const isZoneDescription = ({ name }: Column): boolean =>
  /^(zd|zone desc(ription)?)$/.test(name.join(' '));

export function isZoneColumn(column: Column): boolean {
  if (isZoneDescription(column)) return true;
  const isNamed = hasWord(column, ZONE_WORDS) || column.name.includes('offset');
  return isNamed && column.name.every((word) => OF_ZONE.test(word));
}

function usersZone({ path, options: { timeZone } }: Table): Zone | undefined {
  const zone = timeZone === undefined ? undefined : parseZone(timeZone);
  if (zone || timeZone === undefined) return zone;
  throw new FileError(
    path,
    `--time-zone ${timeZone} is not one known zone. Give an offset such as UTC-08:00, or a region such as America/Los_Angeles`,
  );
}

function askForZone(named: string): string {
  const cause =
    named === 'local'
      ? 'is in local time, and does not say of which zone'
      : `has "${named}", which is not one known time zone`;
  return `${cause}. ${zoneRemedy(named)}`;
}

export class ZoneFinder {
  private readonly given?: Zone;
  private readonly column?: Column;
  private readonly parsed = new Map<string, Zone>();
  private readonly used = new Set<Zone>();
  private usual?: Zone;

  /** `columns` are those that the time is read from. */
  constructor(
    private readonly table: Table,
    private readonly columns: Column[],
    hasOwnZones: boolean,
  ) {
    this.given = usersZone(table);
    const candidates = table.free().filter(isZoneColumn);
    const isSettled = hasOwnZones || columns.some((one) => parseZone(zoneInHeading(one) ?? ''));
    if (isSettled) {
      for (const column of candidates)
        table.claim(column, 'field', 'not applied: the times name their zone');
      return;
    }
    if (candidates.length > 1)
      throw table.unheeded(
        candidates[1],
        `and "${candidates[0].heading}" may both be the time zone`,
      );
    this.column = candidates.at(0);
    if (!this.column) return;
    const isVague = this.column.name.every((word) => word === 'zone' || word === 'offset');
    if (
      isVague &&
      !table
        .sampleOf(this.column)
        .every((cell) => !NOT_OF_TIMES.test(cell) && this.zoneInColumn(cell))
    )
      throw table.unheeded(
        this.column,
        'may be the zone of the times, but does not hold only zones such as UTC-8 or PST',
      );
    table.claim(this.column, 'time zone');
  }

  private zoneInColumn(cell: string): Zone | undefined {
    const unitMs = this.column && unitOf(this.column, (units) => factorOf('duration', units));
    const count = parseLooseNumber(cell);
    if (this.column && isZoneDescription(this.column))
      return count === undefined ? undefined : fixedZone(-count);
    return unitMs && count !== undefined ? fixedZone((count * unitMs) / HOUR_MS) : parseZone(cell);
  }

  /** An abbreviation yields to the user's word. */
  private orGiven(zone?: Zone): Zone | undefined {
    return zone && !zone.isAbbreviated ? zone : (this.given ?? zone);
  }

  private findUsual(): Zone {
    const { table, columns, given } = this;
    const labelled = columns.filter(zoneInHeading);
    const zones = labelled.map((column) => {
      const named = zoneInHeading(column) as string;
      const zone = this.orGiven(
        parseZone(named) ??
          (named === 'local'
            ? parseZone(table.stated.zone?.replace(/^(UTC|GMT)$/, '') ?? '')
            : undefined),
      );
      if (zone) return zone;
      throw table.columnError(column, askForZone(named));
    });
    const odd = zones.findIndex(({ name }) => name !== zones[0].name);
    if (odd >= 0)
      throw table.columnError(
        labelled[0],
        `is in ${zones[0].name}, but "${labelled[odd].heading}" is in ${zones[odd].name}, so they do not make one time`,
      );
    const zone = zones.at(0) ?? given;
    if (zone) return zone;
    const { zone: titled } = table.stated;
    if (titled === undefined) {
      table.assumptions.push(
        `${columns.map(({ heading }) => `"${heading}"`).join(', ')}: no time zone is named, so UTC is taken. --time-zone sets another.`,
      );
      return UTC;
    }
    const ofTitle = parseZone(titled);
    if (ofTitle) return ofTitle;
    throw new FileError(
      table.path,
      `by the lines around it, the table ${askForZone(titled.toLowerCase() === 'local' ? 'local' : titled)}`,
    );
  }

  /** `written` follows the time in its cell. */
  zoneOf(row: TextRow, written?: string): Zone {
    const cell = this.column && row.cells[this.column.index];
    const text = written ?? (cell === undefined || isMissingMark(cell) ? undefined : cell);
    if (text === undefined) {
      if (this.column && !this.given) throw this.table.cellError(row, this.column, askForZone(''));
      this.usual ??= this.findUsual();
      return this.usual;
    }
    const known = this.parsed.get(text);
    if (known) return known;
    const zone = this.orGiven(written ? parseZone(text) : this.zoneInColumn(text));
    const source = (!written && this.column) || (this.columns.at(-1) as Column);
    if (!zone) throw this.table.cellError(row, source, askForZone(text));
    this.parsed.set(text, zone);
    this.used.add(zone);
    return zone;
  }

  /** Notes what was assumed, and returns the zones' names. */
  finish(): string {
    const { table, given, usual } = this;
    const zones = usual ? [...this.used, usual] : [...this.used];
    const names = [...new Set(zones.map(({ name }) => name))].slice(0, 4).join(', ');
    for (const { name } of zones.filter((zone) => zone.isAbbreviated && zone !== given))
      table.assumptions.push(`The time zone is taken to be ${name}. --time-zone sets another.`);
    if (given && !zones.some(({ name }) => name === given.name))
      table.warnings.push(
        `--time-zone is not applied, because the table's times say that they are in ${names}.`,
      );
    return names;
  }
}
