/** Where the pixels of an image in the geostationary projection lie. */

import { FileError } from '../../../shared/model/errors';
import { neutralField } from '../../../shared/model/field-names';
import type { Field, Swath } from '../../../shared/model/products';
import type { LatLon } from '../../../shared/model/sphere';
import type { Container, Dataset } from '../../containers/container';
import { numberAttribute, readNumbers, textAttribute } from '../../containers/lookup';
import { type FixedGridView, placeSeen, scanAnglesOf } from '../../physics/fixed-grid';
import { findProjection } from '../geostationary';
import { pixelwiseImage } from '../image-field';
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
}

/** An axis may stray from even steps by this share of a pixel. */
const UNEVENNESS = 0.1;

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

export function readNavigation(container: Container): Navigation {
  const view = readView(container);
  const [across, down] = [readAxis(container, 'x', view), readAxis(container, 'y', view)];
  const [rows, cols] = [down.count, across.count];
  const placeOf = (index: number): LatLon =>
    placeSeen(
      view,
      across.first + across.step * (index % cols),
      down.first + down.step * Math.floor(index / cols),
    );
  const cellOf = ({ first, step, count }: Axis, angle: number): number => {
    const cell = Math.round((angle - first) / step);
    return cell >= 0 && cell < count ? cell : Number.NaN;
  };
  const position = (name: keyof LatLon): Field =>
    pixelwiseImage(neutralField(name), { rows, cols }, (index) => {
      const value = Math.fround(placeOf(index)[name]);
      return Number.isNaN(value) ? { value, missing: 'off the Earth' } : { value };
    });
  return {
    rows,
    cols,
    lonDeg: view.lonDeg,
    positions: [position('lat'), position('lon')],
    pixelAt(place) {
      const angles = scanAnglesOf(view, place);
      const index = angles ? cellOf(down, angles.y) * cols + cellOf(across, angles.x) : Number.NaN;
      return Number.isNaN(index) ? undefined : index;
    },
  };
}
