import { mode } from 'd3-array';
import { UnsupportedError } from '../../shared/model/errors';
import type { Dataset } from './container';
import { delimitedRows } from './text-table';

/**
 * The columns of a text file as they are written, for looking at. The body is the rows of the
 * commonest width; the first of them that holds no number names the columns.
 */
export function textDatasets(path: string, text: string): Dataset[] {
  const rows = delimitedRows(path, text).map(({ cells }) => cells);
  const width = mode(rows.map(({ length }) => length));
  const body = rows.filter(({ length }) => length === width);
  const headerAt = body.findIndex((cells) => cells.every((cell) => !/^[-+]?[\d.,]+$/.test(cell)));
  const records = body.slice(headerAt + 1);
  return Array.from(
    { length: width ?? 0 },
    (_, column): Dataset => ({
      name: body[headerAt]?.[column] || `column ${column + 1}`,
      shape: [records.length],
      type: 'other',
      attributes: {},
      read: () => {
        throw new UnsupportedError(path, 'a text column is not an array of numbers');
      },
      readText: () => records.map((cells) => cells[column]),
    }),
  );
}
