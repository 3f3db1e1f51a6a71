import * as Plot from '@observablehq/plot';
import { type Certainty, ENOUGH_PATCHES, hasFewPatches } from '../api/statistics';

export const HOLLOW_KEY = `Hollow: under ${ENOUGH_PATCHES} patches`;

/** A mean that rests on few patches is hollow. Its inside is white, which shows on light and dark alike. */
export function meanDots(
  means: Certainty[],
  options: Plot.DotOptions & { stroke: string },
): Plot.Markish {
  const dot = { y: 'mean', r: 3, strokeWidth: 1.3, ...options };
  return [
    Plot.dot(
      means.filter((one) => !hasFewPatches(one)),
      { ...dot, fill: options.stroke },
    ),
    Plot.dot(means.filter(hasFewPatches), { ...dot, fill: 'white', className: 'hollow' }),
  ];
}
