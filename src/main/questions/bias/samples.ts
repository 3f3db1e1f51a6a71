/** The differences that a bias table is made of, each with what it is binned and split by. */
import type { BiasOptions } from '../../../shared/api/bias';
import type { Caveats } from '../../../shared/api/session';
import { FileError } from '../../../shared/model/errors';
import { type Curve, effectAt } from '../../analysis/additive/basis';
import { placeKey } from '../../analysis/places';
import type { GraphField, WindowScene } from '../../fields/graph/window-scene';
import type { Run } from '../../fields/run';
import { subtract } from '../../kernels/arrays';
import { cellsAt } from '../../kernels/cells';
import { holdsAnywhere, intersect, maskPresent, maskWithin } from '../../kernels/screening';
import { indicesOf, valuesAt } from '../../kernels/selection';
import { floats } from '../../kernels/workspace';
import { matchupPart, mergeMatchupParts, requirePoints } from '../matchups';
import type { BiasChoice } from './choice';

export interface Samples {
  differences: Float32Array;
  keys: Float32Array;
  splitValues?: Float32Array;
  /** Each one's cell; of matchups, its number among the `placeKeys`. */
  cells: Float32Array;
  /** The values of the choice's. */
  extras: Float32Array[];
}

export interface PlacedSamples extends Samples {
  /** Their indices, in the window or else in the swath. */
  pixels: Uint32Array;
}

/** By field: the effects to take out. */
export type Curves = Record<string, Curve>;

/** In place. The samples' `extras` must be of the curves' fields, in their order. */
export function takeOut({ differences, extras }: Samples, curves: Curves): void {
  for (const [field, curve] of Object.values(curves).entries()) {
    for (let at = 0; at < differences.length; at++)
      differences[at] -= effectAt(curve, extras[field][at]);
  }
}

/** Each step reads its field only where the earlier ones have left a pixel. */
export function usablePixels(
  scene: WindowScene,
  { field, reference, minQuality, where }: BiasChoice,
): { pixels: Uint32Array; mask: Uint8Array; differences: Float32Array } {
  let differences = scene.valuesOf(field);
  let mask = maskPresent(differences);
  const quality = { field: scene.whole.field('quality'), min: minQuality, max: Infinity };
  for (const limit of [quality, ...where]) {
    if (!holdsAnywhere(mask)) break;
    mask = intersect(mask, maskWithin(scene.valuesOf(limit.field, mask), limit.min, limit.max));
  }
  if (reference && holdsAnywhere(mask)) {
    differences = subtract(differences, scene.valuesOf(reference, mask));
    mask = intersect(mask, maskPresent(differences));
  }
  return { pixels: indicesOf(mask), mask, differences };
}

/** They lie in the scratch memory. */
export function samplesIn(scene: WindowScene, choice: BiasChoice): PlacedSamples {
  const { pixels, mask, differences } = usablePixels(scene, choice);
  const atPixels = (field?: GraphField): Float32Array =>
    field && pixels.length > 0
      ? valuesAt(scene.valuesOf(field, mask), pixels)
      : floats(pixels.length).fill(Number.NaN);
  return {
    pixels,
    differences: valuesAt(differences, pixels),
    keys: atPixels(choice.by),
    splitValues: choice.split && atPixels(choice.split),
    cells:
      pixels.length > 0 ? cellsAt(scene.values('lat'), scene.values('lon'), pixels) : floats(0),
    extras: choice.extras.map(atPixels),
  };
}

export function matchupSamples(
  run: Run,
  { field, by, split, where, extras }: BiasChoice,
  { matchup, minQuality }: BiasOptions,
): { samples: PlacedSamples; placeKeys: string[]; caveats: Caveats } {
  requirePoints(run);
  if (field.units !== 'K')
    throw new FileError(
      run.granule.swath.path,
      `"${field.name}" is not a temperature, so it cannot be compared with in situ SST`,
    );
  // The SSES bias is against drifters, so it has taken the cool skin out already.
  const skinOffset = matchup?.skinOffset ?? (field.name === 'sst_debiased' ? 0 : undefined);
  const { matchups, limits, synthetic, assumptions, warnings } = mergeMatchupParts([
    matchupPart(run, { ...matchup, minQuality, skinOffset }, []),
  ]);
  const isWithinLimits = (pixel: number): boolean =>
    where.every((limit) => {
      const value = Math.fround(limit.field.pixel(pixel).value);
      return value >= limit.min && value <= limit.max;
    });
  const pairs = matchups
    .map(({ row, col, insitu_sst, insitu_lat, insitu_lon, platform }) => {
      const pixel = row * run.scene.cols + col;
      const difference = field.pixel(pixel).value - insitu_sst - limits.skinOffset;
      return { pixel, difference, place: placeKey(insitu_lat, insitu_lon, platform) };
    })
    .filter(({ pixel, difference }) => !Number.isNaN(difference) && isWithinLimits(pixel));
  const atPixels = (other?: GraphField): Float32Array =>
    Float32Array.from(pairs, ({ pixel }) => other?.pixel(pixel).value ?? Number.NaN);
  return {
    samples: {
      pixels: Uint32Array.from(pairs, ({ pixel }) => pixel),
      differences: Float32Array.from(pairs, ({ difference }) => difference),
      keys: atPixels(by),
      splitValues: split && atPixels(split),
      cells: Float32Array.from(pairs.keys()),
      extras: extras.map(atPixels),
    },
    placeKeys: pairs.map(({ place }) => place),
    caveats: { synthetic, assumptions, warnings },
  };
}
