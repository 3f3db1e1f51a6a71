/** A grid's axes: latitude, longitude, time, and whatever else a variable runs along. */
import { FileError } from '../../../shared/model/errors';
import { wrapLongitude } from '../../../shared/model/sphere';
import { type Container, type Dataset, valueCount } from '../../containers/container';
import { findDataset, numberAttribute, textAttribute } from '../../containers/lookup';
import { readDoubles, timeDecoderOf } from '../cf-time';
import type { Coordinates } from '../generic/coordinates';
import { granuleStartMs } from '../row-times';
import { factorOf } from '../units';

function isInOrder(centres: Float64Array): boolean {
  const direction = Math.sign(centres[1] - centres[0]);
  return centres.every(
    (centre, at) =>
      at === 0 || (direction !== 0 && Math.sign(centre - centres[at - 1]) === direction),
  );
}

/** Longitudes run on past a seam in the way that they began, however wide a gap they leave. */
function unwrapped(centres: Float64Array): Float64Array {
  const direction = Math.sign(wrapLongitude(centres[1], centres[0]) - centres[0]);
  for (let at = 1; at < centres.length; at++) {
    const turns = Math.floor((direction * (centres[at] - centres[at - 1])) / 360);
    centres[at] -= direction * 360 * turns;
  }
  return centres;
}

export function readAxis(
  { path }: Container,
  dataset: Dataset,
  isLongitude: boolean,
): Float64Array {
  const stated = readDoubles(dataset);
  const [name, limit] = [`"${dataset.name}"`, isLongitude ? 720 : 90];
  if (stated.length === 0) throw new FileError(path, `its axis ${name} has no cells`);
  const odd = stated.findIndex((centre) => !(Math.abs(centre) <= limit));
  if (odd >= 0) {
    const value = Number.isNaN(stated[odd])
      ? 'fill, or outside its valid range'
      : `${stated[odd]}, which is no ${isLongitude ? 'longitude' : 'latitude'} in degrees`;
    throw new FileError(path, `cell ${odd} of the axis ${name} is ${value}`);
  }
  const centres = isLongitude ? unwrapped(stated) : stated;
  if (isInOrder(centres) && Math.abs(centres[centres.length - 1] - centres[0]) < 540)
    return centres;
  throw new FileError(
    path,
    `the cells of the axis ${name} repeat, or neither rise nor fall throughout`,
  );
}

function boundsOf(container: Container, dataset: Dataset): Float64Array | undefined {
  const bounds = findDataset(
    container,
    textAttribute(dataset.attributes, 'bounds') ?? `${dataset.name}_bnds`,
  );
  return bounds && valueCount(bounds.shape) === 2 * valueCount(dataset.shape)
    ? readDoubles(bounds)
    : undefined;
}

/** For an axis of one cell: by its bounds, or by the file's stated resolution. */
export function statedCellDeg(
  container: Container,
  dataset: Dataset,
  name: 'lat' | 'lon',
): number | undefined {
  const edges = boundsOf(container, dataset);
  const resolution = numberAttribute(container.attributes, `geospatial_${name}_resolution`);
  return (edges ? Math.abs(edges[1] - edges[0]) : resolution) || undefined;
}

export interface TimeAxis {
  /** A forecast has two: the run, and the step from it. */
  shape: number[];
  dimensions?: string[];
  times: Float64Array;
  /** The file gives each step's start and end, so `times` are true middles. */
  bounded: boolean;
}

/** Without a `valid_time`, a forecast is for its run's time plus its step. */
function withSteps(container: Container, axis: TimeAxis): TimeAxis {
  const steps = container.datasets.find(
    ({ name, shape, attributes }) =>
      shape.length <= 1 &&
      (/^(step|lead_?time)$/.test(name) || attributes.standard_name === 'forecast_period'),
  );
  const unitMs = steps && factorOf('duration', textAttribute(steps.attributes, 'units') ?? '');
  if (
    !steps ||
    !unitMs ||
    (steps.shape.length > 0 && `${steps.dimensions}` === `${axis.dimensions}`)
  )
    return axis;
  const leads = [...readDoubles(steps)];
  return {
    ...axis,
    shape: [...axis.shape, ...steps.shape],
    dimensions: [...(axis.dimensions ?? []), ...(steps.dimensions ?? [])],
    times: Float64Array.from(
      [...axis.times].flatMap((time) => leads.map((lead) => time + lead * unitMs)),
    ),
  };
}

export function readTimeAxis(container: Container): TimeAxis {
  const candidates = container.datasets.filter(
    (one) =>
      one.shape.length <= (one.name === 'valid_time' ? 2 : 1) &&
      one.type !== 'other' &&
      timeDecoderOf(one),
  );
  const dataset =
    ['valid_time', 'time']
      .map((name) => candidates.find((one) => one.name === name))
      .find(Boolean) ??
    candidates.find(({ name }) => !/ref/i.test(name)) ??
    candidates.find(({ name }) => name === 'forecast_reference_time');
  const decode = dataset && timeDecoderOf(dataset);
  if (!dataset || !decode || dataset.shape[0] === 0)
    return { shape: [], times: Float64Array.of(granuleStartMs(container)), bounded: false };
  const edges = boundsOf(container, dataset);
  const times = readDoubles(dataset).map((time, at) =>
    decode(edges ? (edges[2 * at] + edges[2 * at + 1]) / 2 : time),
  );
  const axis = {
    shape: dataset.shape,
    dimensions: dataset.dimensions,
    times,
    bounded: edges !== undefined,
  };
  const isValid = dataset.name === 'valid_time' || dataset.attributes.standard_name === 'time';
  return isValid ? axis : withSteps(container, axis);
}

/** Which axis of a variable is which; -1 for those that it lacks. */
export interface Axes {
  lat: number;
  lon: number;
  /** One for each of the time's own. */
  time: number[];
  level: number;
  /** Old ERA5 downloads split final and recent data along it; one of the two is missing. */
  version: number;
}

export function findAxes(
  { shape, dimensions, type }: Dataset,
  { lat, lon }: Coordinates,
  time: TimeAxis,
): Axes | undefined {
  if (type === 'other' || type === 'char' || shape.length < 2 || shape.includes(0))
    return undefined;
  const byName = [lat, lon].map((axis) => dimensions?.indexOf(axis.dimensions?.[0] ?? '') ?? -1);
  const last = shape.length - 1;
  const bySize = shape[last] === lon.shape[0] ? [last - 1, last] : [last, last - 1];
  const [latAxis, lonAxis] = byName.includes(-1) ? bySize : byName;
  if (shape[latAxis] !== lat.shape[0] || shape[lonAxis] !== lon.shape[0]) return undefined;
  const others = [...shape.keys()].filter(
    (axis) => axis !== latAxis && axis !== lonAxis && shape[axis] !== 1,
  );
  const timeAxes = time.shape.map(
    (size, at) =>
      others.find(
        (axis) =>
          shape[axis] === size && (!dimensions || dimensions[axis] === time.dimensions?.[at]),
      ) ?? -1,
  );
  const version = others.find((axis) => dimensions?.[axis] === 'expver') ?? -1;
  const [level = -1, further] = others.filter(
    (axis) => !timeAxes.includes(axis) && axis !== version,
  );
  return further === undefined
    ? { lat: latAxis, lon: lonAxis, time: timeAxes, level, version }
    : undefined;
}
