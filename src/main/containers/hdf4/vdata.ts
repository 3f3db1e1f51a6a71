import { shortestFloat32 } from '../../../shared/model/format';
import {
  type AttributeValue,
  checkArraySize,
  type Dataset,
  type Slab,
  type StoredArray,
  type Table,
} from '../container';
import { decodeValues } from '../decode-values';
import { readNumbers } from '../lookup';
import { copyOverlap, wholeSlab } from '../slab';
import { damaged, latin1 } from './cursor';
import { type Directory, TAG } from './directory';
import { openElement } from './elements';
import { numberType } from './number-types';

export interface Vdata extends Table {
  className: string;
}

const TYPE_CODE_MASK = 0x0fff;
const LITTLE_ENDIAN_BIT = 0x4000;
const RECORD_BY_RECORD = 0;

export function readVdata(directory: Directory, ref: number): Vdata {
  const { path } = directory;
  const header = directory.cursor(directory.require(TAG.vdataHeader, ref));
  const interlace = header.u16();
  const records = header.i32();
  const [recordBytes, fieldCount] = header.u16List(2);
  const [types, sizes, offsets, orders] = [0, 1, 2, 3].map(() => header.u16List(fieldCount));
  const names = types.map(() => header.text());
  const name = header.text();
  const className = header.text();
  checkArraySize(path, `the table "${name}"`, records * Math.max(recordBytes, 1));

  function columnBytes(field: number): Uint8Array {
    const size = sizes[field];
    if (records === 0) return new Uint8Array(0);
    const element = openElement(directory, directory.require(TAG.vdataRecords, ref));
    if (interlace !== RECORD_BY_RECORD || size === recordBytes) {
      return element.read(offsets[field] * records, size * records);
    }
    const table = element.read(0, records * recordBytes);
    const bytes = new Uint8Array(records * size);
    for (let record = 0; record < records; record++) {
      const start = record * recordBytes + offsets[field];
      bytes.set(table.subarray(start, start + size), record * size);
    }
    return bytes;
  }

  function column(field: number): Dataset {
    const littleEndian = (types[field] & LITTLE_ENDIAN_BIT) !== 0;
    const type = numberType(path, types[field] & TYPE_CODE_MASK, littleEndian);
    const shape = orders[field] === 1 ? [records] : [records, orders[field]];

    function read(slab?: Slab): StoredArray {
      const size = sizes[field];
      if (size !== orders[field] * type.bytes || offsets[field] + size > recordBytes) {
        throw damaged(path, `the fields of the table "${name}" do not fit its records`);
      }
      const bytes = columnBytes(field);
      if (!slab) return decodeValues(bytes, type);
      const part = new Uint8Array(slab.count[0] * (slab.count[1] ?? 1) * type.bytes);
      copyOverlap({ ...wholeSlab(shape), bytes }, { ...slab, bytes: part }, type.bytes);
      return decodeValues(part, type);
    }

    return { name: names[field], shape, type: type.name, attributes: {}, read };
  }

  return { name, className, records, columns: types.map((_, field) => column(field)) };
}

/** An attribute is a Vdata with one field. */
export function attributeValue({ columns: [column] }: Vdata): AttributeValue {
  if (!column) return [];
  const values = readNumbers(column);
  if (column.type === 'char') return latin1(values as Uint8Array);
  const numbers = Array.from(values, column.type === 'float32' ? shortestFloat32 : Number);
  return numbers.length === 1 ? numbers[0] : numbers;
}
