import type { RetrievalTerm } from '../../shared/api/session';
import { RADIANS_PER_DEGREE, ZERO_CELSIUS_K } from '../../shared/model/units';
import type { Scene } from '../physics/scene';
import { type Factor, type Ramp, sumOverScene } from './factors';
import { FIRST_GUESS, type Retrieval } from './retrieval';

/** What the regression equations are written in. Temperatures of bands are in kelvin. */
export interface Pixel {
  bt37: number;
  bt39: number;
  bt40: number;
  bt11: number;
  bt12: number;
  /** 1/µ − 1: the air mass in excess of the vertical. */
  slant: number;
  firstGuessC: number;
  tcwv: number;
  solarZenithDeg: number;
}

/** A sum of coefficient × predictor. */
export interface Equation {
  termNames: string[];
  /** Fills `terms`, in the order of `termNames`. */
  predictors(pixel: Pixel, terms: Float64Array): void;
  coefficients: number[];
  /** How much of the result is this equation's, where there are several. */
  share?(pixel: Pixel): number;
  /** The same terms and share as data, where they are simple enough. A whole swath is then much quicker. */
  products?: Factor[][];
  ramp?: Ramp;
}

export interface Regression {
  /** The scene's fields that it reads, besides the sensor zenith. */
  reads: string[];
  resultUnits: 'K' | '°C';
  /** By name, such as "day" and "night". */
  equations: Record<string, Equation>;
}

const PIXEL_FIELDS = ['bt37', 'bt39', 'bt40', 'bt11', 'bt12', 'tcwv', 'solar_zenith', FIRST_GUESS];

/** Returns a function that gives any pixel's inputs. It reuses one object. */
export function pixelReader(
  form: Regression,
  values: (name: string) => ArrayLike<number>,
): (index: number) => Pixel {
  const [bt37, bt39, bt40, bt11, bt12, tcwv, sun, guess] = PIXEL_FIELDS.map((name) =>
    form.reads.includes(name) ? values(name) : undefined,
  );
  const zenith = values('sensor_zenith');
  const none = Number.NaN;
  const pixel = {
    bt37: none,
    bt39: none,
    bt40: none,
    bt11: none,
    bt12: none,
    slant: none,
    firstGuessC: none,
    tcwv: none,
    solarZenithDeg: none,
  };
  return (index) => {
    if (bt37) pixel.bt37 = bt37[index];
    if (bt39) pixel.bt39 = bt39[index];
    if (bt40) pixel.bt40 = bt40[index];
    if (bt11) pixel.bt11 = bt11[index];
    if (bt12) pixel.bt12 = bt12[index];
    if (tcwv) pixel.tcwv = tcwv[index];
    if (sun) pixel.solarZenithDeg = sun[index];
    if (guess) pixel.firstGuessC = guess[index] - ZERO_CELSIUS_K;
    pixel.slant = zenith[index] < 90 ? 1 / Math.cos(zenith[index] * RADIANS_PER_DEGREE) - 1 : none;
    return pixel;
  };
}

export function offsetOf({ resultUnits }: Regression): number {
  return resultUnits === '°C' ? ZERO_CELSIUS_K : 0;
}

/** Returns a function that gives a pixel's SST in kelvin. */
export function evaluator(form: Regression): (pixel: Pixel) => number {
  const equations = Object.values(form.equations);
  const terms = new Float64Array(Math.max(...equations.map(({ termNames }) => termNames.length)));
  const offsetK = offsetOf(form);
  return (pixel) => {
    let sstK = offsetK;
    for (const equation of equations) {
      const share = equation.share ? equation.share(pixel) : 1;
      if (share === 0) continue;
      equation.predictors(pixel, terms);
      const { coefficients } = equation;
      for (let term = 0; term < coefficients.length; term++)
        sstK += share * coefficients[term] * terms[term];
    }
    return sstK;
  };
}

/** The same form with other coefficients for some or all of its equations. */
export function withCoefficients(form: Regression, sets: Record<string, number[]>): Regression {
  const entries = Object.entries(form.equations).map(([name, equation]) => [
    name,
    { ...equation, coefficients: sets[name] ?? equation.coefficients },
  ]);
  return { ...form, equations: Object.fromEntries(entries) };
}

/** Blended equations share their predictors, so their coefficients are blended. */
function termsAt(form: Regression, pixel: Pixel): RetrievalTerm[] {
  const parts = new Map<string, { coefficient: number; predictor: number }>();
  for (const { termNames, predictors, coefficients, share: shareOf } of Object.values(
    form.equations,
  )) {
    const share = shareOf?.(pixel) ?? 1;
    if (share === 0) continue;
    const terms = new Float64Array(termNames.length);
    predictors(pixel, terms);
    for (const [at, name] of termNames.entries()) {
      parts.set(name, {
        coefficient: (parts.get(name)?.coefficient ?? 0) + share * coefficients[at],
        predictor: terms[at],
      });
    }
  }
  if (offsetOf(form)) parts.set('°C to K', { coefficient: offsetOf(form), predictor: 1 });
  return [...parts].map(([name, part]) => ({
    name,
    ...part,
    contribution: part.coefficient * part.predictor,
  }));
}

export function regression(
  form: Regression,
): Pick<Retrieval, 'needs' | 'compute' | 'explain' | 'form'> {
  const readerOf = (scene: Scene): ReturnType<typeof pixelReader> =>
    pixelReader(form, (name) => scene.values(name));
  return {
    form,
    needs: [...form.reads, 'sensor_zenith'],
    compute(scene) {
      if (Object.values(form.equations).every(({ products }) => products))
        return { sst: sumOverScene(Object.values(form.equations), offsetOf(form), scene) };
      const [pixelAt, sstOf] = [readerOf(scene), evaluator(form)];
      const sst = new Float32Array(scene.rows * scene.cols);
      for (let index = 0; index < sst.length; index++) sst[index] = sstOf(pixelAt(index));
      return { sst };
    },
    explain: (scene, index) => termsAt(form, readerOf(scene)(index)),
  };
}
