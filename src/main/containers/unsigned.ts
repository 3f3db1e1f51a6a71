/** netCDF-3 has no unsigned integers, so producers store them as signed and set `_Unsigned`. */
import { ARRAY_TYPES, type Container, type Dataset } from './container';
import { numbersAttribute, textAttribute } from './lookup';

const UNSIGNED_TYPES = { int8: 'uint8', int16: 'uint16', int32: 'uint32' } as const;
/** Attributes that hold stored numbers. */
const STORED = [
  '_FillValue',
  'missing_value',
  'valid_range',
  'valid_min',
  'valid_max',
  'flag_values',
  'flag_masks',
];

function isMarked({ type, attributes }: Dataset): boolean {
  return type in UNSIGNED_TYPES && textAttribute(attributes, '_Unsigned')?.toLowerCase() === 'true';
}

function asMeant(dataset: Dataset): Dataset {
  if (!isMarked(dataset)) return dataset;
  const type = UNSIGNED_TYPES[dataset.type as keyof typeof UNSIGNED_TYPES];
  const span = 2 ** (8 * ARRAY_TYPES[type].BYTES_PER_ELEMENT);
  const attributes = { ...dataset.attributes };
  for (const name of STORED) {
    const numbers = numbersAttribute(attributes, name).map((one) => (one < 0 ? one + span : one));
    if (numbers.length > 0) attributes[name] = numbers.length === 1 ? numbers[0] : numbers;
  }
  return {
    ...dataset,
    type,
    attributes,
    read(slab, allocate) {
      const { buffer, byteOffset, length } = dataset.read(slab, allocate);
      return new ARRAY_TYPES[type](buffer as ArrayBuffer, byteOffset, length);
    },
  };
}

export function withUnsigned(container: Container): Container {
  return container.datasets.some(isMarked)
    ? { ...container, datasets: container.datasets.map(asMeant) }
    : container;
}
