import { ARRAY_TYPES, type StoredArray, type ValueType } from './container';

export interface NumberType {
  name: ValueType;
  bytes: number;
  littleEndian: boolean;
}

/** Takes over `bytes`, which it may reorder in place. */
export function decodeValues(bytes: Uint8Array, type: NumberType): StoredArray {
  const aligned = bytes.byteOffset % type.bytes === 0 ? bytes : new Uint8Array(bytes);
  const buffer = aligned.buffer as ArrayBuffer;
  if (!type.littleEndian) {
    const view = Buffer.from(buffer, aligned.byteOffset, aligned.length);
    if (type.bytes === 2) view.swap16();
    if (type.bytes === 4) view.swap32();
    if (type.bytes === 8) view.swap64();
  }
  return new ARRAY_TYPES[type.name](buffer, aligned.byteOffset, aligned.length / type.bytes);
}
