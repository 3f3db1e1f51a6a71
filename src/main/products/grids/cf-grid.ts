/** Maps on latitude and longitude axes, with any time steps and levels. */
import { minIndex } from 'd3-array';
import { FileError } from '../../../shared/model/errors';
import { neutralField } from '../../../shared/model/field-names';
import { computedField, fieldMap } from '../../../shared/model/fields';
import { formatNumber } from '../../../shared/model/format';
import type { Field, Grid, GridField } from '../../../shared/model/products';
import type { PixelWindow } from '../../../shared/model/windows';
import {
  type Container,
  type Dataset,
  type NumberArray,
  valueCount,
} from '../../containers/container';
import { findDataset, readNumbers, textAttribute } from '../../containers/lookup';
import { transposed } from '../../containers/transposed';
import { bytes } from '../../kernels/workspace';
import { offsetDecoder, readDoubles, whyNoTime } from '../cf-time';
import { type Coordinates, findCoordinates } from '../generic/coordinates';
import {
  type Interpretation,
  interpreter,
  leftOutWarning,
  unscaledWarning,
} from '../generic/variables';
import { storedImage } from '../image-field';
import { FILL } from '../packing';
import { productBase } from '../reader';
import { factorOf } from '../units';
import { type Axes, findAxes, readAxis, readTimeAxis, statedCellDeg, type TimeAxis } from './axes';

/** Small chunks are read several at a time, up to about this size. */
const TILE = { rows: 1024, cols: 2048 };
/** MUR at 0.01° has 648 million. */
const MAX_CELLS = 2 ** 32;
/** That of ERA5 and OISST, for a single cell that does not say its own. */
const USUAL_CELL_DEG = 0.25;
const SURFACE_M = 10;

/** These keep the file's name as a second one. */
const VAPOUR_NAMES = /^(TQV|atmosphere_water_vapor_content)$/;

function readLevels(container: Container, dataset: Dataset, axis: number): GridField['levels'] {
  const name = dataset.dimensions?.[axis] ?? '';
  const scale = findDataset(container, name);
  const usable = scale && scale.type !== 'other' && scale.shape[0] === dataset.shape[axis];
  const values = usable
    ? [...readDoubles(scale)]
    : Array.from({ length: dataset.shape[axis] }, (_, level) => level);
  return { values, units: (usable && textAttribute(scale.attributes, 'units')) || name };
}

function firstWithValue(versions: Field[]): Field {
  const compute = (): Float32Array =>
    versions
      .map((version) => version.values())
      .reduce((merged, next) =>
        merged.map((value, at) => (Number.isNaN(value) ? next[at] : value)),
      );
  return computedField(versions[0], compute, () => FILL);
}

function gridField(
  container: Container,
  dataset: Dataset,
  axes: Axes,
  time: TimeAxis,
  { info, packing }: Interpretation,
): GridField {
  const tileSize = (axis: number, wanted: number): number => {
    const chunk = dataset.chunks?.[axis] ?? 1;
    return chunk * Math.max(1, Math.floor(wanted / chunk));
  };

  function image(outer: PixelWindow, step: number, level: number, version: number): Field {
    const starts = { [axes.level]: level, [axes.version]: version };
    for (const [at, axis] of axes.time.entries())
      starts[axis] = Math.floor(step / valueCount(time.shape.slice(at + 1))) % time.shape[at];

    function read({ row, col, rows, cols }: PixelWindow): NumberArray {
      const corner = { [axes.lat]: outer.row + row, [axes.lon]: outer.col + col };
      const counts = { [axes.lat]: rows, [axes.lon]: cols };
      const slab = {
        start: dataset.shape.map((_, axis) => corner[axis] ?? starts[axis] ?? 0),
        count: dataset.shape.map((_, axis) => counts[axis] ?? 1),
      };
      const values = readNumbers(dataset, slab, bytes);
      return axes.lat < axes.lon ? values : transposed(values, rows, cols);
    }
    return storedImage(info, outer, read, packing);
  }

  return {
    ...info,
    steps: axes.time.some((axis) => axis >= 0) ? time.times.length : 1,
    levels: axes.level < 0 ? undefined : readLevels(container, dataset, axes.level),
    tile: { rows: tileSize(axes.lat, TILE.rows), cols: tileSize(axes.lon, TILE.cols) },
    window: (outer, step = 0, level = 0) =>
      axes.version < 0
        ? image(outer, step, level, 0)
        : firstWithValue(
            Array.from({ length: dataset.shape[axes.version] }, (_, version) =>
              image(outer, step, level, version),
            ),
          ),
  };
}

/** Of a temperature at several depths, the SST is the shallowest. */
function atSurface(field: GridField, assumptions: string[], warnings: string[]): GridField {
  const metres = field.name === 'sst' && field.levels && factorOf('length', field.levels.units);
  if (!metres || !field.levels) return field;
  const depthsM = field.levels.values.map((depth) => Math.abs(depth * metres));
  const level = minIndex(depthsM);
  if (depthsM[level] > SURFACE_M) {
    warnings.push(
      `"${field.nativeName}" is no SST: its shallowest level is at ${formatNumber(depthsM[level])} m.`,
    );
    return field;
  }
  assumptions.push(
    `The SST is the shallowest level of "${field.nativeName}", at ${formatNumber(depthsM[level])} m.`,
  );
  return {
    ...field,
    levels: undefined,
    window: (window, step) => field.window(window, step, level),
  };
}

function withVapourNamed(fields: GridField[]): GridField[] {
  const own = fields.find(
    ({ name, units }) => VAPOUR_NAMES.test(name) && factorOf('vapour', units) === 1,
  );
  if (!own || fields.some(({ name }) => name === 'tcwv')) return fields;
  return fields.flatMap((field) =>
    field === own
      ? [
          { ...own, ...neutralField('tcwv') },
          { ...own, sameAs: 'tcwv' },
        ]
      : field,
  );
}

function singleCellDeg(
  container: Container,
  { lat, lon }: Coordinates,
  axes: Float64Array[],
  assumptions: string[],
): number | undefined {
  if (axes.every(({ length }) => length > 1)) return undefined;
  const other = axes.find(({ length }) => length > 1);
  const stated =
    axes[0].length === 1
      ? statedCellDeg(container, lat, 'lat')
      : statedCellDeg(container, lon, 'lon');
  const cellDeg = stated ?? (other ? Math.abs(other[1] - other[0]) : USUAL_CELL_DEG);
  if (!stated)
    assumptions.push(
      `The grid is one cell wide and does not say how wide that is; ${formatNumber(cellDeg)}° is taken.`,
    );
  return cellDeg;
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
  const [lat, lon] = [
    readAxis(container, coordinates.lat, false),
    readAxis(container, coordinates.lon, true),
  ];
  const time = readTimeAxis(container);
  const interpret = interpreter(container);
  const [unscaled, assumptions, warnings]: string[][] = [[], [], []];
  const leftOut: Dataset[] = [];
  const fields = container.datasets.flatMap((stored) => {
    const dataset = repair?.(stored) ?? stored;
    const axes = findAxes(dataset, coordinates, time);
    if (!axes) {
      if (dataset.name !== 'valid_time') leftOut.push(dataset);
      return [];
    }
    const interpretation = interpret(dataset);
    if (interpretation.unscaled) unscaled.push(dataset.name);
    return atSurface(
      gridField(container, dataset, axes, time, interpretation),
      assumptions,
      warnings,
    );
  });
  const omissions = leftOutWarning(
    leftOut,
    `are not on the ${lat.length} × ${lon.length} cells with at most a time and one further axis, or are empty`,
  );
  if (fields.length === 0)
    throw new FileError(
      container.path,
      `none of its variables is a map on "${coordinates.lat.name}" and "${coordinates.lon.name}". ${omissions}`.trim(),
    );
  const offsets = fields.find(({ name }) => name === 'sst_dtime');
  const decode =
    offsets && offsetDecoder(container.path, findDataset(container, 'sst_dtime') as Dataset);
  const hasUnreadTime =
    time.shape.length === 0 && findDataset(container, 'time')?.shape.length === 1;
  return {
    ...productBase(container, product),
    kind: 'grid',
    nature: offsets && nature === 'unknown' ? 'observation' : nature,
    lat,
    lon,
    cellDeg: singleCellDeg(container, coordinates, [lat, lon], assumptions),
    times: middleOf && !time.bounded ? time.times.map(middleOf) : time.times,
    cellTimes: offsets &&
      decode && { offsets, decode: (offset, step) => decode(offset, time.times[step]) },
    fields: fieldMap(withVapourNamed(fields)),
    assumptions,
    warnings: [
      ...warnings,
      ...unscaledWarning(unscaled),
      ...omissions,
      ...(hasUnreadTime ? [whyNoTime(container)] : []),
    ],
  };
}
