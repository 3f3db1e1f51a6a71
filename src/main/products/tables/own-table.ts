/** People's own tables, and ERDDAP's CSV, which is one with a row of units. */

import { FileError } from '../../../shared/model/errors';
import { counted } from '../../../shared/model/format';
import { lazy } from '../../../shared/model/lazy';
import type { Series } from '../../../shared/model/products';
import type { ReadOptions } from '../../../shared/model/read-options';
import type { Reading } from '../../../shared/model/reading';
import type { Container } from '../../containers/container';
import type { TextFile } from '../../containers/text-file';
import { findLayout } from '../../containers/text-layout';
import { SEPARATORS } from '../../containers/text-table';
import { byTimeAndPlace, findSurface } from '../in-situ/surface';
import type { ProductReader } from '../reader';
import { firstRecords, textSeries } from '../series/series';
import { gatheringTexts } from './cells';
import { readExtra } from './extras';
import type { Column } from './headings';
import { statedWithFooters } from './later-notes';
import { readPositions } from './positions';
import { readSamples } from './samples';
import { noSstWarning } from './sensors';
import { countSubjects } from './subjects';
import { nameOf, Table } from './table';
import { readTimes } from './times';

/** Columns of these roles are fields too, as they stand. */
const ALSO_FIELDS = /^(field|ignored|depth|QC of .*)$/;

/** Positions and temperatures never reach the thousands, so they show which mark is the decimal. */
function groupingMark(table: Table): string {
  const measured = [...table.readings].filter(([, { role }]) =>
    /^(SST|latitude|longitude)$/.test(role),
  );
  return measured.some(([column]) => table.sampleOf(column).some((cell) => cell.includes(',')))
    ? '.'
    : ',';
}

function findPlatform(table: Table): Column | undefined {
  const column = table.freeOf('platform').at(0) ?? table.freeOf('name').at(0);
  if (column) table.claim(column, 'platform');
  return column;
}

function readingOf(table: Table, { encoding }: TextFile, series: Series): Reading {
  const { separator, headerLine } = table.layout;
  return {
    encoding,
    separator: Object.entries(SEPARATORS).find(([, mark]) => mark === separator)?.[0] ?? separator,
    header_line: headerLine,
    columns: table.columns.map((column) => ({
      heading: nameOf(column),
      ...(table.readings.get(column) ?? { role: 'not used', read_as: '' }),
    })),
    records: firstRecords(series).map((record, at) => ({ line: table.sample[at].line, ...record })),
  };
}

/** Each step claims the columns that it understands, and refuses those that it should but cannot. */
export function readTable(container: Container, table: Table, product: string): Series {
  // Positions come first, because "min" after a latitude is no part of the time.
  const positionReader = readPositions(table);
  const timeReader = readTimes(table);
  const positions = lazy(positionReader.finish);
  const sampleReader = readSamples(
    table,
    () => positions().lat.find((deg) => !Number.isNaN(deg)) ?? 0,
  );
  if (!sampleReader) table.warnings.push(noSstWarning(table));
  const platform = findPlatform(table);
  const platformReader = platform && gatheringTexts(platform);
  const mark = groupingMark(table);
  const extraReaders = table.columns
    .filter((column) => ALSO_FIELDS.test(table.readings.get(column)?.role ?? 'field'))
    .map((column) => readExtra(table, column, mark));
  table.collect(
    [timeReader, positionReader, sampleReader ?? [], platformReader ?? [], extraReaders].flat(),
  );

  const [times, { lat, lon }, names] = [timeReader.finish(), positions(), platformReader?.finish()];
  const untimed = times.reduce((count, timeMs) => count + Number(Number.isNaN(timeMs)), 0);
  if (untimed > 0) table.assumptions.push(`There is no time in ${counted(untimed, 'record')}.`);
  const compareCasts = byTimeAndPlace(times, lat, lon, ...(names ? [names.codes] : []));
  const samples = sampleReader && {
    ...sampleReader.finish(),
    path: table.path,
    records: times.length,
    compareCasts,
  };
  const surface = samples && findSurface(samples, table.options);
  const extras = extraReaders.map((reader) => reader.finish());
  const series: Series = {
    ...textSeries(container, {
      product,
      times,
      lat,
      lon,
      fields: [...(surface?.fields ?? []), ...extras],
    }),
    platforms: names && lazy(() => Array.from(names.codes, (code) => names.texts[code])),
    rejection: surface?.rejection,
    assumptions: [...table.assumptions, ...(surface?.assumptions ?? [])],
    warnings: [...table.warnings, ...(surface?.warnings ?? [])],
  };
  return { ...series, reading: lazy(() => readingOf(table, container.text as TextFile, series)) };
}

function read(container: Container, options: ReadOptions): Series {
  const { path } = container;
  const text = container.text as TextFile;
  const chosen = [options.timeColumn, options.latColumn, options.lonColumn, options.sstColumn];
  const layout = findLayout(path, text, options, (cells) => countSubjects(cells, chosen));
  if (!layout) {
    throw new FileError(
      path,
      'this text is none of the formats that Swathscope reads, and its first 1,000 lines hold no header with rows of values under it',
    );
  }
  const isErddap = layout.units?.includes('degrees_north');
  const product = isErddap ? 'ERDDAP CSV' : 'Table';
  const table = new Table(path, text, layout, options);
  const series = readTable(container, table, product);
  const stated = statedWithFooters(table);
  if (!stated)
    return { ...series, warnings: [...new Set([...table.warnings, ...series.warnings])] };
  const again = new Table(path, text, layout, options, stated);
  again.assumptions.push('The notes under the table are heeded as its titles are.');
  return readTable(container, again, product);
}

export const ownTable: ProductReader = {
  recognises: (container) => container.text !== undefined,
  read,
};
