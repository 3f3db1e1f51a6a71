import { ascending } from 'd3-array';
import { type ReactElement, type ReactNode, useEffect, useRef, useState } from 'react';

/** By the name of each order, what it sorts by. */
export type Orders<Item> = Record<string, (item: Item) => string | number | null | undefined>;

export function inOrder<Item>(items: Item[], keyOf: Orders<Item>[string]): Item[] {
  return items.toSorted((a, b) => ascending(keyOf(a) ?? Infinity, keyOf(b) ?? Infinity) || 0);
}

interface Props<Item> {
  label: string;
  items: Item[];
  keyOf(item: Item): string;
  isSelected(item: Item): boolean;
  onSelect(item: Item): void;
  children(item: Item): ReactNode;
}

/** More than this are added on request, as a page of thousands is slow. */
const PAGE = 200;

/** A list for a narrow pane: each item is a button of a few lines. */
export function CardList<Item>({
  label,
  items,
  keyOf,
  isSelected,
  onSelect,
  children,
}: Props<Item>): ReactElement {
  const [wanted, setWanted] = useState(PAGE);
  const selectedAt = items.findIndex(isSelected);
  const shown = Math.max(wanted, selectedAt + 1);
  const list = useRef<HTMLUListElement>(null);
  useEffect(
    () => void list.current?.children[selectedAt]?.scrollIntoView({ block: 'nearest' }),
    [selectedAt],
  );
  return (
    <>
      <ul className="cards" aria-label={label} ref={list}>
        {items.slice(0, shown).map((item, at) => (
          <li key={keyOf(item)}>
            <button
              type="button"
              className="card"
              aria-current={at === selectedAt || undefined}
              onClick={() => onSelect(item)}
            >
              {children(item)}
            </button>
          </li>
        ))}
      </ul>
      {items.length > shown && (
        <button type="button" className="link" onClick={() => setWanted(shown + 5 * PAGE)}>
          Show more of the {items.length}
        </button>
      )}
    </>
  );
}
