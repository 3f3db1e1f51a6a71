import { UnsupportedError } from '../../shared/model/errors';
import { lazy } from '../../shared/model/lazy';
import type { Dataset } from './container';
import type { TextFile } from './text-file';
import { findLayout } from './text-layout';
import { delimitedRows } from './text-table';

/** The columns of a text file as they are written, for looking at. Text that is no table is one column of lines. */
export function textDatasets(path: string, text: TextFile): Dataset[] {
  const layout = findLayout(path, text);

  function* records(): Generator<string[]> {
    if (!layout) for (const line of text.lines()) yield [line];
    else {
      for (const { cells } of delimitedRows(path, text.lines(), layout.separator, layout.skipped))
        yield cells;
    }
  }

  let count = 0;
  for (const _ of records()) count++;
  return (layout?.headings ?? ['lines']).map(
    (heading, column): Dataset => ({
      name: heading || `column ${column + 1}`,
      shape: [count],
      type: 'other',
      attributes: {},
      read: () => {
        throw new UnsupportedError(path, 'a text column is not an array of numbers');
      },
      readText: lazy(() => Array.from(records(), (cells) => cells[column] ?? '')),
    }),
  );
}
