import type * as H5 from 'h5wasm/node';
import { FileError, UnsupportedError } from '../../../shared/model/errors';
import { shortestFloat32 } from '../../../shared/model/format';
import { lazy } from '../../../shared/model/lazy';
import { type ByteSource, truncated } from '../byte-source';
import {
  type Allocate,
  ARRAY_TYPES,
  type Attributes,
  type AttributeValue,
  type Container,
  checkArraySize,
  type Dataset,
  type Group,
  type Slab,
  type StoredArray,
  type ValueType,
  valueCount,
} from '../container';
import { Hdf5Array } from './array';
import { DamagedIndex } from './chunk-tree';
import { prepareFilters } from './filters';
import {
  BARE_DIMENSION,
  hdf5Cause,
  libraryPath,
  loadHdf5Library,
  withinTimeLimit,
} from './library';
import type { Hdf5File } from './structures';

const INTEGER_CLASS = 0;
const FLOAT_CLASS = 1;
const STRING_CLASS = 3;
const ENUM_CLASS = 8;
/** Groups can link back to their ancestors. */
const MAX_GROUP_DEPTH = 16;
const MAX_OBJECTS = 100_000;
const OPEN_LIMIT_S = 15;
const READ_LIMIT_S = 60;
/** netCDF-4's own bookkeeping, which ncdump hides too. */
const HIDDEN_ATTRIBUTE = /^(DIMENSION_LIST|REFERENCE_LIST|CLASS|NAME|_Netcdf4\w+|_NCProperties)$/;

function valueType({ type, size, signed }: H5.Metadata): Dataset['type'] {
  let name = '';
  if (type === FLOAT_CLASS) name = `float${8 * size}`;
  if (type === INTEGER_CLASS || type === ENUM_CLASS) name = `${signed ? '' : 'u'}int${8 * size}`;
  return name in ARRAY_TYPES ? (name as Dataset['type']) : 'other';
}

function attributeValue(attribute: H5.Attribute): AttributeValue {
  const items = [attribute.json_value ?? []].flat();
  if (items.some((item) => typeof item === 'object' || typeof item === 'string')) {
    const texts = items.map(String);
    return texts.length === 1 ? texts[0] : texts;
  }
  const isFloat32 = valueType(attribute.metadata) === 'float32';
  const numbers = items.map((item) => (isFloat32 ? shortestFloat32(Number(item)) : Number(item)));
  return numbers.length === 1 ? numbers[0] : numbers;
}

function readAttributes(owner: H5.Group | H5.Dataset): Attributes {
  return Object.fromEntries(
    Object.entries(owner.attrs)
      .filter(([name]) => !HIDDEN_ATTRIBUTE.test(name))
      .map(([name, attribute]) => [name, attributeValue(attribute)]),
  );
}

/** Undefined unless every dimension has a name. A coordinate variable is its own dimension. */
function dimensionNames(source: H5.Dataset, rank: number): string[] | undefined {
  const leaf = (name: string): string => name.slice(name.lastIndexOf('/') + 1);
  if (rank === 1 && source.attrs.CLASS) return [leaf(source.path)];
  if (!source.attrs.DIMENSION_LIST) return undefined;
  const scales = Array.from({ length: rank }, (_, axis) => source.get_attached_scales(axis).at(0));
  return scales.every((scale) => scale !== undefined) ? scales.map(leaf) : undefined;
}

/** Its filters are known by now, so one that fails has met bytes that it did not write. */
function readFault(cause: string): string {
  const isCorrupt = /inflate|checksum|filter returned failure|decompress/i.test(cause);
  return `${isCorrupt ? 'is corrupt' : 'cannot be read'}: ${cause}`;
}

function wrapDataset(library: typeof H5, file: Hdf5File, source: H5.Dataset): Dataset {
  const { path } = file.source;
  const name = source.path.replace(/^\/+/, '');
  const shape = source.shape ?? [0];
  const { metadata } = source;
  const type = valueType(metadata);

  const unknownFilter = lazy(() => prepareFilters(library.Module, source.filters));

  function fetch(slab?: Slab): H5.OutputData | null {
    if (unknownFilter()) {
      throw new UnsupportedError(
        path,
        `"${name}" is stored with HDF5's ${unknownFilter()}, which Swathscope cannot undo. ` +
          'Where that filter is installed, "h5repack -f GZIP=4 IN OUT" rewrites the file',
      );
    }
    checkArraySize(path, `"${name}"`, valueCount(slab?.count ?? shape) * metadata.size);
    const ranges = slab?.start.map((from, axis): [number, number] => [
      from,
      from + slab.count[axis],
    ]);
    try {
      return withinTimeLimit(
        () => (ranges?.length ? source.slice(ranges) : source.value),
        READ_LIMIT_S,
      );
    } catch (error) {
      throw new FileError(path, `"${name}" ${readFault(hdf5Cause(error))}`);
    }
  }

  function byLibrary(slab?: Slab): StoredArray {
    if (type === 'other') throw new UnsupportedError(path, `"${name}" does not hold numbers`);
    if (valueCount(slab?.count ?? shape) === 0) return new ARRAY_TYPES[type](0);
    const values = fetch(slab);
    if (ArrayBuffer.isView(values)) return values as StoredArray;
    // Scalars and booleans come back as plain values.
    const plain = [values].flat();
    if (type === 'int64' || type === 'uint64') return ARRAY_TYPES[type].from(plain as bigint[]);
    return new ARRAY_TYPES[type](plain.map(Number));
  }

  const image = lazy(() => new Hdf5Array(file, source, type as ValueType, byLibrary));

  function read(slab?: Slab, allocate?: Allocate): StoredArray {
    const count = valueCount(slab?.count ?? shape);
    if (type === 'other' || shape.length < 2 || count === 0) return byLibrary(slab);
    checkArraySize(path, `"${name}"`, count * metadata.size);
    try {
      return image().read(slab, allocate);
    } catch (error) {
      if (!(error instanceof DamagedIndex)) throw error;
      throw new FileError(path, `"${name}" is corrupt: ${error.message}`);
    }
  }

  function readText(): string[] {
    const texts = valueCount(shape) === 0 ? [] : [fetch()].flat().map(String);
    // netCDF stores text as single characters along a last dimension.
    const width = metadata.size === 1 ? (shape.at(-1) ?? 1) : 1;
    return Array.from({ length: texts.length / width }, (_, at) =>
      texts
        .slice(at * width, (at + 1) * width)
        .map((text) => text || ' ')
        .join('')
        .trimEnd(),
    );
  }

  const attributes = readAttributes(source);
  const limit = ['valid_range', 'valid_min', 'valid_max'].find((key) => key in attributes);
  return {
    name,
    shape,
    dimensions: dimensionNames(source, shape.length),
    chunks: metadata.chunks ?? undefined,
    type,
    attributes,
    get hasFloatLimits() {
      return limit !== undefined && source.attrs[limit].metadata.type === FLOAT_CLASS;
    },
    read,
    readText: metadata.type === STRING_CLASS ? readText : undefined,
  };
}

function isBareDimension(dataset: H5.Dataset): boolean {
  return String(dataset.attrs.NAME?.json_value).startsWith(BARE_DIMENSION);
}

function openError(path: string, error: unknown): FileError {
  const cause = hdf5Cause(error);
  const sizes = /truncated file: eof = (\d+).*stored_eof = (\d+)/.exec(cause);
  if (sizes) return truncated(path, Number(sizes[2]), Number(sizes[1]));
  return new FileError(path, `this HDF5 file cannot be opened: ${cause}`);
}

/** `location` is where the bytes are, which for an unpacked archive is not the user's path. `start` is after any user block. */
export async function openHdf5(
  bytes: ByteSource,
  location: string,
  start: number,
): Promise<Container> {
  const { path } = bytes;
  const library = await loadHdf5Library();
  const groups: Group[] = [];
  let objects = 0;

  function collect(source: H5.Group, depth: number): void {
    if (depth > MAX_GROUP_DEPTH) throw new Error(`groups nest deeper than ${MAX_GROUP_DEPTH}`);
    const group: Group = {
      name: source.path.replace(/^\/+/, ''),
      attributes: readAttributes(source),
      datasets: [],
    };
    groups.push(group);
    for (const key of source.keys()) {
      const member = source.get(key);
      if (++objects > MAX_OBJECTS) throw new Error(`it holds over ${MAX_OBJECTS} objects`);
      if (member instanceof library.Group) collect(member, depth + 1);
      if (member instanceof library.Dataset && !isBareDimension(member)) {
        group.datasets.push(wrapDataset(library, { source: bytes, start }, member));
      }
    }
  }

  let file: H5.File | undefined;

  function close(): void {
    try {
      file?.close();
    } catch {
      // The library may refuse to close a damaged file, which was only being read.
    }
  }

  try {
    withinTimeLimit(() => {
      file = new library.File(libraryPath(location), 'r');
      collect(file, 0);
    }, OPEN_LIMIT_S);
  } catch (error) {
    close();
    throw openError(path, error);
  }
  const [root, ...inner] = groups;
  const datasets = groups.flatMap((group) => group.datasets);
  return {
    path,
    format: 'HDF5',
    attributes: root.attributes,
    datasets,
    tables: [],
    groups: inner,
    close() {
      close();
      bytes.close();
    },
  };
}
