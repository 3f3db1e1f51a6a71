/** Maps on latitude and longitude axes, with any time steps and levels. */

import { FileError } from '../../../shared/model/errors';
import { fieldMap } from '../../../shared/model/fields';
import type { Grid, GridField } from '../../../shared/model/products';
import { wrapLongitude } from '../../../shared/model/sphere';
import type { PixelWindow } from '../../../shared/model/windows';
import type { Container, Dataset, NumberArray } from '../../containers/container';
import { findDataset, readNumbers, textAttribute } from '../../containers/lookup';
import { bytes } from '../../kernels/workspace';
import { readDoubles, timeDecoderOf } from '../cf-time';
import { type Coordinates, findCoordinates } from '../generic/coordinates';
import { type Interpretation, interpreter, unscaledWarning } from '../generic/variables';
import { storedImage } from '../image-field';
import { productBase } from '../reader';
import { granuleStartMs } from '../row-times';

/** Small chunks are read several at a time, up to about this size. */
const TILE = { rows: 1024, cols: 2048 };
/** MUR at 0.01° has 648 million. */
const MAX_CELLS = 2 ** 32;

function readAxis(container: Container, dataset: Dataset, isLongitude: boolean): Float64Array {
  const centres = readDoubles(dataset);
  for (let at = 1; isLongitude && at < centres.length; at++)
    centres[at] = wrapLongitude(centres[at], centres[at - 1]);
  const direction = Math.sign(centres[1] - centres[0]);
  const inOrder = centres.every(
    (centre, at) => at === 0 || Math.sign(centre - centres[at - 1]) === direction,
  );
  const inRange = centres.every((centre) => Math.abs(centre) <= (isLongitude ? 720 : 90));
  if (centres.length > 1 && direction !== 0 && inOrder && inRange) return centres;
  throw new FileError(
    container.path,
    `"${dataset.name}" is not an axis of two or more cells in order, in degrees`,
  );
}

interface TimeAxis {
  dimension?: string;
  times: Float64Array;
  /** The file gives each step's start and end, so `times` are true middles. */
  bounded: boolean;
}

function readTimeAxis(container: Container): TimeAxis {
  const candidates = container.datasets.filter(
    (one) => one.shape.length <= 1 && one.type !== 'other' && timeDecoderOf(one),
  );
  const dataset =
    ['valid_time', 'time']
      .map((name) => candidates.find((one) => one.name === name))
      .find(Boolean) ?? candidates.find(({ name }) => !/ref/i.test(name));
  const decode = dataset && timeDecoderOf(dataset);
  if (!dataset || !decode || dataset.shape[0] === 0)
    return { times: Float64Array.of(granuleStartMs(container)), bounded: false };
  const bounds = findDataset(
    container,
    textAttribute(dataset.attributes, 'bounds') ?? `${dataset.name}_bnds`,
  );
  const edges = bounds && readDoubles(bounds);
  const stated = readDoubles(dataset);
  const bounded = edges?.length === 2 * stated.length;
  const times = stated.map((time, at) =>
    decode(edges && bounded ? (edges[2 * at] + edges[2 * at + 1]) / 2 : time),
  );
  return { dimension: dataset.dimensions?.[0], times, bounded };
}

/** Which axis of a variable is which; -1 for those that it lacks. */
interface Axes {
  lat: number;
  lon: number;
  time: number;
  level: number;
}

function findAxes(
  { shape, dimensions, type }: Dataset,
  { lat, lon }: Coordinates,
  time: TimeAxis,
): Axes | undefined {
  if (type === 'other' || type === 'char' || shape.length < 2) return undefined;
  const byName = [lat, lon].map((axis) => dimensions?.indexOf(axis.dimensions?.[0] ?? '') ?? -1);
  const last = shape.length - 1;
  const bySize = shape[last] === lon.shape[0] ? [last - 1, last] : [last, last - 1];
  const [latAxis, lonAxis] = byName.includes(-1) ? bySize : byName;
  if (shape[latAxis] !== lat.shape[0] || shape[lonAxis] !== lon.shape[0]) return undefined;
  const others = [...shape.keys()].filter(
    (axis) => axis !== latAxis && axis !== lonAxis && shape[axis] !== 1,
  );
  const timeAxis = others.find(
    (axis) =>
      shape[axis] === time.times.length && (!dimensions || dimensions[axis] === time.dimension),
  );
  const levels = others.filter((axis) => axis !== timeAxis);
  return levels.length > 1
    ? undefined
    : { lat: latAxis, lon: lonAxis, time: timeAxis ?? -1, level: levels[0] ?? -1 };
}

function readLevels(container: Container, dataset: Dataset, axis: number): GridField['levels'] {
  const name = dataset.dimensions?.[axis] ?? '';
  const scale = findDataset(container, name);
  const usable = scale && scale.type !== 'other' && scale.shape[0] === dataset.shape[axis];
  const values = usable
    ? [...readDoubles(scale)]
    : Array.from({ length: dataset.shape[axis] }, (_, level) => level);
  return { values, units: (usable && textAttribute(scale.attributes, 'units')) || name };
}

function transposed(values: NumberArray, rows: number, cols: number): NumberArray {
  return values.map(
    (_: number, index: number) => values[(index % cols) * rows + Math.floor(index / cols)],
  );
}

function gridField(
  container: Container,
  dataset: Dataset,
  axes: Axes,
  { info, packing }: Interpretation,
): GridField {
  const tileSize = (axis: number, wanted: number): number => {
    const chunk = dataset.chunks?.[axis] ?? 1;
    return chunk * Math.max(1, Math.floor(wanted / chunk));
  };
  return {
    ...info,
    steps: dataset.shape[axes.time] ?? 1,
    levels: axes.level < 0 ? undefined : readLevels(container, dataset, axes.level),
    tile: { rows: tileSize(axes.lat, TILE.rows), cols: tileSize(axes.lon, TILE.cols) },
    window(outer, step = 0, level = 0) {
      function read({ row, col, rows, cols }: PixelWindow): NumberArray {
        const corner = { [axes.lat]: outer.row + row, [axes.lon]: outer.col + col };
        const starts = { [axes.time]: step, [axes.level]: level, ...corner };
        const counts = { [axes.lat]: rows, [axes.lon]: cols };
        const slab = {
          start: dataset.shape.map((_, axis) => starts[axis] ?? 0),
          count: dataset.shape.map((_, axis) => counts[axis] ?? 1),
        };
        const values = readNumbers(dataset, slab, bytes);
        return axes.lat < axes.lon ? values : transposed(values, rows, cols);
      }
      return storedImage(info, outer, read, packing);
    },
  };
}

export interface GridDescription {
  product: string;
  nature: Grid['nature'];
  /** Corrects what the product's attributes get wrong or leave out. */
  repair?(dataset: Dataset): Dataset;
  /** For products that stamp a mean with its start: returns the middle. */
  middleOf?(timeMs: number): number;
}

export function readCfGrid(
  container: Container,
  { product, nature, repair, middleOf }: GridDescription,
): Grid {
  const coordinates = findCoordinates(container) as Coordinates;
  if (coordinates.lat.shape[0] * coordinates.lon.shape[0] > MAX_CELLS) {
    throw new FileError(container.path, `its grid has over ${MAX_CELLS} cells, which is the limit`);
  }
  const time = readTimeAxis(container);
  const interpret = interpreter(container);
  const unscaled: string[] = [];
  const fields = container.datasets.flatMap((stored) => {
    const dataset = repair?.(stored) ?? stored;
    const axes = findAxes(dataset, coordinates, time);
    if (!axes) return [];
    const interpretation = interpret(dataset);
    if (interpretation.unscaled) unscaled.push(dataset.name);
    return gridField(container, dataset, axes, interpretation);
  });
  if (fields.length === 0)
    throw new FileError(container.path, 'none of its variables lies on its latitude and longitude');
  return {
    ...productBase(container, product),
    kind: 'grid',
    nature,
    lat: readAxis(container, coordinates.lat, false),
    lon: readAxis(container, coordinates.lon, true),
    times: middleOf && !time.bounded ? time.times.map(middleOf) : time.times,
    fields: fieldMap(fields),
    warnings: unscaledWarning(unscaled),
  };
}
