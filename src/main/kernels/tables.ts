/** A granule has far more pixels than a short integer has values, so each value is decoded once, into a table. */
import { callKernel, floats, PIECE_PIXELS, reserve } from './workspace';

const TABLE_ENTRIES = 2 ** 16;
const MOST_RESIDENT = 48;

/** The tables that lie in the workspace, the one loaded longest ago first. */
const resident = new Map<Float32Array, Float32Array>();

function inWorkspace(table: Float32Array): Float32Array {
  const known = resident.get(table);
  if (known) return known;
  const [oldest] = resident.size < MOST_RESIDENT ? [] : resident;
  if (oldest) resident.delete(oldest[0]);
  const room = oldest?.[1] ?? reserve(Float32Array, TABLE_ENTRIES);
  room.set(table);
  resident.set(table, room);
  return room;
}

/** `table` must not change afterwards. */
export function lookUp(entries: Uint8Array | Uint16Array, table: Float32Array): Float32Array {
  const result = floats(entries.length);
  const kernel = entries.BYTES_PER_ELEMENT === 1 ? 'lookUpBytes' : 'lookUpShorts';
  for (let from = 0; from < entries.length; from += 4 * PIECE_PIXELS) {
    const part = result.subarray(from, from + 4 * PIECE_PIXELS);
    const source = entries.subarray(from, from + part.length);
    callKernel(kernel, [part], [part.length, source, inWorkspace(table)]);
  }
  return result;
}
