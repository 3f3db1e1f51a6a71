import { ascending } from 'd3-array';
import { type ReactElement, type ReactNode, useEffect, useRef, useState } from 'react';
import { Scrolling } from './Scrolling';

export interface Column<Row> {
  name: string;
  /** What it sorts by, and shows unless it has `show`. */
  value(row: Row): string | number | null | undefined;
  show?(row: Row): ReactNode;
  text?: boolean;
}

interface Props<Row> {
  label: string;
  columns: Column<Row>[];
  rows: Row[];
  keyOf(row: Row): string;
  isSelected(row: Row): boolean;
  onSelect(row: Row): void;
}

/** More rows than this are added on request, as a page of thousands is slow. */
const PAGE = 200;

/** The first cell of each row is a button, so that the keyboard reaches it. Missing values sort last. */
export function SortableTable<Row>({
  label,
  columns,
  rows,
  keyOf,
  isSelected,
  onSelect,
}: Props<Row>): ReactElement {
  const [order, setOrder] = useState<{ name: string; sign: number }>();
  const [wanted, setWanted] = useState(PAGE);
  const sorting = columns.find(({ name }) => name === order?.name);
  const sorted = sorting
    ? rows.toSorted((a, b) => {
        const [first, second] = [sorting.value(a) ?? undefined, sorting.value(b) ?? undefined];
        return (
          Number(first === undefined) - Number(second === undefined) ||
          (order?.sign ?? 1) * ascending(first, second) ||
          0
        );
      })
    : rows;
  const selectedAt = sorted.findIndex(isSelected);
  const shown = Math.max(wanted, selectedAt + 1);
  const body = useRef<HTMLTableSectionElement>(null);
  useEffect(
    () => void body.current?.children[selectedAt]?.scrollIntoView({ block: 'nearest' }),
    [selectedAt],
  );

  const direction = order?.sign === 1 ? 'ascending' : 'descending';
  return (
    <Scrolling>
      <table className="numbers sortable" aria-label={label}>
        <thead>
          <tr>
            {columns.map(({ name, text }) => (
              <th
                key={name}
                className={text ? 'text' : undefined}
                aria-sort={name === order?.name ? direction : undefined}
              >
                <button
                  type="button"
                  onClick={() => setOrder({ name, sign: name === order?.name ? -order.sign : 1 })}
                >
                  {name}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody ref={body}>
          {sorted.slice(0, shown).map((row) => (
            <tr
              key={keyOf(row)}
              aria-current={isSelected(row) || undefined}
              onClick={() => onSelect(row)}
            >
              {columns.map(({ name, value, show = value, text }, at) => (
                <td key={name} className={text ? 'text' : undefined}>
                  {at === 0 ? <button type="button">{show(row)}</button> : show(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {sorted.length > shown && (
        <button type="button" className="link" onClick={() => setWanted(shown + 5 * PAGE)}>
          Show more of the {sorted.length}
        </button>
      )}
    </Scrolling>
  );
}
