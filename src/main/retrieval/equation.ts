/** How a regression is stated. The loop over a swath, the inspector's terms and the fit all follow from this. */
import { RADIANS_PER_DEGREE, ZERO_CELSIUS_K } from '../../shared/model/units';
import { FIRST_GUESS } from './first-guess';

/** A field, held to `least` or more, less another or plus a constant; or sec θ − 1, the air mass in excess of the vertical; or sec θ. */
export type Factor =
  { field: string; least?: number; minus?: string; offset?: number } | 'slant' | 'secant';

export const kelvin = (field: string): Factor => ({ field });
export const celsius = (field: string): Factor => ({ field, offset: -ZERO_CELSIUS_K });
export const SPLIT: Factor = { field: 'bt11', minus: 'bt12' };
export const GUESS_C = celsius(FIRST_GUESS);

/** How much of the result is one equation's, where there are several. */
export type Share =
  /** 0 where the factor is `from`, rising in a line to 1 at `to`. */
  | { factor: Factor; from: number; to: number }
  /** All of it from `edge` on and none below, or the reverse. */
  | { factor: Factor; edge: number; above: boolean };

/** A sum of coefficient × term. */
export interface Equation {
  /** By name, in the order of the coefficients. Each is a product of at most two factors. */
  terms: Record<string, Factor[]>;
  coefficients: number[];
  share?: Share;
}

export interface Regression {
  resultUnits: 'K' | '°C';
  /** By name, such as "day" and "night". */
  equations: Record<string, Equation>;
}

/** One pixel's values by field name, and its `slant`. */
export type Pixel = Record<string, number>;

/** The fields that it reads: its bands, what its shares go by, the rest, and the sensor zenith. */
export function fieldsOf(form: Regression): string[] {
  const namesIn = (factor?: Factor): string[] =>
    typeof factor === 'object' ? [factor.field, factor.minus ?? factor.field] : [];
  const equations = Object.values(form.equations);
  const inTerms = equations.flatMap(({ terms }) => Object.values(terms).flat().flatMap(namesIn));
  const inShares = equations.flatMap(({ share }) => namesIn(share?.factor));
  const bands = inTerms.filter((name) => name.startsWith('bt'));
  return [...new Set([...bands, ...inShares, ...inTerms, 'sensor_zenith'])];
}

export function pixelFrom(form: Regression, read: (field: string) => number): Pixel {
  const pixel = Object.fromEntries(fieldsOf(form).map((name) => [name, read(name)]));
  const zenithDeg = pixel.sensor_zenith;
  pixel.slant = zenithDeg < 90 ? 1 / Math.cos(zenithDeg * RADIANS_PER_DEGREE) - 1 : Number.NaN;
  return pixel;
}

function factorAt(factor: Factor, pixel: Pixel): number {
  if (factor === 'slant') return pixel.slant;
  if (factor === 'secant') return pixel.slant + 1;
  const { field, least = Number.NEGATIVE_INFINITY, minus, offset = 0 } = factor;
  return Math.max(least, pixel[field]) - (minus ? pixel[minus] : 0) + offset;
}

export function predictorsAt({ terms }: Equation, pixel: Pixel): number[] {
  return Object.values(terms).map((factors) =>
    factors.reduce((product, factor) => product * factorAt(factor, pixel), 1),
  );
}

export function shareAt({ share }: Equation, pixel: Pixel): number {
  if (!share) return 1;
  const value = factorAt(share.factor, pixel);
  if ('edge' in share)
    return Number.isNaN(value) ? value : Number(value >= share.edge === share.above);
  return Math.max(0, Math.min(1, (value - share.from) / (share.to - share.from)));
}

export function offsetOf({ resultUnits }: Regression): number {
  return resultUnits === '°C' ? ZERO_CELSIUS_K : 0;
}

/** In kelvin. */
export function sstAt(form: Regression, pixel: Pixel): number {
  let sstK = offsetOf(form);
  for (const equation of Object.values(form.equations)) {
    const share = shareAt(equation, pixel);
    if (share === 0) continue;
    for (const [term, predictor] of predictorsAt(equation, pixel).entries())
      sstK += share * equation.coefficients[term] * predictor;
  }
  return sstK;
}

/** The same form with other coefficients for some or all of its equations. */
export function withCoefficients(form: Regression, sets: Record<string, number[]>): Regression {
  const entries = Object.entries(form.equations).map(([name, equation]) => [
    name,
    { ...equation, coefficients: sets[name] ?? equation.coefficients },
  ]);
  return { ...form, equations: Object.fromEntries(entries) };
}
