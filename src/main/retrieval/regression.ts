import type { RetrievalTerm } from '../../shared/api';
import { RADIANS_PER_DEGREE, ZERO_CELSIUS_K } from '../../shared/units';
import type { Scene } from '../physics/scene';
import { FIRST_GUESS, type Retrieval } from './retrieval';

/** What the regression equations are written in. */
export interface Pixel {
  /** The temperature of the band that leads the equation. */
  leadK: number;
  /** The first band of the split minus the second. */
  splitK: number;
  /** 1/µ − 1: the air mass in excess of the vertical. */
  slant: number;
  firstGuessC: number;
}

/** SST as a sum of coefficient × predictor. */
export interface Regression {
  lead: string;
  split: [string, string];
  usesFirstGuess: boolean;
  resultUnits: 'K' | '°C';
  termNames: string[];
  /** Fills `terms`, in the order of `termNames`. */
  predictors(pixel: Pixel, terms: Float64Array): void;
  coefficients(pixel: Pixel): ArrayLike<number>;
}

/** Returns a function that gives any pixel's inputs. It reuses one object. */
function pixelReader(scene: Scene, form: Regression): (index: number) => Pixel {
  const [lead, first, second, zenith] = [form.lead, ...form.split, 'sensor_zenith'].map((name) =>
    scene.values(name),
  );
  const firstGuess = form.usesFirstGuess ? scene.values(FIRST_GUESS) : undefined;
  const pixel = {
    leadK: Number.NaN,
    splitK: Number.NaN,
    slant: Number.NaN,
    firstGuessC: Number.NaN,
  };
  return (index) => {
    pixel.leadK = lead[index];
    pixel.splitK = first[index] - second[index];
    pixel.slant =
      zenith[index] < 90 ? 1 / Math.cos(zenith[index] * RADIANS_PER_DEGREE) - 1 : Number.NaN;
    if (firstGuess) pixel.firstGuessC = firstGuess[index] - ZERO_CELSIUS_K;
    return pixel;
  };
}

export function regression(form: Regression): Pick<Retrieval, 'needs' | 'compute' | 'explain'> {
  const offsetK = form.resultUnits === '°C' ? ZERO_CELSIUS_K : 0;
  const terms = new Float64Array(form.termNames.length);

  function compute(scene: Scene): Float32Array {
    const pixelAt = pixelReader(scene, form);
    const sstK = new Float32Array(scene.rows * scene.cols);
    for (let index = 0; index < sstK.length; index++) {
      const pixel = pixelAt(index);
      const coefficients = form.coefficients(pixel);
      form.predictors(pixel, terms);
      let sum = offsetK;
      for (let term = 0; term < terms.length; term++) sum += coefficients[term] * terms[term];
      sstK[index] = sum;
    }
    return sstK;
  }

  function explain(scene: Scene, index: number): RetrievalTerm[] {
    const pixel = pixelReader(scene, form)(index);
    const coefficients = form.coefficients(pixel);
    form.predictors(pixel, terms);
    const parts = form.termNames.map((name, term) => ({
      name,
      coefficient: coefficients[term],
      predictor: terms[term],
    }));
    if (offsetK) parts.push({ name: '°C to K', coefficient: offsetK, predictor: 1 });
    return parts.map((part) => ({ ...part, contribution: part.coefficient * part.predictor }));
  }

  const needs = new Set([form.lead, ...form.split, 'sensor_zenith']);
  if (form.usesFirstGuess) needs.add(FIRST_GUESS);
  return { needs: [...needs], compute, explain };
}
