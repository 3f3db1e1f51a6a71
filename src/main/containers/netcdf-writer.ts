import { setImmediate } from 'node:timers/promises';
import type * as H5 from 'h5wasm/node';
import type { NumberArray } from './container';
import { BARE_DIMENSION, libraryPath, loadHdf5Library } from './hdf5/library';

/** Numbers are typed arrays, because netCDF wants `_FillValue` in its variable's own type. */
export type AttributesToWrite = Record<string, string | NumberArray>;

export interface VariableToWrite {
  name: string;
  dimensions: string[];
  values: NumberArray | string[];
  attributes?: AttributesToWrite;
}

export interface NetcdfContent {
  dimensions: Record<string, number>;
  attributes: AttributesToWrite;
  variables: VariableToWrite[];
}

const CHUNK_ROWS = 256;
const DEFLATE_LEVEL = 1;

function writeAttributes(owner: H5.File | H5.Dataset, attributes: AttributesToWrite = {}): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value !== 'string') {
      owner.create_attribute(name, value);
    } else if (value) {
      // A fixed length makes it classic netCDF text, which every tool reads.
      owner.create_attribute(name, value, null, `S${Buffer.byteLength(value)}`);
    }
  }
}

/** One plane at a time, in bands of rows. */
function chunkShape(shape: number[]): number[] {
  const [rows, cols] = shape.slice(-2);
  return [...shape.slice(0, -2).map(() => 1), Math.min(rows, CHUNK_ROWS), cols];
}

async function writeContent(
  file: H5.File,
  { dimensions, attributes, variables }: NetcdfContent,
): Promise<void> {
  writeAttributes(file, attributes);
  for (const [name, size] of Object.entries(dimensions)) {
    const coordinate = variables.find((variable) => variable.name === name);
    const data = coordinate?.values ?? new Float32Array(size);
    const scale = file.create_dataset({ name, data, track_order: true });
    scale.make_scale(coordinate ? name : `${BARE_DIMENSION}${String(size).padStart(10)}`);
    writeAttributes(scale, coordinate?.attributes);
  }
  for (const variable of variables.filter(({ name }) => !(name in dimensions))) {
    const shape = variable.dimensions.map((name) => dimensions[name]);
    const dataset = file.create_dataset({
      name: variable.name,
      data: variable.values,
      shape,
      // Texts of any length. An empty list does not show its type.
      ...(Array.isArray(variable.values) && { dtype: 'S' }),
      track_order: true,
      ...(shape.length > 1 && {
        chunks: chunkShape(shape),
        compression: 'gzip',
        compression_opts: DEFLATE_LEVEL,
      }),
    });
    for (const [axis, name] of variable.dimensions.entries()) dataset.attach_scale(axis, name);
    writeAttributes(dataset, variable.attributes);
    // So that Ctrl+C is heard.
    await setImmediate();
  }
}

export async function writeNetcdf(path: string, content: NetcdfContent): Promise<void> {
  const library = await loadHdf5Library();
  // netCDF cannot append to a file that does not track creation order.
  const file = new library.File(libraryPath(path), 'w', { track_order: true });
  try {
    await writeContent(file, content);
  } catch (error) {
    try {
      file.close();
    } catch {
      // The first fault is the cause.
    }
    throw error;
  }
  file.close();
}
