/**
 * The loops over pixels run in WebAssembly: a command is over before V8 has optimised its own.
 * The arrays of one window are laid in its memory, so that kernels need no copies, and the next
 * window uses the same pages: fresh memory costs more than most kernels do.
 */
import { lazy } from '../../shared/model/lazy';
import code from './assembly/index.ts?wasm';

/** As many pixels as a kernel should be given at once. */
export const PIECE_PIXELS = 2 ** 16;
/** A SIMD loop may run so far past the end of an array. */
const SLACK_BYTES = 128;
/** The first page holds the module's own data. */
const MODULE_BYTES = 2 ** 16;
/** Left free for the copies and work arrays of one call. */
const CALL_BYTES = 2 ** 25;

export type Numbers =
  | Float32Array
  | Float64Array
  | Int8Array
  | Uint8Array
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array;

interface ArrayType<T> {
  new (length: number): T;
  new (buffer: ArrayBuffer, offset: number, length: number): T;
  BYTES_PER_ELEMENT: number;
}

type Kernel = (...numbers: number[]) => number;

/** The memory never grows, as that would empty every array that lies in it. */
export const workspace = lazy(() => {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(code));
  const { buffer } = exports.memory as WebAssembly.Memory;
  return { kernels: exports as Record<string, Kernel>, buffer, bytes: Buffer.from(buffer) };
});

let top = MODULE_BYTES;
let reservedBytes = 0;
let scopes = 0;

const padded = (bytes: number): number => 64 * Math.ceil((bytes + SLACK_BYTES) / 64);

function take(bytes: number): number {
  const address = top;
  if (address + padded(bytes) > workspace().buffer.byteLength - reservedBytes)
    throw new RangeError(`a kernel was given ${bytes} bytes at once`);
  top += padded(bytes);
  return address;
}

/** The arrays that `task` gets from `scratch` are void when it ends: what it returns must be a copy. */
export function withScratch<T>(task: () => T): T {
  const start = top;
  scopes++;
  try {
    return task();
  } finally {
    top = start;
    scopes--;
  }
}

export const isInScratchScope = (): boolean => scopes > 0;

/** Within `task`, `scratch` gives ordinary arrays, which last. */
export function withoutScratch<T>(task: () => T): T {
  const before = scopes;
  scopes = 0;
  try {
    return task();
  } finally {
    scopes = before;
  }
}

/** An array of any content. Outside `withScratch`, or with the workspace full, it is an ordinary one. */
export function scratch<T>(Type: ArrayType<T>, length: number): T {
  const { buffer } = workspace();
  const bytes = length * Type.BYTES_PER_ELEMENT;
  const fits = top + bytes + CALL_BYTES + reservedBytes < buffer.byteLength;
  return scopes > 0 && fits ? new Type(buffer, take(bytes), length) : new Type(length);
}

export const floats = (length: number): Float32Array => scratch(Float32Array, length);
export const bytes = (length: number): Uint8Array => scratch(Uint8Array, length);

/** An array that stays in the workspace for good. */
export function reserve<T>(Type: ArrayType<T>, length: number): T {
  const { buffer } = workspace();
  reservedBytes += padded(length * Type.BYTES_PER_ELEMENT);
  return new Type(buffer, buffer.byteLength - reservedBytes, length);
}

export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** To or from shared memory, `set` copies a word or even a byte at a time, while `fill` is a plain memcpy. */
export function copyBytes(source: Uint8Array, target: Uint8Array): void {
  if (source.length > 0) Buffer.from(target.buffer, target.byteOffset, source.length).fill(source);
}

export function isInWorkspace(array: ArrayBufferView): boolean {
  return array.buffer === workspace().buffer;
}

function addressOf(argument: Numbers | number): number {
  if (typeof argument === 'number') return argument;
  if (isInWorkspace(argument)) return argument.byteOffset;
  const address = take(argument.byteLength);
  if (argument.length > 0)
    workspace().bytes.fill(bytesOf(argument), address, address + argument.byteLength);
  return address;
}

/**
 * Calls a function of the `assembly` folder with the arrays that it writes, and then its other
 * arguments. Ordinary arrays are copied in, and those that it writes are copied back.
 */
export function callKernel(name: string, results: Numbers[], inputs: (Numbers | number)[]): number {
  const { kernels, bytes: memory } = workspace();
  const start = top;
  try {
    const addresses = results.map(addressOf);
    const returned = kernels[name](...addresses, ...inputs.map(addressOf));
    for (let at = 0; at < results.length; at++) {
      if (isInWorkspace(results[at])) continue;
      const end = addresses[at] + results[at].byteLength;
      copyBytes(memory.subarray(addresses[at], end), bytesOf(results[at]));
    }
    return returned;
  } finally {
    top = start;
  }
}

/** Parts of an array of any length that are short enough for a kernel. */
export function piecesOf<T extends Numbers>(array: T): T[] {
  if (array.length <= 2 * PIECE_PIXELS) return [array];
  const pieces: T[] = [];
  for (let from = 0; from < array.length; from += PIECE_PIXELS)
    pieces.push(array.subarray(from, from + PIECE_PIXELS) as T);
  return pieces;
}
