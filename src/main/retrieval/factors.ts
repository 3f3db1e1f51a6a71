/** Regression terms that are products of simple factors, for one pixel and for a whole swath alike. */
import { ZERO_CELSIUS_K } from '../../shared/model/units';
import { type Column, sumOfProducts } from '../kernels/equations';
import type { Scene } from '../physics/scene';
import type { Equation, Pixel } from './regression';
import { FIRST_GUESS } from './retrieval';

type Band = 'bt37' | 'bt39' | 'bt40' | 'bt11' | 'bt12';

/** A band, less another or a constant; or sec θ − 1; or the first guess in °C. */
export type Factor = { band: Band; minus?: Band; offset?: number } | 'slant' | 'firstGuessC';

/** A share that is 0 where the factor is `from`, and rises in a line to 1 at `to`. */
export interface Ramp {
  factor: Factor;
  from: number;
  to: number;
}

export const kelvin = (band: Band): Factor => ({ band });
export const celsius = (band: Band): Factor => ({ band, offset: -ZERO_CELSIUS_K });
export const SPLIT: Factor = { band: 'bt11', minus: 'bt12' };

function factorAt(factor: Factor, pixel: Pixel): number {
  if (typeof factor === 'string') return pixel[factor];
  return pixel[factor.band] - (factor.minus ? pixel[factor.minus] : 0) + (factor.offset ?? 0);
}

/** From each term's name and its factors, of which there are at most two. */
export function termsOf(
  terms: Record<string, Factor[]>,
): Pick<Equation, 'termNames' | 'predictors' | 'products'> {
  const products = Object.values(terms);
  return {
    termNames: Object.keys(terms),
    products,
    predictors(pixel, values) {
      for (const [at, factors] of products.entries())
        values[at] = factors.reduce((product, factor) => product * factorAt(factor, pixel), 1);
    },
  };
}

export function blended(ramp: Ramp): Pick<Equation, 'share' | 'ramp'> {
  const { factor, from, to } = ramp;
  return {
    ramp,
    share: (pixel) => Math.max(0, Math.min(1, (factorAt(factor, pixel) - from) / (to - from))),
  };
}

export function sumOverScene(equations: Equation[], offsetK: number, scene: Scene): Float32Array {
  const known = new Map<string, Column>();

  function build(factor: Factor): Column {
    if (factor === 'slant') return { slantOf: scene.compact('sensor_zenith') };
    if (factor === 'firstGuessC')
      return { plus: scene.compact(FIRST_GUESS), offset: -ZERO_CELSIUS_K };
    return {
      plus: scene.compact(factor.band),
      minus: factor.minus && scene.compact(factor.minus),
      offset: factor.offset ?? 0,
    };
  }

  function columnOf(factor: Factor): Column {
    const key = JSON.stringify(factor);
    if (!known.has(key)) known.set(key, build(factor));
    return known.get(key) as Column;
  }

  const terms = equations.flatMap(({ products = [], coefficients, ramp }) => {
    const share = ramp ? [{ rampOf: columnOf(ramp.factor), from: ramp.from, to: ramp.to }] : [];
    return products.map((factors, at) => ({
      coefficient: coefficients[at],
      columns: [...share, ...factors.map(columnOf)],
    }));
  });
  return sumOfProducts(terms, offsetK, scene.rows * scene.cols);
}
