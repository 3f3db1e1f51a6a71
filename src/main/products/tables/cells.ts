/** Columns gathered record by record, compactly. */
import type { TextRow } from '../../containers/text-table';
import { isMissingMark, parseLooseNumber } from '../series/numbers';
import type { Column } from './headings';
import type { Collector, Table } from './table';

type Numbers = Float32Array | Float64Array | Uint32Array;

const FIRST_LENGTH = 256;

export function gathering<T extends Numbers>(
  Type: new (length: number) => T,
  numberOf: (row: TextRow) => number,
): Collector<T> {
  let [values, count] = [new Type(FIRST_LENGTH), 0];
  return {
    take(row) {
      if (count === values.length) {
        const longer = new Type(Math.ceil(1.5 * count));
        longer.set(values);
        values = longer;
      }
      values[count++] = numberOf(row);
    },
    finish: () => values.subarray(0, count) as T,
  };
}

export interface Texts {
  texts: string[];
  codes: Uint32Array;
}

/** Each distinct text is held once. */
export function gatheringTexts(
  { index }: Column,
  tidy = (cell: string): string => cell,
): Collector<Texts> {
  const known = new Map<string, number>();
  const { take, finish } = gathering(Uint32Array, ({ cells }) => {
    const code = known.get(cells[index]);
    if (code !== undefined) return code;
    // A copy, because a part of a string keeps the whole in memory.
    known.set(Buffer.from(cells[index]).toString(), known.size);
    return known.size - 1;
  });
  return { take, finish: () => ({ texts: [...known.keys()].map(tidy), codes: finish() }) };
}

/** NaN where it is missing. Anything else that is no number is an error. */
export function numberIn(table: Table, row: TextRow, column: Column, what = 'a number'): number {
  const cell = row.cells[column.index];
  const value = parseLooseNumber(cell);
  if (value !== undefined) return table.stated.missing.includes(value) ? Number.NaN : value;
  if (isMissingMark(cell)) return Number.NaN;
  throw table.cellError(row, column, `is not ${what}`);
}
