/** The zstd and Blosc filters of h5wasm-plugins, each with a fault mended. */
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { inflateSync } from 'node:zlib';
import type * as H5 from 'h5wasm/node';
import { MAX_ARRAY_BYTES } from '../container';

/** Its arguments are addresses and sizes in the library's memory. */
type CFunction = (...words: number[]) => number;

interface ZstdPlugin {
  /** The address of its H5Z_class2_t. */
  H5Z_ZSTD: number;
  ZSTD_decompressBound(frame: number, length: number): bigint;
  ZSTD_decompress: CFunction;
  ZSTD_isError: CFunction;
}

type Library = typeof H5.Module & {
  _malloc: CFunction;
  _free: CFunction;
  /** Added by scripts/hdf5-plugin.js. */
  linker: {
    provide(symbol: string, implementation: CFunction): void;
    load(path: string, exports: object): void;
    addFunction(implementation: CFunction, signature: string): number;
  };
};

const [Z_OK, Z_DATA_ERROR] = [0, -3];
const FILTER_FAILED = 0;
/** Where H5Z_class2_t keeps its function. */
const FILTER_OFFSET = 28;

/** It is replaced whenever the memory grows. */
const heapOf = (library: Library): Buffer => Buffer.from(library.HEAPU8.buffer);

/** zlib's function of this name, which the Blosc plugin calls and h5wasm does not export. */
function uncompress(library: Library): CFunction {
  return (target, lengthAt, from, fromLength) => {
    const heap = heapOf(library);
    try {
      const bytes = inflateSync(heap.subarray(from, from + fromLength), {
        maxOutputLength: heap.readUInt32LE(lengthAt),
      });
      heap.set(bytes, target);
      heap.writeUInt32LE(bytes.length, lengthAt);
      return Z_OK;
    } catch {
      return Z_DATA_ERROR;
    }
  };
}

/** The plugin's own filter ignores zstd's errors, and gives whatever was in memory as the values. */
function checkedZstdFilter(library: Library, zstd: ZstdPlugin): CFunction {
  return (_flags, _settingCount, _settings, length, capacityAt, bufferAt) => {
    const frame = heapOf(library).readUInt32LE(bufferAt);
    const capacity = Number(zstd.ZSTD_decompressBound(frame, length));
    const target = capacity > 0 && capacity <= MAX_ARRAY_BYTES ? library._malloc(capacity) : 0;
    if (target === 0) return FILTER_FAILED;
    const result = zstd.ZSTD_decompress(target, capacity, frame, length);
    const hasFailed = zstd.ZSTD_isError(result);
    library._free(hasFailed ? target : frame);
    if (hasFailed) return FILTER_FAILED;
    heapOf(library).writeUInt32LE(target, bufferAt);
    heapOf(library).writeUInt32LE(capacity, capacityAt);
    return result;
  };
}

let isLoaded = false;

export function loadPlugins(module: typeof H5.Module): void {
  if (isLoaded) return;
  const library = module as Library;
  const { linker } = library;
  const entry = createRequire(import.meta.url).resolve('h5wasm-plugins');
  const folder = join(dirname(entry), 'plugins');
  linker.provide('uncompress', uncompress(library));
  const zstd = {} as ZstdPlugin;
  linker.load(join(folder, 'libH5Zzstd.so'), zstd);
  const filter = linker.addFunction(checkedZstdFilter(library, zstd), 'iiiiiii');
  heapOf(library).writeUInt32LE(filter, Number(zstd.H5Z_ZSTD) + FILTER_OFFSET);
  library.insert_plugin_search_path(folder, 0);
  isLoaded = true;
}
