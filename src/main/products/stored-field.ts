import { cached } from '../../shared/model/cache';
import { FileError } from '../../shared/model/errors';
import { neutralField } from '../../shared/model/field-names';
import { resampledField } from '../../shared/model/fields';
import type { Field, FieldInfo, ImageField } from '../../shared/model/products';
import { wrapLongitude } from '../../shared/model/sphere';
import type { PixelWindow } from '../../shared/model/windows';
import type { Container, Dataset, NumberArray } from '../containers/container';
import { findDataset, readNumbers, requireDataset, textAttribute } from '../containers/lookup';
import { bytes, withoutScratch } from '../kernels/workspace';
import { storedImage } from './image-field';
import { cfPacking, type Packing, pixelOf, unchangedRange, unpack } from './packing';

/** A field of numbers that are few enough to read whole, such as those of a series. */
export function storedField(info: FieldInfo, read: () => NumberArray, packing: Packing): Field {
  const stored = cached(read);
  return {
    ...info,
    values: cached(() => withoutScratch(() => unpack(stored(), packing))),
    pixel: (index) => pixelOf(stored()[index], packing),
  };
}

/** The numbers under a window of an array whose last two dimensions are the swath's. */
export function numbersIn(dataset: Dataset, { row, col, rows, cols }: PixelWindow): NumberArray {
  const outer = dataset.shape.slice(0, -2);
  const slab = { start: [...outer.map(() => 0), row, col], count: [...outer, rows, cols] };
  return readNumbers(dataset, slab, bytes);
}

/** Label and units of a variable that has no sensor-neutral name. */
export function nativeInfo(dataset: Dataset): FieldInfo {
  const plane = dataset.attributes.long_name ? (/\[\d+\]$/.exec(dataset.name)?.[0] ?? '') : '';
  const label =
    (textAttribute(dataset.attributes, 'long_name')?.split('\n')[0] ||
      dataset.name.replaceAll('_', ' ')) + plane;
  const units = textAttribute(dataset.attributes, 'units') ?? '';
  return {
    name: dataset.name,
    label: label.charAt(0).toUpperCase() + label.slice(1),
    units: units.replace(/^kelvin$/i, 'K').replace(/^(angular_)?degrees?$/, '°'),
  };
}

/** Six minutes of VIIRS are 10 million. This many fill the largest texture that every GPU has. */
export const MAX_PIXELS = 2 ** 26;

/** Makes fields of the arrays that have a swath's rows and columns. */
export class SwathArrays {
  readonly rows: number;
  readonly cols: number;

  /** `template` is, or names, an array whose last two dimensions are the swath's, or `finer` times those. */
  constructor(
    private readonly container: Container,
    template: string | Pick<Dataset, 'name' | 'shape'>,
    finer = 1,
  ) {
    const { name, shape } =
      typeof template === 'string' ? requireDataset(container, template) : template;
    [this.rows, this.cols] = shape.slice(-2);
    if (!(this.rows > 0 && this.cols > 0)) {
      throw new FileError(container.path, `"${name}" holds no image: its shape is [${shape}]`);
    }
    if (this.rows * this.cols > MAX_PIXELS * finer ** 2) {
      throw new FileError(
        container.path,
        `"${name}" is ${this.rows} × ${this.cols}; the limit for a swath is ${MAX_PIXELS} pixels`,
      );
    }
  }

  fits({ shape, type }: Dataset): boolean {
    const [rows, cols] = shape.slice(-2);
    const single = shape.slice(0, -2).every((size) => size === 1);
    return rows === this.rows && cols === this.cols && single && type !== 'other';
  }

  field(info: FieldInfo | string, dataset: Dataset, packing = cfPacking(dataset)): ImageField {
    if (!this.fits(dataset)) {
      throw new FileError(
        this.container.path,
        `"${dataset.name}" is ${dataset.shape.join(' × ')}, but the swath is ${this.rows} × ${this.cols}`,
      );
    }
    const described = typeof info === 'string' ? neutralField(info) : info;
    const named = { nativeName: dataset.name, ...described };
    return storedImage(named, this, (window) => numbersIn(dataset, window), packing);
  }

  /** A field of an array that has one value for each row. */
  rowField(info: FieldInfo, dataset: Dataset, packing: Packing): Field | undefined {
    if (`${dataset.shape}` !== `${this.rows}`) return undefined;
    const perRow = storedField(info, () => readNumbers(dataset), packing);
    return resampledField(perRow, this.rows * this.cols, (index) => Math.floor(index / this.cols));
  }

  /** Fields for those of the named variables that the file has, keyed by neutral name. */
  optional(
    variables: Record<string, string>,
    packing: (dataset: Dataset) => Packing = cfPacking,
  ): ImageField[] {
    return Object.entries(variables).flatMap(([name, variable]) => {
      const dataset = findDataset(this.container, variable);
      return dataset && this.fits(dataset) ? this.field(name, dataset, packing(dataset)) : [];
    });
  }

  positions(latName: string, lonName: string): ImageField[] {
    const lat = requireDataset(this.container, latName);
    const lon = requireDataset(this.container, lonName);
    return [
      this.field('lat', lat, latitudePacking(lat)),
      this.field('lon', lon, longitudePacking(lon)),
    ];
  }
}

export function latitudePacking(dataset: Dataset): Packing {
  return {
    ...cfPacking(dataset, (deg) => (Math.abs(deg) <= 90 ? deg : Number.NaN)),
    asStored: unchangedRange(dataset, 90),
  };
}

export function longitudePacking(dataset: Dataset): Packing {
  return {
    ...cfPacking(dataset, (deg) => (Math.abs(deg) <= 360 ? wrapLongitude(deg) : Number.NaN)),
    asStored: unchangedRange(dataset, 180),
  };
}
