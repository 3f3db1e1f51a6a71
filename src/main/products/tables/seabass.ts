/** NASA's SeaBASS: a table whose header is a list of keys. Its times are UTC. */
import { FileError } from '../../../shared/model/errors';
import type { Series } from '../../../shared/model/products';
import type { ReadOptions } from '../../../shared/model/read-options';
import type { Container } from '../../containers/container';
import type { TextFile } from '../../containers/text-file';
import { firstLines } from '../../containers/text-layout';
import type { ProductReader } from '../reader';
import { parseMoment } from '../series/dates';
import { parseNumber } from '../series/numbers';
import { readTable } from './own-table';
import { Table } from './table';
import type { Stated } from './titles';

const DELIMITERS: Record<string, string> = { comma: ',', tab: '\t', space: ' ', semicolon: ';' };
/** Bounds this close are one station's. */
const STATION_DEG = 0.01;

function statedBy(keys: Map<string, string>): Stated {
  const numberOf = (key: string): number | undefined => parseNumber(keys.get(key));
  function station(first: string, second: string): number | undefined {
    const [from = Number.NaN, to = Number.NaN] = [first, second].map(numberOf);
    return Math.abs(from - to) <= STATION_DEG ? (from + to) / 2 : undefined;
  }
  const missing = ['missing', 'below_detection_limit', 'above_detection_limit'].flatMap(
    (key) => numberOf(key) ?? [],
  );
  const depthM = numberOf('measurement_depth');
  const isOneDay = (keys.get('end_date') ?? keys.get('start_date')) === keys.get('start_date');
  return {
    zone: 'UTC',
    lat: station('north_latitude', 'south_latitude'),
    lon: station('east_longitude', 'west_longitude'),
    depthM: depthM !== undefined && depthM >= 0 && !missing.includes(depthM) ? depthM : undefined,
    missing,
    dayMs: isOneDay ? parseMoment(keys.get('start_date') ?? '')?.dayMs : undefined,
    clockMs: parseMoment(keys.get('start_time') ?? '')?.clockMs,
  };
}

function read(container: Container, options: ReadOptions): Series {
  const { path } = container;
  const text = container.text as TextFile;
  const lines = firstLines(text);
  const end = lines.findIndex((line) => /^\W?\/end_header/i.test(line));
  if (end < 0) throw new FileError(path, 'its SeaBASS header has no /end_header');
  const keys = new Map(
    lines.slice(0, end).map((line) => {
      const [, key = '', value = ''] = /^\W?\/(\w+) *=([^[!"]*)/.exec(line) ?? [];
      return [
        key.toLowerCase(),
        value
          .split(',')
          .filter((cell) => cell.trim())
          .join()
          .trim(),
      ];
    }),
  );
  const listed = (key: string): string[] | undefined =>
    keys
      .get(key)
      ?.split(',')
      .map((cell) => cell.trim());
  const [headings, units] = [listed('fields'), listed('units')];
  if (!headings) throw new FileError(path, 'its SeaBASS header has no /fields');
  if (units && units.length !== headings.length)
    throw new FileError(
      path,
      `its SeaBASS header has ${units.length} units for ${headings.length} fields`,
    );
  const separator =
    DELIMITERS[keys.get('delimiter')?.toLowerCase() ?? ''] ??
    (lines[end + 1]?.includes(',') ? ',' : ' ');
  const layout = {
    separator,
    headerLine: lines.findIndex((line) => /^\W?\/fields/i.test(line)) + 1,
    headings,
    units: units?.map((unit) =>
      /^(none|unitless|yyyy|mo|dd|hh|mn|ss|ddd)$/i.test(unit) ? '' : unit,
    ),
    skipped: end + 1,
    titles: [],
  };
  return readTable(container, new Table(path, text, layout, options, statedBy(keys)), 'SeaBASS');
}

export const seabass: ProductReader = {
  recognises: ({ text }) => /^\W*\/begin_header/i.test(text?.head.slice(0, 100) ?? ''),
  read,
};
