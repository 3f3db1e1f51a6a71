/** Finds the header of someone's table, and which of its columns is which. */
import { FileError } from '../../../shared/model/errors';
import { offer, type ReadOptions } from '../../../shared/model/read-options';
import { isComment, type TextRow } from '../../containers/text-table';
import { temperatureScale } from '../packing';

export interface Column {
  index: number;
  /** As written. */
  heading: string;
  /** Lower case, without units or punctuation. */
  key: string;
  units: string;
}

/** For each role, the keys that stand for it, from the surest to the least sure. */
const ROLES = {
  lat: [/^(lat|latitude|latitud|breite|breitengrad)$/],
  lon: [/^(lon|long|lng|longitude|longitud|länge|längengrad)$/],
  sst: [
    /^(insitu|buoy)?(sst|seasurfacetemp(erature)?)$/,
    /^(wtmp|(sea)?watertemp(erature)?|seatemp(erature)?|wassertemperatur)$/,
    /^(temp|temperature|température|temperatur|temperatura|t)$/,
  ],
  dateTime: [
    /^(datetime|timestamp|dateandtime|isotime|obstime|observationtime)$/,
    /^(date|datum|fecha|yyyymmdd)$/,
    /^(time|zeit|utc|gmt)$/,
  ],
  clock: [/^(time|timeofday|zeit|uhrzeit|heure|hora|hhmm(ss)?|utc|gmt)$/],
  year: [/^(year|yyyy|yy|yr)$/],
  month: [/^(month|mon|mo)$/],
  day: [/^(day|dd|dy)$/],
  hour: [/^(hour|hh|hr)$/],
  minute: [/^(minute|min|mn)$/],
  second: [/^(second|sec|ss)$/],
  platform: [/^(platform|station|buoy|ship|wmo)(id|name|number)?$/, /^(id|callsign|name)$/],
};

export type Role = keyof typeof ROLES;

const ROLE_OPTIONS: Partial<Record<Role, keyof ReadOptions>> = {
  lat: 'latColumn',
  lon: 'lonColumn',
  sst: 'sstColumn',
  dateTime: 'timeColumn',
};

/** Units that people append to a name: "sst_degC", "lon W", "time UTC". */
const UNIT_SUFFIX =
  /[_ ,/-]+((?:deg(?:rees?)?[_ ]?|[°º])?(?:[ckfnsew]|north|south|east|west|celsius|kelvin)|deg(?:rees?)?|dd|[°º]|utc|gmt|z|local)$/i;
const MAX_TITLE_ROWS = 200;

function describeColumn(heading: string, index: number): Column {
  const bracketed = /[([{]([^)\]}]*)[)\]}]/.exec(heading);
  const bare = heading
    .replace(bracketed?.[0] ?? '', '')
    .replace(/^[#%]+/, '')
    .trim();
  const suffix = bracketed ? null : UNIT_SUFFIX.exec(bare);
  const key = bare
    .slice(0, suffix?.index)
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, '');
  return { index, heading, key, units: (bracketed?.[1] ?? suffix?.[1] ?? '').trim() };
}

function candidates(columns: Column[], role: Role, options: ReadOptions): Column[] {
  const option = ROLE_OPTIONS[role];
  const chosen = option && options[option]?.toLowerCase();
  if (chosen) return columns.filter(({ heading }) => heading.toLowerCase() === chosen);
  return (
    ROLES[role]
      .map((pattern) => columns.filter(({ key }) => pattern.test(key)))
      .find(({ length }) => length > 0) ?? []
  );
}

export class Table {
  readonly columns: Column[];
  rows: TextRow[];
  /** The header is followed by a row of units, as ERDDAP writes. */
  readonly hasUnitsRow: boolean;

  constructor(
    readonly path: string,
    all: TextRow[],
    readonly options: ReadOptions,
  ) {
    const knownRoles = ({ cells }: TextRow): number => {
      const columns = cells.map(describeColumn);
      return (Object.keys(ROLES) as Role[]).filter(
        (role) => role !== 'clock' && candidates(columns, role, options).length,
      ).length;
    };
    // A title may happen to use one of the words; the header uses the most.
    const scores = all.slice(0, MAX_TITLE_ROWS).map(knownRoles);
    const best = Math.max(0, ...scores);
    if (best < 2) {
      throw new FileError(
        path,
        'this text is none of the formats that Swathscope reads. A table needs a header that names its time, latitude and longitude',
      );
    }
    const at = scores.indexOf(best);
    const header = all[at].cells[0] === '#' ? all[at].cells.slice(1) : all[at].cells;
    const [next, ...rest] = all.slice(at + 1);
    this.hasUnitsRow =
      next?.cells.every((cell) => !/^[-+−]?[\d.,]+$|^\d+\D\d/.test(cell) || cell === '1') ?? false;
    this.columns = header.map(describeColumn).map((column) => ({
      ...column,
      units:
        (this.hasUnitsRow && next.cells[column.index]?.replace(/^[#([]+|[)\]]$/g, '')) ||
        column.units,
    }));
    // Joined files repeat their header.
    const repeats = [`${all[at].cells}`, this.hasUnitsRow && `${next.cells}`];
    this.rows = (this.hasUnitsRow || !next ? rest : [next, ...rest]).filter(
      (row) => !isComment(row) && !repeats.includes(`${row.cells}`),
    );
  }

  /** The one column with this role. Two that are equally likely are the user's to choose between. */
  find(role: Role): Column | undefined {
    const found = candidates(this.columns, role, this.options);
    const option = ROLE_OPTIONS[role];
    if (option && this.options[option] && found.length === 0) {
      throw new FileError(
        this.path,
        `it has no column "${this.options[option]}". ${offer(option, this.headings())}`,
      );
    }
    if (found.length < 2 || !option) return found.at(0);
    const headings = new Set(found.map(({ heading }) => heading));
    if (headings.size === 1)
      throw new FileError(this.path, `two columns are called "${found[0].heading}"; rename one`);
    throw new FileError(
      this.path,
      `several columns could be the ${role === 'dateTime' ? 'time' : role}. ${offer(option, [...headings])}`,
    );
  }

  headings(): string[] {
    return this.columns.map(({ heading }) => heading).filter(Boolean);
  }

  /** Columns that might hold the SST although none is named so. */
  temperatureColumns(): Column[] {
    return this.columns.filter(({ key, units }) => temperatureScale(units) || /sst|temp/.test(key));
  }

  cellError({ line, cells }: TextRow, column: Column, cause: string): FileError {
    return new FileError(
      this.path,
      `line ${line}: "${cells[column.index]}" in the column "${column.heading}" ${cause}`,
    );
  }
}
