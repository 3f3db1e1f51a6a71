/** A band's mean departure (observed minus simulated) as a function of the view angle. */
import { RADIANS_PER_DEGREE } from './units';

export const LIGHTS = ['day', 'night'] as const;
export type Light = (typeof LIGHTS)[number];

export const MOST_TERMS = 3;

/** What stood for the true SST in a fit, by the name that `--truth` takes. */
export const TRUTHS = {
  sst_reference: 'the reference',
  sst: "the producer's SST",
  sst_retrieved: "the recipe's regression",
  insitu: 'in situ SST',
};
export type Truth = keyof typeof TRUTHS;
export const TRUTH_NAMES = Object.keys(TRUTHS) as Truth[];

export interface DepartureCurve {
  band: string;
  light: Light;
  /** The least and greatest sensor zenith that it was fitted to, in degrees. */
  zenith: [number, number];
  /** In kelvin, of 1, s and s², where s = sec θ − 1. */
  coefficients: number[];
}

export function slantOf(zenithDeg: number): number {
  return 1 / Math.cos(zenithDeg * RADIANS_PER_DEGREE) - 1;
}

/** Beyond the angles that were fitted, it keeps the value at the nearest of them. */
export function curveAtK({ zenith, coefficients }: DepartureCurve, zenithDeg: number): number {
  const slant = slantOf(Math.max(zenith[0], Math.min(zenith[1], zenithDeg)));
  let sumK = 0;
  for (let power = coefficients.length - 1; power >= 0; power--)
    sumK = sumK * slant + coefficients[power];
  return sumK;
}

export function curveFor(
  curves: DepartureCurve[],
  band: string,
  light: Light,
): DepartureCurve | undefined {
  return curves.find((curve) => curve.band === band && curve.light === light);
}

export function byLight(light: Light): string {
  return light === 'day' ? 'by day' : 'at night';
}
