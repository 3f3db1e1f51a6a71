import { UnsupportedError } from '../../../shared/model/errors';
import { ARRAY_TYPES, type StoredArray, type ValueType } from '../container';
import type { NumberType } from '../decode-values';
import { damaged } from './cursor';
import { type Directory, TAG } from './directory';

const TYPE_CODES: Record<number, ValueType> = {
  3: 'char',
  4: 'char',
  5: 'float32',
  6: 'float64',
  20: 'int8',
  21: 'uint8',
  22: 'int16',
  23: 'uint16',
  24: 'int32',
  25: 'uint32',
  26: 'int64',
  27: 'uint64',
};

const BIG_ENDIAN_CLASS = 1;
const LITTLE_ENDIAN_CLASS = 4;

/** What the library returns for unwritten values. Unsigned types share the bit patterns. */
const DEFAULT_INTEGER_FILLS: Record<number, number> = { 1: -127, 2: -32767, 4: -2147483647 };
const DEFAULT_FLOAT_FILL = 9.969209968386869e36;

export function numberType(path: string, code: number, littleEndian: boolean): NumberType {
  const name = TYPE_CODES[code];
  if (!name) throw damaged(path, `unknown number type ${code}`);
  return { name, bytes: ARRAY_TYPES[name].BYTES_PER_ELEMENT, littleEndian };
}

export function readNumberType(directory: Directory, ref: number): NumberType {
  const [, code, , format] = directory.cursor(directory.require(TAG.numberType, ref)).bytes(4);
  const type = numberType(directory.path, code, format === LITTLE_ENDIAN_CLASS);
  if (type.bytes > 1 && format !== BIG_ENDIAN_CLASS && format !== LITTLE_ENDIAN_CLASS) {
    throw new UnsupportedError(directory.path, 'its numbers are in a VAX or Cray format');
  }
  return type;
}

export function unwrittenValues(type: NumberType, count: number, fill?: number): StoredArray {
  if (type.name === 'int64' || type.name === 'uint64') {
    return new ARRAY_TYPES[type.name](count).fill(BigInt(Math.trunc(fill ?? 0)));
  }
  const values = new ARRAY_TYPES[type.name](count);
  if (fill !== undefined) return values.fill(fill);
  if (type.name === 'char') return values;
  return values.fill(
    type.name.startsWith('float') ? DEFAULT_FLOAT_FILL : DEFAULT_INTEGER_FILLS[type.bytes],
  );
}
