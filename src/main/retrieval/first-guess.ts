import type { Sensor } from '../../shared/model/products';
import { ZERO_CELSIUS_K } from '../../shared/model/units';
import { clamped } from '../kernels/arrays';
import { sumOfProducts } from '../kernels/equations';

/** The scene's field that holds the reference, or an estimate where there is none. */
export const FIRST_GUESS = 'first_guess';

/** A rounded fit to clear-sky CRTM temperatures of MODIS, VIIRS and AVHRR; see docs/methods.md. */
const SPLIT_FACTOR = 3.5;
const COLDEST_SEA_K = ZERO_CELSIUS_K - 2;
const WARMEST_SEA_K = ZERO_CELSIUS_K + 35;

/** The split window of ABI is wider than those that the estimate was fitted to. */
export const guessesFromClimatology = (sensor?: Sensor): boolean => sensor === 'ABI';

export function describeEstimate(sensor?: Sensor): string {
  const formula = 'T11 + 3.5 (T11 − T12), held within −2 to 35 °C';
  return guessesFromClimatology(sensor) ? `the climatology, or inland ${formula}` : formula;
}

/** Stands in for the reference inside a retrieval. It is never used to judge the result. */
export function estimateFirstGuessK(bt11K: Float32Array, bt12K: Float32Array): Float32Array {
  const terms = [
    { coefficient: 1, factors: [{ plus: bt11K, offset: 0 }] },
    { coefficient: SPLIT_FACTOR, factors: [{ plus: bt11K, minus: bt12K, offset: 0 }] },
  ];
  return clamped(sumOfProducts(terms, 0, bt11K.length), COLDEST_SEA_K, WARMEST_SEA_K);
}
