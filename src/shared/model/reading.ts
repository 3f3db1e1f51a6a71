/** How a table or an in situ file was read, for `info` and the window. */
import { formatNumber, formatPosition, formatTime } from './format';

export interface ColumnReading {
  heading: string;
  /** Such as "latitude", "field" or "not used". */
  role: string;
  /** How its cells were understood. */
  read_as: string;
}

export interface RecordReading {
  /** Of a table: the line that it stands on. */
  line?: number;
  time: string | null;
  lat: number | null;
  lon: number | null;
  sst: number | null;
  depth: number | null;
  /** Why it has no SST. */
  missing?: string;
}

export interface Reading {
  /** These three are of a table. A header line of 0 means that there is none. */
  encoding?: string;
  separator?: string;
  header_line?: number;
  columns: ColumnReading[];
  /** The first few. */
  records: RecordReading[];
}

export function describeLayout({ encoding, separator, header_line }: Reading): string {
  if (!separator) return 'Read by its attributes.';
  const header = header_line ? `header on line ${header_line}` : 'no header';
  return `Read as ${encoding}; separator: ${separator}; ${header}.`;
}

export function columnTable({ columns, separator }: Reading): string[][] {
  return [
    [separator ? 'Column' : 'Variable', 'Role', 'Read as'],
    ...columns.map(({ heading, role, read_as }) => [heading, role, read_as]),
  ];
}

export function recordTable({ records, separator }: Reading): string[][] {
  return [
    [separator ? 'Line' : 'Record', 'Time', 'Position', 'Depth (m)', 'SST (K)'],
    ...records.map(({ line, time, lat, lon, depth, sst, missing }, at) => [
      String(line ?? at),
      formatTime(time),
      formatPosition(lat, lon),
      formatNumber(depth),
      missing ?? formatNumber(sst, 2),
    ]),
  ];
}
