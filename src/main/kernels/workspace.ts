/**
 * The loops over whole images run in WebAssembly: a command is over before V8 has optimised its own.
 * Arrays stay ordinary ones, and are copied through slots a strip at a time, which costs little.
 */
import { lazy } from '../../shared/model/lazy';
import code from './assembly/index.ts?wasm';

export const STRIP_PIXELS = 2 ** 15;
/** Holds a table of 65,536 floats, with room for a loop to run past its end. */
const SLOT_BYTES = 2 ** 18 + 256;
const PAGE_BYTES = 2 ** 16;

type Kernel = (...numbers: number[]) => number;
type Numbers = Float32Array | Float64Array | Uint8Array | Uint16Array | Uint32Array;

const instance = lazy(() => new WebAssembly.Instance(new WebAssembly.Module(code)).exports);

let heap = new Uint8Array();

/** The functions of the `assembly` folder, by name. */
export const kernels = (): Record<string, Kernel> => instance() as Record<string, Kernel>;

/** Those below 0 belong to `coded.ts`. */
export const LOWEST_SLOT = -9;

/** The address of a slot. The first page holds the module's own data. */
export const slot = (number: number): number => PAGE_BYTES + (number - LOWEST_SLOT) * SLOT_BYTES;

/** A view of the workspace, which holds until it next grows. */
export function viewAt<T>(
  Type: { new (buffer: ArrayBuffer, offset: number, length: number): T; BYTES_PER_ELEMENT: number },
  address: number,
  length: number,
): T {
  const end = address + length * Type.BYTES_PER_ELEMENT + PAGE_BYTES;
  if (end > heap.length) {
    const memory = instance().memory as WebAssembly.Memory;
    if (end > memory.buffer.byteLength)
      memory.grow(Math.ceil((end - memory.buffer.byteLength) / PAGE_BYTES));
    heap = new Uint8Array(memory.buffer);
  }
  return new Type(heap.buffer, address, length);
}

function bytesOf(array: Numbers, from: number, count: number): Uint8Array {
  return new Uint8Array(
    array.buffer,
    array.byteOffset + from * array.BYTES_PER_ELEMENT,
    count * array.BYTES_PER_ELEMENT,
  );
}

/** Returns the address. */
export function copyIn(address: number, array: Numbers, from = 0, count = array.length): number {
  const bytes = bytesOf(array, from, count);
  const target = viewAt(Uint8Array, address, bytes.length);
  // From shared memory, `set` copies a word or even a byte at a time, while `fill` is a plain memcpy.
  if (array.buffer instanceof SharedArrayBuffer && count > 0)
    Buffer.from(target.buffer, address, bytes.length).fill(bytes);
  else target.set(bytes);
  return address;
}

export function copyOut(address: number, array: Numbers, from = 0, count = array.length): void {
  const bytes = bytesOf(array, from, count);
  bytes.set(viewAt(Uint8Array, address, bytes.length));
}

export function* strips(length: number): Generator<[from: number, count: number]> {
  for (let from = 0; from < length; from += STRIP_PIXELS)
    yield [from, Math.min(STRIP_PIXELS, length - from)];
}
