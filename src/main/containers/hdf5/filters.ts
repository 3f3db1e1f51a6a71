/** The filters that chunks can be read through, and the names of those that they cannot. */
import type * as H5 from 'h5wasm/node';
import { loadPlugins } from './plugins';

type Filter = H5.Dataset['filters'][number];

/** Deflate, shuffle, Fletcher-32, szip, N-bit and scale-offset. */
const BUILT_IN = [1, 2, 3, 4, 5, 6];
const [BLOSC, ZSTD] = [32001, 32015];
const BLOSC_CODECS = ['blosclz', 'lz4', 'lz4hc', 'snappy', 'zlib', 'zstd'];
const BLOSC_CODEC_AT = 6;
/** For files that leave a filter's name out. */
const NAMES: Record<number, string> = {
  307: 'bzip2',
  32000: 'LZF',
  32004: 'LZ4',
  32008: 'bitshuffle',
  32013: 'ZFP',
  32017: 'SZ',
  32024: 'SZ3',
  32026: 'Blosc2',
};

function nameIfUnknown({ id, name, cd_values }: Filter): string | undefined {
  if (BUILT_IN.includes(id) || id === ZSTD) return undefined;
  if (id !== BLOSC) return `${NAMES[id] ?? (name.split(/[;:]/)[0] || 'unnamed')} filter (${id})`;
  const codec = BLOSC_CODECS[cd_values[BLOSC_CODEC_AT] ?? 0];
  return codec && codec !== 'snappy'
    ? undefined
    : `Blosc filter with ${codec ?? 'an unknown codec'}`;
}

/** Makes the library ready for these filters, or returns the name of one that it cannot undo. */
export function prepareFilters(library: typeof H5.Module, filters: Filter[]): string | undefined {
  const unknown = filters.map(nameIfUnknown).find(Boolean);
  if (!unknown && filters.some(({ id }) => !BUILT_IN.includes(id))) loadPlugins(library);
  return unknown;
}
