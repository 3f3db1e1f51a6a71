import { FileError } from '../../shared/model/errors';
import type {
  Allocate,
  Attributes,
  Container,
  Dataset,
  Group,
  NumberArray,
  Slab,
} from './container';

/** Converters to netCDF turn spaces, dots and slashes into underscores. */
function plainName(name: string): string {
  return name.replace(/[^A-Za-z0-9]/g, '_');
}

/** The name without its groups. */
export function leafName({ name }: Pick<Dataset, 'name'>): string {
  return name.slice(name.lastIndexOf('/') + 1);
}

function isNamed(dataset: Dataset, name: string): boolean {
  return (
    plainName(dataset.name) === plainName(name) || plainName(leafName(dataset)) === plainName(name)
  );
}

/** Finds an array by name in any group, or as a table column, however the file was converted. */
export function findDataset(container: Container, name: string): Dataset | undefined {
  return (
    container.datasets.find((dataset) => dataset.name === name) ??
    container.datasets.find((dataset) => isNamed(dataset, name)) ??
    container.tables.flatMap((table) => table.columns).find((column) => isNamed(column, name))
  );
}

export function hasDatasets(container: Container, ...names: string[]): boolean {
  return names.every((name) => findDataset(container, name));
}

export function requireDataset(container: Container, name: string): Dataset {
  const dataset = findDataset(container, name);
  if (!dataset) throw new FileError(container.path, `the variable "${name}" is missing`);
  return dataset;
}

/** Like `dataset.read`, with 64-bit integers as doubles. */
export function readNumbers(dataset: Dataset, slab?: Slab, allocate?: Allocate): NumberArray {
  const values = dataset.read(slab, allocate);
  if (values instanceof BigInt64Array || values instanceof BigUint64Array) {
    return Float64Array.from(values, Number);
  }
  return values;
}

function findAttribute(attributes: Attributes, name: string): Attributes[string] | undefined {
  // Files that went through OPeNDAP carry this prefix on their global attributes.
  return attributes[name] ?? attributes[plainName(name)] ?? attributes[`NC_GLOBAL.${name}`];
}

export function textAttribute(attributes: Attributes, name: string): string | undefined {
  const value = findAttribute(attributes, name);
  if (typeof value === 'string') return value.trim();
  return Array.isArray(value) && typeof value[0] === 'string' ? value.join(' ') : undefined;
}

/** Also reads numbers that were written as text: "1s, 2s, 4s" or "-90.0...90.0". */
export function numbersAttribute(attributes: Attributes, name: string): number[] {
  const value = findAttribute(attributes, name) ?? [];
  if (typeof value !== 'string') return [value].flat().map(Number);
  return (value.replaceAll('...', ' ').match(/-?\d+\.?\d*(e[-+]?\d+)?/gi) ?? []).map(Number);
}

export function numberAttribute(attributes: Attributes, name: string): number | undefined {
  return numbersAttribute(attributes, name)[0];
}

/** The strings of a text array, in any container's way of storing them. */
export function readStrings(dataset: Dataset): string[] {
  if (dataset.readText) return dataset.readText();
  const values = readNumbers(dataset);
  if (dataset.type !== 'char') return Array.from(values, String);
  const width = dataset.shape.at(-1) || 1;
  return Array.from({ length: values.length / width }, (_, at) =>
    Buffer.from(values.subarray(at * width, (at + 1) * width) as Uint8Array)
      .toString('latin1')
      .split('\0')[0]
      .trim(),
  );
}

/** The container as if it held one group only. */
export function withinGroup(container: Container, { datasets }: Group): Container {
  return { ...container, datasets, tables: [] };
}
