/** Fields that answer for a window without decoding the rest. */
import { cached, Slot } from '../../shared/model/cache';
import type { Field, FieldInfo, FieldPixel, ImageField, Swath } from '../../shared/model/products';
import {
  copyShared,
  indexInImage,
  type PixelWindow,
  pixelsIn,
  pixelWindow,
  type Size,
  wholeWindow,
} from '../../shared/model/windows';
import type { NumberArray } from '../containers/container';
import { extentOf } from '../kernels/arrays';
import { floats, withoutScratch, withScratch } from '../kernels/workspace';
import { gather, sweep } from '../threads/sweep';
import { type Packing, pixelOf, unpack } from './packing';

/** Reading one pixel by itself takes about as long as reading so many together. */
const PIXELS_PER_READ = 4096;

export function imageField(
  info: FieldInfo,
  image: ImageField['image'],
  pixel: Field['pixel'],
): ImageField {
  const values = cached(() => gather(Float32Array, image, image.read));
  return { ...info, image, values, pixel };
}

/** Returns a function that gives one stored number. Once it has been asked often enough, it reads them all. */
function numberReader(
  size: Size,
  stored: (window: PixelWindow) => NumberArray,
): (index: number) => number {
  const all = new Slot<NumberArray>();
  let reads = 0;

  function readAll(): NumberArray {
    const Type = stored(pixelWindow(size, 0)).constructor as new (length: number) => NumberArray;
    reads = 0;
    return gather(Type, size, stored);
  }

  return (index) => {
    if (!(index >= 0 && index < pixelsIn(size))) return Number.NaN;
    if (all.isFilled || ++reads * PIXELS_PER_READ > pixelsIn(size)) return all.get(readAll)[index];
    return withScratch(() => stored(pixelWindow(size, index))[0]);
  };
}

/** An image of numbers in a file. */
export function storedImage(
  info: FieldInfo,
  { rows, cols }: Size,
  stored: (window: PixelWindow) => NumberArray,
  packing: Packing,
): ImageField {
  const numberAt = numberReader({ rows, cols }, stored);
  const read = (window: PixelWindow): Float32Array => unpack(stored(window), packing);
  return imageField(info, { rows, cols, stored, read }, (index) =>
    pixelOf(numberAt(index), packing),
  );
}

/** An image whose pixels are worked out one by one. */
export function pixelwiseImage(info: FieldInfo, size: Size, pixel: Field['pixel']): ImageField {
  function read(window: PixelWindow): Float32Array {
    const values = floats(pixelsIn(window));
    for (let at = 0; at < values.length; at++)
      values[at] = pixel(indexInImage(size, window, at)).value;
    return values;
  }
  return imageField(info, { rows: size.rows, cols: size.cols, read }, pixel);
}

/** A field that can only be worked out whole, as an image that is cut from `values`. */
export function asImage(field: Field, size: Size, values = field.values): ImageField {
  if (field.image) return field as ImageField;
  const read = (window: PixelWindow): Float32Array =>
    copyShared(withoutScratch(values), wholeWindow(size), floats(pixelsIn(window)), window);
  return { ...field, image: { rows: size.rows, cols: size.cols, read } };
}

/** False for a field that the swath lacks, or that is fill throughout. It stops at the first value. */
export function hasOwnValues(swath: Swath, name: string): boolean {
  const field = swath.fields.get(name);
  if (!field) return false;
  const { image } = asImage(field, swath);
  return sweep(swath, (part) => extentOf(image.read(part)).gaps < pixelsIn(part));
}

/** The numbers in the file where there are such, else the values. A float cannot hold every bit of a flag word. */
export function storedIn({ image }: ImageField, window: PixelWindow): ArrayLike<number> {
  return image.stored?.(window) ?? image.read(window);
}

/** For a window: a test of its pixels, or undefined if it holds for none of them. */
export type PixelTest = (window: PixelWindow) => ((at: number) => boolean) | undefined;

/** Removes the values of the pixels that another array of the file marks as unusable. */
export function withoutPixels(field: ImageField, reason: string, testIn: PixelTest): ImageField {
  const { image } = field;

  function read(window: PixelWindow): Float32Array {
    const [values, isUnusable] = [image.read(window), testIn(window)];
    if (!isUnusable) return values;
    const usable = floats(values.length);
    for (let at = 0; at < values.length; at++)
      usable[at] = isUnusable(at) ? Number.NaN : values[at];
    return usable;
  }

  return imageField(field, { ...image, read }, (index): FieldPixel => {
    const pixel = field.pixel(index);
    if (pixel.missing || !withScratch(() => testIn(pixelWindow(image, index))?.(0))) return pixel;
    return { value: Number.NaN, stored: pixel.stored, missing: reason };
  });
}
