/** Where the pixels of an image in the geostationary projection lie. */

import { FileError } from '../../../shared/model/errors';
import { neutralField } from '../../../shared/model/field-names';
import { lazy } from '../../../shared/model/lazy';
import type { Field, Swath } from '../../../shared/model/products';
import type { LatLon } from '../../../shared/model/sphere';
import { type PixelWindow, pixelsIn } from '../../../shared/model/windows';
import type { Container, Dataset } from '../../containers/container';
import { numberAttribute, readNumbers, textAttribute } from '../../containers/lookup';
import { floats } from '../../kernels/workspace';
import {
  coordinateSeen,
  type FixedGridView,
  scanAngleOf,
  scanAnglesOf,
} from '../../physics/fixed-grid';
import { findProjection } from '../geostationary';
import { imageField } from '../image-field';
import { cfPacking } from '../packing';

/** In radians. */
interface Axis {
  first: number;
  step: number;
  count: number;
}

export interface Navigation extends Required<Pick<Swath, 'rows' | 'cols' | 'pixelAt'>> {
  lonDeg: number;
  positions: Field[];
  /** The same for images of one area, whatever the size of their pixels. */
  area: string;
  /** How many of its pixels span one of ABI's thermal bands. */
  toTwoKm: number;
}

/** An axis may stray from even steps by this share of a pixel. */
const UNEVENNESS = 0.1;
/** In radians. */
const ABI_STEP = 56e-6;

export function findAxis({ datasets }: Container, letter: 'x' | 'y'): Dataset | undefined {
  const pattern = new RegExp(`^projection_${letter}_(angular_)?coordinate$`);
  return datasets.find(
    ({ shape, attributes }) =>
      shape.length === 1 &&
      shape[0] > 1 &&
      pattern.test(textAttribute(attributes, 'standard_name') ?? ''),
  );
}

function readView(container: Container): FixedGridView {
  const { name, attributes } = findProjection(container) as Dataset;
  const lacking = (key: string): never => {
    throw new FileError(container.path, `its projection, "${name}", has no usable ${key}`);
  };
  const stated = (key: string): number => numberAttribute(attributes, key) ?? lacking(key);
  const sweep = textAttribute(attributes, 'sweep_angle_axis');
  if (numberAttribute(attributes, 'false_easting') || numberAttribute(attributes, 'false_northing'))
    throw new FileError(
      container.path,
      `its projection, "${name}", has a false origin, which is not read`,
    );
  return {
    lonDeg: stated('longitude_of_projection_origin'),
    heightM: stated('perspective_point_height'),
    equatorM: stated('semi_major_axis'),
    poleM: stated('semi_minor_axis'),
    sweep: sweep === 'x' || sweep === 'y' ? sweep : lacking('sweep_angle_axis'),
  };
}

/** PROJ's metres are the angles times the satellite's height. */
function unitsPerRadian(units: string, heightM: number): number {
  if (/^rad(ians?)?$/.test(units)) return 1;
  return /^m(et(er|re)s?)?$/.test(units) ? heightM : Number.NaN;
}

function readAxis(container: Container, letter: 'x' | 'y', { heightM }: FixedGridView): Axis {
  const dataset = findAxis(container, letter) as Dataset;
  const units = textAttribute(dataset.attributes, 'units') ?? '';
  const perRadian = unitsPerRadian(units, heightM);
  const { decode } = cfPacking(dataset);
  const angles = Array.from(readNumbers(dataset), (stored) => decode(stored) / perRadian);
  const [first, count] = [angles[0], angles.length];
  const step = (angles[count - 1] - first) / (count - 1);
  if (angles.every((angle, at) => Math.abs((angle - first) / step - at) < UNEVENNESS))
    return { first, step, count };
  throw new FileError(
    container.path,
    `"${dataset.name}" is not an axis of even steps in radians or metres`,
  );
}

/** One pixel for each `factor` of the axis's. */
function coarser({ first, step, count }: Axis, factor: number): Axis {
  return {
    first: first + (step * (factor - 1)) / 2,
    step: step * factor,
    count: Math.floor(count / factor),
  };
}

function positionField(name: keyof LatLon, view: FixedGridView, axes: Axis[]): Field {
  const [rows, cols] = axes.map(({ count }) => count);
  const angles = lazy(() =>
    axes.map(({ first, step, count }) =>
      Array.from({ length: count }, (_, at) => scanAngleOf(first + step * at)),
    ),
  );

  function read(window: PixelWindow): Float32Array {
    const [[ys, xs], values] = [angles(), floats(pixelsIn(window))];
    for (let row = window.row, at = 0; at < values.length; row++)
      for (let col = window.col; col < window.col + window.cols; col++)
        values[at++] = coordinateSeen(view, xs[col], ys[row], name);
    return values;
  }

  return imageField(neutralField(name), { rows, cols, read }, (index) => {
    const [ys, xs] = angles();
    const [x, y] = [xs[index % cols], ys[Math.floor(index / cols)]];
    const value = x && y ? Math.fround(coordinateSeen(view, x, y, name)) : Number.NaN;
    return Number.isNaN(value) ? { value, missing: 'off the Earth' } : { value };
  });
}

/** In ABI's pixels of 2 km, on whose edges all its images end. */
function edgesOf({ first, step, count }: Axis): number[] {
  return [first - step / 2, first + step * (count - 0.5)].map((edge) =>
    Math.round(edge / ABI_STEP),
  );
}

/** With a `factor`, it is of blocks with so many pixels a side. */
export function readNavigation(container: Container, factor = 1): Navigation {
  const view = readView(container);
  const [across, down] = (['x', 'y'] as const).map((letter) =>
    coarser(readAxis(container, letter, view), factor),
  );
  const [rows, cols] = [down.count, across.count];
  const cellOf = ({ first, step, count }: Axis, angle: number): number => {
    const cell = Math.round((angle - first) / step);
    return cell >= 0 && cell < count ? cell : Number.NaN;
  };
  const position = (name: keyof LatLon): Field => positionField(name, view, [down, across]);
  return {
    rows,
    cols,
    lonDeg: view.lonDeg,
    area: `${view.lonDeg} ${edgesOf(across)} ${edgesOf(down)}`,
    toTwoKm: Math.max(1, Math.round(ABI_STEP / Math.abs(across.step))),
    positions: [position('lat'), position('lon')],
    pixelAt(place) {
      const angles = scanAnglesOf(view, place);
      const index = angles ? cellOf(down, angles.y) * cols + cellOf(across, angles.x) : Number.NaN;
      return Number.isNaN(index) ? undefined : index;
    },
  };
}
