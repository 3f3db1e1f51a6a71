/** A table's other columns, as fields in their own units. */
import { ownName } from '../../../shared/model/field-names';
import { formatNumber } from '../../../shared/model/format';
import type { Field } from '../../../shared/model/products';
import { dropFills } from '../plausible';
import { isMissingMark, parseLooseNumber } from '../series/numbers';
import { columnField } from '../series/series';
import { gathering } from './cells';
import type { Column } from './headings';
import type { Collector, Table } from './table';

/** Gives nothing for a column that holds any text. `groupingMark` parts thousands. */
export function readExtra(
  table: Table,
  column: Column,
  groupingMark: string,
): Collector<Field | undefined> {
  let textLine: number | undefined;
  const numbers = gathering(Float32Array, ({ cells, line }) => {
    const value = parseLooseNumber(cells[column.index], groupingMark);
    if (value === undefined && !isMissingMark(cells[column.index])) textLine = line;
    return value === undefined || table.stated.missing.includes(value) ? Number.NaN : value;
  });

  function note(role: string, readAs: string): undefined {
    if (!table.readings.has(column)) table.claim(column, role, readAs);
  }

  return {
    take(row) {
      if (textLine === undefined) numbers.take(row);
    },
    finish() {
      if (textLine !== undefined) return note('not used', `text, as on line ${textLine}`);
      if (!column.heading) return note('not used', 'no heading');
      const values = numbers.finish();
      const codes = dropFills(values).map((code) => formatNumber(code));
      if (values.every(Number.isNaN)) return note('not used', 'no values');
      note(
        'field',
        [column.units, codes.length && `${codes.join(', ')} as missing`].filter(Boolean).join('; '),
      );
      const { heading, units } = column;
      return columnField(ownName({ name: heading, label: heading, units }), values);
    },
  };
}
