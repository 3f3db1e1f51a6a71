/** What each part of the model is a linear function of. Training and use share these. */
import { LAYERS, layerMean, type Profile } from './profile';

export const LAYER_TERMS = 20;

/** For every layer's slant optical depth, `LAYER_TERMS` after one another. */
export function layerPredictors(profile: Profile, secant: number): Float64Array {
  const all = new Float64Array(LAYERS * LAYER_TERMS);
  // Slant paths from the top to the bottom of the current layer.
  let waterAbove = 1e-9;
  let airAbove = 0;
  let warmthAbove = 0;
  for (let layer = 0; layer < LAYERS; layer++) {
    const air = secant * (profile.pressureHpa[layer + 1] - profile.pressureHpa[layer]);
    const warmth = (layerMean(profile.temperatureK, layer) - 260) / 30;
    const ratio = layerMean(profile.vapourGPerKg, layer);
    const water = air * ratio;
    waterAbove += water;
    airAbove += air;
    warmthAbove += air * warmth;
    // Absorption in saturated lines grows more slowly than the path.
    const root = Math.sqrt(waterAbove);
    const fourthRoot = Math.sqrt(root);
    let at = layer * LAYER_TERMS;
    all[at++] = air;
    all[at++] = air * warmth;
    all[at++] = air * warmth * warmth;
    all[at++] = air * secant;
    all[at++] = air / Math.sqrt(secant);
    all[at++] = (air * warmthAbove) / airAbove;
    all[at++] = air * layerMean(profile.ozonePpmv, layer);
    all[at++] = air * root;
    all[at++] = (air * warmth) / Math.sqrt(secant);
    all[at++] = air * profile.pressureHpa[layer + 1];
    all[at++] = water;
    all[at++] = water * warmth;
    all[at++] = water * ratio;
    all[at++] = water * ratio * warmth;
    all[at++] = water * ratio * warmth * warmth;
    all[at++] = water / root;
    all[at++] = (water * warmth) / root;
    all[at++] = water / fourthRoot;
    all[at++] = (water * warmth) / fourthRoot;
    all[at++] = water * fourthRoot;
  }
  return all;
}

export function emissivityPredictors(secant: number, windMs: number): number[] {
  const tilt = 1 - 1 / secant;
  const wind = Math.min(windMs, 20) / 10;
  const powers = [1, tilt, tilt ** 2, tilt ** 3, tilt ** 4];
  return [...powers, ...powers.map((power) => power * wind), wind * wind, wind * wind * tilt ** 3];
}

/** For the logarithm of the column's water vapour. */
export function climatePredictors(sstK: number, latDeg: number): number[] {
  // Held near the range of the training seas, since the terms are polynomials.
  const warmth = (Math.max(268, Math.min(309, sstK)) - 290) / 10;
  const polar = Math.min(Math.abs(latDeg), 80) / 45;
  return [1, warmth, polar, warmth * warmth, polar * polar, warmth * polar];
}

/** For each level's temperature, its vapour per unit of the column's, and the logarithm of its ozone. */
export function profilePredictors(sstK: number, tcwvMm: number, latDeg: number): number[] {
  const climate = climatePredictors(sstK, latDeg);
  const [, warmth, polar] = climate;
  const moisture = Math.min(85, tcwvMm) / 30;
  return [...climate, moisture, moisture * moisture, moisture * warmth, moisture * polar];
}

export function weightedSum(coefficients: ArrayLike<number>, terms: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < terms.length; at++) sum += coefficients[at] * terms[at];
  return sum;
}

/** For the clear-sky T11 − T12. */
export function splitPredictors(tcwvMm: number, secant: number): number[] {
  const moisture = Math.min(tcwvMm, 80) / 30;
  const slant = secant - 1;
  return [1, moisture, moisture * moisture, slant, slant * moisture, slant * moisture * moisture];
}
