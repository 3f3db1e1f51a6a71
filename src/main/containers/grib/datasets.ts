/** Stacks GRIB's separate maps into arrays over time and pressure, with CF's coordinates. */
import { groups } from 'd3-array';
import { FileError } from '../../../shared/model/errors';
import { lazy } from '../../../shared/model/lazy';
import type { ByteSource } from '../byte-source';
import { ChunkedArray } from '../chunks/chunked-array';
import { checkArraySize, type Dataset, type Slab, valueCount } from '../container';
import { decodeValues } from '../decode-values';
import type { LatLonGrid, ReadableField } from './field';
import { arrange, axesOf } from './grid';
import { DamagedMessage } from './octets';
import { unpackPoints } from './packing';
import { VARIABLES } from './parameters';

const FLOAT32 = { name: 'float32', bytes: 4, littleEndian: true } as const;
/** Of one variable, counting those that the file lacks. */
const MAX_MAPS = 2 ** 20;

interface Axis {
  name: string;
  values: number[];
}

/** Returns what `task` does, and names the message if it is damaged. */
export function inMessage<T>(path: string, message: number, task: () => T): T {
  try {
    return task();
  } catch (error) {
    if (!(error instanceof DamagedMessage)) throw error;
    throw new FileError(path, `GRIB message ${message} is damaged: ${error.message}`);
  }
}

function coordinate(name: string, values: ArrayLike<number>, units: string): Dataset {
  const shape = [values.length];
  const read = ({ start, count }: Slab = { start: [0], count: shape }): Float64Array =>
    Float64Array.from(values).slice(start[0], start[0] + count[0]);
  return { name, shape, dimensions: [name], type: 'float64', attributes: { units }, read };
}

const distinct = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

/** `fields` are those of one variable, and `axes` its times and any pressures. */
function variable(
  source: ByteSource,
  shown: LatLonGrid,
  fields: ReadableField[],
  axes: Axis[],
): Dataset {
  const [{ name }] = fields;
  const [times, levels] = axes;
  const { longName, units, standardName } = VARIABLES[name];
  const shape = [...axes.map(({ values }) => values.length), shown.rows, shown.cols];
  const chunkShape = [...axes.map(() => 1), shown.rows, shown.cols];
  if (valueCount(shape.slice(0, -2)) > MAX_MAPS)
    throw new FileError(
      source.path,
      `"${name}" has over ${MAX_MAPS} times and levels, which is the limit`,
    );
  const byPlace = new Map(fields.map((field) => [`${field.validMs} ${field.pressureHpa}`, field]));

  function decode([time, level]: number[], bytes: Uint8Array): void {
    const field = byPlace.get(`${times.values[time]} ${levels?.values[level]}`);
    const map = new Float32Array(shown.rows * shown.cols).fill(Number.NaN);
    if (field) {
      const values = inMessage(source.path, field.message, () =>
        unpackPoints(field.unpack, map.length, field.bitmap?.()),
      );
      arrange(values, field.grid, shown, map);
    }
    bytes.set(new Uint8Array(map.buffer));
  }

  const key = `${source.key} grib ${name}`;
  const array = lazy(() => new ChunkedArray({ key, shape, chunkShape, valueBytes: 4, decode }));
  return {
    name,
    shape,
    dimensions: [...axes.map((axis) => axis.name), 'latitude', 'longitude'],
    chunks: chunkShape,
    type: 'float32',
    attributes: {
      // An axis of one level is not shown, so the name has to tell it.
      long_name: levels?.values.length === 1 ? `${longName} at ${levels.values[0]} hPa` : longName,
      units,
      ...(standardName && { standard_name: standardName }),
    },
    read(slab, allocate) {
      checkArraySize(source.path, `"${name}"`, valueCount(slab?.count ?? shape) * FLOAT32.bytes);
      return decodeValues(array().read(slab, allocate), FLOAT32);
    },
  };
}

/** All variables share the times. Each has the pressures at which the file gives it. */
export function stackFields(
  source: ByteSource,
  fields: ReadableField[],
): { datasets: Dataset[]; warnings: string[] } {
  const [{ grid }] = fields;
  const times = { name: 'time', values: distinct(fields.map(({ validMs }) => validMs)) };
  const levelAxes = new Map<string, Axis>();

  function levelsOf(own: ReadableField[]): Axis[] {
    const values = distinct(own.flatMap(({ pressureHpa }) => pressureHpa ?? [])).reverse();
    if (values.length === 0) return [];
    const name = levelAxes.size > 0 ? `pressure_level_${levelAxes.size + 1}` : 'pressure_level';
    const axis = levelAxes.get(`${values}`) ?? { name, values };
    levelAxes.set(`${values}`, axis);
    return [axis];
  }

  const gaps: string[] = [];
  const variables = groups(fields, ({ name }) => name).map(([name, own]) => {
    const dataset = variable(source, grid, own, [times, ...levelsOf(own)]);
    const maps = valueCount(dataset.shape.slice(0, -2));
    if (own.length < maps) gaps.push(`${name} has ${own.length} of ${maps}`);
    return dataset;
  });
  const { lat, lon } = axesOf(grid);
  const seconds = times.values.map((timeMs) => timeMs / 1000);
  return {
    datasets: [
      coordinate('time', seconds, 'seconds since 1970-01-01 00:00:00'),
      ...[...levelAxes.values()].map(({ name, values }) => coordinate(name, values, 'hPa')),
      coordinate('latitude', lat, 'degrees_north'),
      coordinate('longitude', lon, 'degrees_east'),
      ...variables,
    ],
    warnings:
      gaps.length > 0
        ? [
            `Not every variable has a map at every time and level, and the rest are missing: ${gaps.join(', ')}.`,
          ]
        : [],
  };
}
