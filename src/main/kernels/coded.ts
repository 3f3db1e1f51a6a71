/**
 * A granule has far more pixels than a short integer has values, so each value is decoded once, into a table.
 * Kernels look a strip up as they need it: on some machines, fresh memory for a whole image costs more than all their work.
 */
import type { Coded, Compact } from '../../shared/model/products';
import { copyIn, copyOut, kernels, LOWEST_SLOT, slot, strips, viewAt } from './workspace';

const ENTRIES = slot(-1);
const TABLE_SLOTS = -1 - LOWEST_SLOT;

function usedEntries(entries: Coded['entries']): Uint8Array {
  if (entries instanceof Uint8Array) return new Uint8Array(2 ** 8).fill(1);
  const used = viewAt(Uint8Array, slot(1), 2 ** 16).fill(0);
  for (const [from, count] of strips(entries.length))
    kernels().markUsed(count, copyIn(ENTRIES, entries, from, count), slot(1));
  return used.slice();
}

export function tabulate(entries: Coded['entries'], decode: (entry: number) => number): Coded {
  const used = usedEntries(entries);
  const table = new Float32Array(used.length);
  for (let entry = used.indexOf(1); entry >= 0; entry = used.indexOf(1, entry + 1))
    table[entry] = decode(entry);
  return { length: entries.length, entries, table };
}

/** The table that each slot holds. They are replaced in turn. */
const resident: Float32Array[] = [];
let loads = 0;

function addressOf(table: Float32Array): number {
  if (resident.includes(table)) return slot(LOWEST_SLOT + resident.indexOf(table));
  const at = loads++ % TABLE_SLOTS;
  resident[at] = table;
  return copyIn(slot(LOWEST_SLOT + at), table);
}

/** Like `copyIn`, but what arrives is always floats. It writes nothing past their end. */
export function floatsIn(address: number, values: Compact, start: number, length: number): number {
  if (values instanceof Float32Array) return copyIn(address, values, start, length);
  const { entries, table } = values;
  for (const [from, count] of strips(length)) {
    copyIn(ENTRIES, entries, start + from, count);
    const isWide = entries.BYTES_PER_ELEMENT - 1;
    kernels().lookUp(count, ENTRIES, address + 4 * from, addressOf(table), isWide);
  }
  return address;
}

/** Fills `result` with the values from index `start` on. */
export function expandInto(result: Float32Array, values: Compact, start: number): void {
  for (const [from, count] of strips(result.length))
    copyOut(floatsIn(slot(0), values, start + from, count), result, from, count);
}

export function expand(values: Compact): Float32Array {
  if (values instanceof Float32Array) return values;
  const result = new Float32Array(values.length);
  expandInto(result, values, 0);
  return result;
}
