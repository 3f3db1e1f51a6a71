/** The memory that a thread and its pool share. Everything here but `locked` needs the lock. */

const PAGE_BYTES = 2 ** 16;
/** Addresses must fit a signed 32-bit word. */
export const MOST_BYTES = 2 ** 31 - 2 ** 24;
const GROWTH_BYTES = 2 ** 24;
const HEADER_BYTES = 64;

/** The words of the header. */
const LOCK = 0;
export const [TOP, GENERATION, FIRST_SHELF, USERS, CLOCK] = [1, 2, 3, 4, 5];
export const [BUDGET_MB, IS_ONE_PASS] = [6, 7];

let memory: WebAssembly.Memory | undefined;
let words: Int32Array = new Int32Array();

/** A WebAssembly memory, as that can grow while it is shared. No module runs in it. */
export function sharedMemory(): WebAssembly.Memory {
  if (memory) return memory;
  const made = new WebAssembly.Memory({
    initial: 1,
    maximum: MOST_BYTES / PAGE_BYTES,
    shared: true,
  });
  new Int32Array(made.buffer)[TOP] = HEADER_BYTES;
  return adoptMemory(made);
}

/** A pool's thread does this first. */
export function adoptMemory(given: WebAssembly.Memory): WebAssembly.Memory {
  memory = given;
  words = new Int32Array(given.buffer);
  return given;
}

/** It covers all that was allocated when the lock was last taken. */
export function sharedWords(): Int32Array {
  sharedMemory();
  return words;
}

export function locked<T>(task: () => T): T {
  const header = sharedWords();
  while (Atomics.compareExchange(header, LOCK, 0, 1) !== 0) Atomics.wait(header, LOCK, 1, 1);
  try {
    // Growing by nothing shows this thread what another has added.
    if (header[TOP] > words.byteLength) grow(0);
    return task();
  } finally {
    Atomics.store(header, LOCK, 0);
    Atomics.notify(header, LOCK, 1);
  }
}

function grow(bytes: number): void {
  sharedMemory().grow(Math.ceil(bytes / PAGE_BYTES));
  adoptMemory(sharedMemory());
}

/** Returns the index of the first word, or 0 if there is no room. The content is undefined. */
export function allocate(bytes: number): number {
  const start = words[TOP];
  const end = start + 64 * Math.ceil(bytes / 64);
  if (end + GROWTH_BYTES > MOST_BYTES) return 0;
  try {
    if (end > words.byteLength) grow(0);
    if (end > words.byteLength) grow(Math.max(GROWTH_BYTES, end - words.byteLength));
  } catch {
    return 0;
  }
  words[TOP] = end;
  return start / 4;
}

export function bytesAt(word: number, length: number): Uint8Array {
  return new Uint8Array(words.buffer, 4 * word, length);
}

export function freeAll(): void {
  words[TOP] = HEADER_BYTES;
  words[FIRST_SHELF] = 0;
  words[GENERATION]++;
}
