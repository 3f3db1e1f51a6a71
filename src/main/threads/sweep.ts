import {
  copyShared,
  isSameWindow,
  overlap,
  type PixelWindow,
  pixelsIn,
  type Size,
  stripsOf,
  wholeWindow,
} from '../../shared/model/windows';
import { isInScratchScope, type Numbers, withScratch } from '../kernels/workspace';
import { moveOn } from './store';

/** Visits each strip's part of a window in turn, on this thread, until a visit returns true. Says whether one did. */
export function sweep(
  size: Size,
  visit: (part: PixelWindow) => unknown,
  window = wholeWindow(size),
): boolean {
  const strips = stripsOf(size);
  // A look around from within a strip does not show that any rows are done with.
  const isProgress = isSameWindow(window, wholeWindow(size)) || !isInScratchScope();
  return strips.under(window).some((number) => {
    if (isProgress && window.cols === size.cols) moveOn();
    return withScratch(() => visit(overlap(strips.window(number), window))) === true;
  });
}

/** An ordinary array of a window's pixels, read a strip at a time. Each pixel has `depth` values. */
export function gather<T extends Numbers>(
  Type: new (length: number) => T,
  size: Size,
  read: (part: PixelWindow) => T,
  window = wholeWindow(size),
  depth = 1,
): T {
  const all = new Type(depth * pixelsIn(window));
  sweep(size, (part) => copyShared<Numbers>(read(part), part, all, window, depth), window);
  return all;
}
