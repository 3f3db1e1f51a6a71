/** Calculated minus observed against view angle, for clear and cloudy skies (Nalli et al. 2016). */
import { least, mean, range, sum } from 'd3-array';
import type { AngularBin, Box, CloudFit } from '../../shared/api/campaign';
import {
  type CloudContrast,
  type CloudForm,
  clearLineOfSight,
  cloudEffectK,
  tallestAspect,
} from '../../shared/model/broken-cloud';
import { binEdge, binValues } from './bins';
import { summarise } from './statistics';

const TALLEST = 4;
const ASPECT_STEP = 0.01;
const MOST_FRACTION = 0.95;
/** The rise in χ² that bounds 95 % for one parameter. */
const CHI_SQUARE_95 = 3.84;

export interface SkySample {
  zenithDeg: Float32Array;
  differenceK: Float32Array;
}

function boxOf(values?: Float32Array): Box | null {
  if (!values) return null;
  values.sort();
  const { count, mean, std, median, q25, q75 } = summarise(values) as Omit<Box, 'low' | 'high'>;
  const reach = 1.5 * (q75 - q25);
  const low = values.find((value) => value >= q25 - reach) as number;
  const high = values.findLast((value) => value <= q75 + reach) as number;
  return { count, mean, std, median, q25, q75, low, high };
}

/** As in the paper, the bins are centred on multiples of their width. */
export function angularBins(
  clear: SkySample,
  cloudy: SkySample,
  widthDeg: number,
): Omit<AngularBin, 'transmitted'>[] {
  const inBins = (values: Float32Array, { zenithDeg }: SkySample): Map<number, Float32Array> =>
    new Map(
      binValues(
        values,
        zenithDeg.map((deg) => deg + widthDeg / 2),
        widthDeg,
      ),
    );
  const [clears, clouds] = [clear, cloudy].map((sample) => inBins(sample.differenceK, sample));
  const zeniths = inBins(cloudy.zenithDeg, cloudy);
  return [...new Set([...clears.keys(), ...clouds.keys()])]
    .sort((a, b) => a - b)
    .map((bin) => {
      const [clearBox, cloudyBox] = [boxOf(clears.get(bin)), boxOf(clouds.get(bin))];
      const both = clearBox && cloudyBox && clearBox.std !== null && cloudyBox.std !== null;
      return {
        zenith: binEdge(bin, widthDeg),
        clear: clearBox,
        cloudy: cloudyBox,
        double_difference: both ? cloudyBox.mean - clearBox.mean : null,
        stderr: both
          ? Math.sqrt(sum([clearBox, cloudyBox], ({ std, count }) => (std as number) ** 2 / count))
          : null,
        mean_zenith:
          mean(zeniths.get(bin) ?? [], (deg) => Math.abs(deg)) ?? Math.abs(bin * widthDeg),
      };
    });
}

/** Weighted least squares: every aspect ratio in turn, with the best fraction for each. */
export function fitClouds(
  bins: AngularBin[],
  form: CloudForm,
  contrast: CloudContrast,
): CloudFit | null {
  const points = bins.filter(({ stderr, transmitted }) => stderr && transmitted > 0);
  if (points.length < 3 || !(contrast.cloudK < contrast.surfaceK)) return null;

  function bestFor(aspect: number): {
    aspect: number;
    fraction: number;
    error: number;
    misfit: number;
  } {
    const residuals = (fraction: number): number[] =>
      points.map(({ mean_zenith, transmitted, double_difference, stderr }) => {
        const modelK =
          transmitted *
          cloudEffectK(clearLineOfSight({ ...form, aspect, fraction }, mean_zenith), contrast);
        return ((double_difference as number) - modelK) / (stderr as number);
      });
    let [fraction, curvature] = [0.05, 1];
    for (let step = 0; step < 8; step++) {
      const here = residuals(fraction);
      const slopes = residuals(fraction + 1e-4).map((moved, at) => (here[at] - moved) / 1e-4);
      curvature = sum(slopes, (slope) => slope * slope);
      fraction = Math.max(
        0,
        Math.min(
          MOST_FRACTION,
          fraction + sum(slopes, (slope, at) => slope * here[at]) / curvature,
        ),
      );
    }
    return {
      aspect,
      fraction,
      error: 1 / Math.sqrt(curvature),
      misfit: sum(residuals(fraction), (one) => one * one),
    };
  }

  const tallest = Math.min(TALLEST, tallestAspect(form));
  const trials = range(Math.floor(tallest / ASPECT_STEP) + 1).map((step) =>
    bestFor(step * ASPECT_STEP),
  );
  const best = least(trials, ({ misfit }) => misfit) as (typeof trials)[number];
  const chiSquare = best.misfit / (points.length - 2);
  const limit = best.misfit + CHI_SQUARE_95 * Math.max(1, chiSquare);
  const allowed = trials.filter(({ misfit }) => misfit <= limit);
  const fractions = allowed.flatMap(({ fraction, error, misfit }) =>
    [-1, 1].map((side) => fraction + side * error * Math.sqrt(limit - misfit)),
  );
  const aspect = {
    value: best.aspect,
    low: allowed[0].aspect,
    high: allowed[allowed.length - 1].aspect,
  };
  return {
    fraction: {
      value: best.fraction,
      low: Math.max(0, Math.min(...fractions)),
      high: Math.min(1, Math.max(...fractions)),
    },
    aspect,
    chi_square: chiSquare,
    separable:
      aspect.low > 0 &&
      aspect.high < tallest - ASPECT_STEP &&
      aspect.high - aspect.low < aspect.value,
  };
}
