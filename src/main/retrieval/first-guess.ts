import { ZERO_CELSIUS_K } from '../../shared/model/units';

/** The scene's field that holds the reference, or an estimate where there is none. */
export const FIRST_GUESS = 'first_guess';

/** A rounded fit to clear-sky CRTM temperatures of MODIS, VIIRS and AVHRR; see docs/methods.md. */
const SPLIT_FACTOR = 3.5;
const COLDEST_SEA_K = ZERO_CELSIUS_K - 2;
const WARMEST_SEA_K = ZERO_CELSIUS_K + 35;

export const ESTIMATE_FORMULA = 'T11 + 3.5 (T11 − T12), held within −2 to 35 °C';

/** Stands in for the reference inside a retrieval. It is never used to judge the result. */
export function estimateFirstGuessK(bt11K: number, bt12K: number): number {
  return Math.min(WARMEST_SEA_K, Math.max(COLDEST_SEA_K, bt11K + SPLIT_FACTOR * (bt11K - bt12K)));
}
