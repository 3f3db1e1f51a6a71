import { FileError } from '../../shared/model/errors';
import { shortestFloat32 } from '../../shared/model/format';
import type { FieldPixel } from '../../shared/model/products';
import type { Dataset, NumberArray } from '../containers/container';
import { numberAttribute, numbersAttribute, textAttribute } from '../containers/lookup';
import { extentOf } from '../kernels/arrays';
import { isUniform } from '../kernels/bytes';
import { lookUp } from '../kernels/tables';
import { floats } from '../kernels/workspace';
import { HUGE_FILLS } from './plausible';
import { factorOf, TO_KELVIN, temperatureScale } from './units';

/** How a stored number becomes a physical one. The rule belongs to the product, not the file. */
export interface Packing {
  /** NaN where there is no value. */
  decode(stored: number): number;
  /** Asked only where `decode` gave NaN. */
  whyMissing(stored: number): string;
  radiance?(stored: number): number;
  /** Between these, `decode` changes nothing. An array that stays inside them need not be copied. */
  asStored?: [number, number];
}

export const FILL = 'fill';
export const OUT_OF_RANGE = 'out of range';

/** What netCDF leaves where nothing was written, when a variable declares no fill of its own. */
const DEFAULT_FILLS: Partial<Record<Dataset['type'], number>> = {
  int16: -32767,
  uint16: 65535,
  int32: -2147483647,
  // NumPy's "not a time".
  int64: -(2 ** 63),
};

/** Limits are compared in the stored type: the double -9999.9 is not the float -9999.9. */
function inStoredType(dataset: Dataset, value: number): number {
  return dataset.type === 'float32' ? Math.fround(value) : value;
}

const NINES = [-999, -999.9, -999.99, -9999, -9999.9, -9999.99, -99999];

/** What a float means as missing although it does not say so. Seconds and metres may truly be -999. */
function undeclaredFills({ type, attributes }: Dataset): number[] {
  if (!type.startsWith('float')) return [];
  const units = (textAttribute(attributes, 'units') ?? '').split(' since ')[0];
  const mayBeNines =
    factorOf('duration', units) || factorOf('length', units) || 'scale_factor' in attributes;
  const huge = HUGE_FILLS.flatMap((fill) => [fill, -fill, Math.fround(fill), -Math.fround(fill)]);
  return mayBeNines ? huge : [...huge, ...NINES];
}

export function fillValues(dataset: Dataset): number[] {
  const declared = ['missing_value', '_FillValue', 'fillvalue'].flatMap((name) =>
    numbersAttribute(dataset.attributes, name),
  );
  const fills = declared.length ? declared : [DEFAULT_FILLS[dataset.type] ?? Number.NaN];
  return [
    ...new Set([...fills, ...undeclaredFills(dataset)].map((fill) => inStoredType(dataset, fill))),
  ];
}

export function validLimits(dataset: Dataset): number[] {
  const declared = numbersAttribute(dataset.attributes, 'valid_range');
  // MODIS writes [0, -1] for bytes that it means as unsigned.
  const range = declared[0] > declared[1] ? [] : declared;
  return [
    numberAttribute(dataset.attributes, 'valid_min') ?? range[0] ?? -Number.MAX_VALUE,
    numberAttribute(dataset.attributes, 'valid_max') ?? range[1] ?? Number.MAX_VALUE,
  ].map((limit) => (Math.abs(limit) < Number.MAX_VALUE ? inStoredType(dataset, limit) : limit));
}

/** Applies the variable's declared fill and valid range, and then `convert`. */
export function checkedPacking(dataset: Dataset, convert: (stored: number) => number): Packing {
  const fills = fillValues(dataset);
  const [min, max] = validLimits(dataset);
  const meanings = textAttribute(dataset.attributes, 'missing_meanings')?.split(/\s+/) ?? [];
  // Most numbers are nearer to zero than any fill, which spares them the search.
  const least = Math.min(...fills.filter((fill) => !Number.isNaN(fill)).map(Math.abs));
  const isFill = (stored: number): boolean => Math.abs(stored) >= least && fills.includes(stored);
  return {
    decode: (stored) =>
      stored >= min && stored <= max && !isFill(stored) ? convert(stored) : Number.NaN,
    whyMissing: (stored) =>
      meanings[fills.indexOf(stored)]?.replaceAll('_', ' ') ??
      (Number.isNaN(stored) || isFill(stored) ? FILL : OUT_OF_RANGE),
  };
}

/** A 32-bit scale of 0.2 is meant as 0.2, or a wind of 5 would come out just under it. */
function meantNumber(dataset: Dataset, name: string): number | undefined {
  const value = numberAttribute(dataset.attributes, name);
  return value && value === Math.fround(value) && !Number.isInteger(value)
    ? shortestFloat32(value)
    : value;
}

/** The CF rule, stored × scale + offset, followed by a change of units if one is given. */
export function cfPacking(dataset: Dataset, convert = (value: number): number => value): Packing {
  const scale = meantNumber(dataset, 'scale_factor') ?? 1;
  const offset = meantNumber(dataset, 'add_offset') ?? 0;
  // What is left where the two cancel is rounding, and may be on the wrong side of zero.
  const rounding = 1e-12 * Math.abs(offset);
  return checkedPacking(dataset, (stored) => {
    const value = stored * scale + offset;
    return convert(Math.abs(value) < rounding ? 0 : value);
  });
}

/** The part of ±`limit` in which the CF rule leaves stored numbers as they are. */
export function unchangedRange(dataset: Dataset, limit: number): Packing['asStored'] {
  const [min, max] = validLimits(dataset);
  const isScaled =
    (meantNumber(dataset, 'scale_factor') ?? 1) !== 1 ||
    Boolean(meantNumber(dataset, 'add_offset'));
  return isScaled || fillValues(dataset).some((fill) => Math.abs(fill) <= limit)
    ? undefined
    : [Math.max(min, -limit), Math.min(max, limit)];
}

/** The MODIS rule, scale × (stored − offset). */
export function modisPacking(dataset: Dataset): Packing {
  const scale = numberAttribute(dataset.attributes, 'scale_factor') ?? 1;
  const offset = numberAttribute(dataset.attributes, 'add_offset') ?? 0;
  return checkedPacking(dataset, (stored) => scale * (stored - offset));
}

/** A CF temperature, in kelvin whatever scale the file has. */
export function temperaturePacking(path: string, dataset: Dataset): Packing {
  const units = textAttribute(dataset.attributes, 'units') ?? 'K';
  const scale = temperatureScale(units);
  if (scale) return cfPacking(dataset, TO_KELVIN[scale]);
  throw new FileError(path, `"${dataset.name}" is in "${units}", which is not a temperature`);
}

/** Flags have a fill but no valid range: producers declare one and then use every bit. */
export function flagPacking(dataset: Dataset): Packing {
  const fill = numberAttribute(dataset.attributes, '_FillValue');
  return { decode: (stored) => (stored === fill ? Number.NaN : stored), whyMissing: () => FILL };
}

export function pixelOf(stored: number, packing: Packing): FieldPixel {
  const value = Math.fround(packing.decode(stored));
  if (Number.isNaN(value)) return { value, stored, missing: packing.whyMissing(stored) };
  return { value, stored, radiance: packing.radiance?.(stored) };
}

function allWithin(values: Float32Array, min: number, max: number): boolean {
  const { least, greatest, gaps } = extentOf(values);
  return gaps === 0 && least >= min && greatest <= max;
}

function decodeEach(stored: NumberArray, { decode, asStored = [0, -1] }: Packing): Float32Array {
  const values = floats(stored.length);
  const [min, max] = asStored;
  // Fill comes in long runs.
  let last = Number.NaN;
  let decoded = Number.NaN;
  for (let i = 0; i < stored.length; i++) {
    const number = stored[i];
    if (number >= min && number <= max) {
      values[i] = number;
      continue;
    }
    if (number !== last) {
      last = number;
      decoded = decode(number);
    }
    values[i] = decoded;
  }
  return values;
}

/** By packing, for one type of array: how many numbers it has decoded, and its table once that pays. */
const TABLES = new WeakMap<Packing, { type: unknown; decoded: number; table?: Float32Array }>();

function tableFor(stored: NumberArray, packing: Packing): Float32Array | undefined {
  if (stored.BYTES_PER_ELEMENT > 2) return undefined;
  const known = TABLES.get(packing);
  const use = known?.type === stored.constructor ? known : { type: stored.constructor, decoded: 0 };
  TABLES.set(packing, use);
  use.decoded += stored.length;
  const entries = 2 ** (8 * stored.BYTES_PER_ELEMENT);
  if (use.table || 2 * use.decoded < entries) return use.table;
  const wrapsAt = asUnsigned(stored) === stored ? entries : entries / 2;
  use.table = new Float32Array(entries);
  for (let entry = 0; entry < entries; entry++)
    use.table[entry] = packing.decode(entry < wrapsAt ? entry : entry - entries);
  return use.table;
}

/** The result may be `stored` itself, or lie in the scratch memory. */
export function unpack(stored: NumberArray, packing: Packing): Float32Array {
  if (stored instanceof Float32Array && packing.asStored && allWithin(stored, ...packing.asStored))
    return stored;
  if (isUniform(stored)) return floats(stored.length).fill(packing.decode(stored[0]));
  const table = tableFor(stored, packing);
  return table
    ? lookUp(asUnsigned(stored) as Uint8Array | Uint16Array, table)
    : decodeEach(stored, packing);
}

/** The same bits, for flags and counts that a container could only store as signed. */
export function asUnsigned(values: NumberArray): NumberArray {
  const { buffer, byteOffset, length } = values;
  if (values instanceof Int8Array) return new Uint8Array(buffer, byteOffset, length);
  return values instanceof Int16Array ? new Uint16Array(buffer, byteOffset, length) : values;
}
