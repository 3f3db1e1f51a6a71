/**
 * SBDART's clear sky is about 1 K warmer than CRTM's, and unevenly so between 11 and 12 µm. The
 * paper's biases rest on it, so its standard cases add this difference to our clear sky.
 */

/** The water vapour of the atmospheres that the difference was fitted on. */
const FITTED_MM = [8, 55];

export function offsetPredictors(tcwvMm: number, secant: number): number[] {
  const vapour = Math.max(FITTED_MM[0], Math.min(FITTED_MM[1], tcwvMm)) / 30;
  return [1, vapour, secant - 1, vapour * (secant - 1)];
}
