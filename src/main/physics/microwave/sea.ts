/** The sea's reflectivity, after Wentz & Meissner 2000. */

import { ZERO_CELSIUS_K } from '../../../shared/model/units';
import { fresnel } from '../glint';
import { FREQUENCIES, type Roughness } from './frequencies';

const LIGHT_CM_PER_S = 3e10;
const FAR_PERMITTIVITY = 4.44;
const SPREAD = 0.988;
const [COS_SPREAD, SIN_SPREAD] = [Math.cos, Math.sin].map((part) => part((SPREAD * Math.PI) / 2));
const FULL_FOAM_MS = 12;
const WAVELENGTHS_CM = FREQUENCIES.map(({ gHz }) => LIGHT_CM_PER_S / (gHz * 1e9));
const WAVELENGTH_POWERS = WAVELENGTHS_CM.map((cm) => cm ** SPREAD);

/** Fills `result`, channel by channel, with the reflectivity of a flat sea. `cos` is of the incidence. */
export function flatSea(sstK: number, salinity: number, cos: number, result: Float64Array): void {
  const t = sstK - ZERO_CELSIUS_K;
  const s = salinity;
  const staticPermittivity =
    87.9 * Math.exp(-0.004585 * t - 3.45e-3 * s + 4.69e-6 * s * s + 1.36e-5 * s * t);
  const relaxationCm =
    3.3 * Math.exp(-0.0346 * t + 0.00017 * t * t) - 6.54e-3 * (1 - 3.06e-2 * t + 2e-4 * t * t) * s;
  const relaxationPower = Math.exp(SPREAD * Math.log(relaxationCm));
  const chlorinity = 0.5536 * s;
  const cooling = 25 - t;
  const xi =
    2.03e-2 +
    1.27e-4 * cooling +
    2.46e-6 * cooling * cooling -
    chlorinity * (3.34e-5 - 4.6e-7 * cooling + 4.6e-8 * cooling * cooling);
  const conductivity = 3.39e9 * Math.exp(0.892 * Math.log(chlorinity) - cooling * xi);

  const warmth = sstK - 273;
  // The constant may have been meant as 4.887e-4, but every known program has this.
  const correction = 4.887e-8 - 6.108e-8 * warmth * warmth * warmth;

  for (let at = 0; at < FREQUENCIES.length; at++) {
    const wavelengthCm = WAVELENGTHS_CM[at];
    const power = relaxationPower / WAVELENGTH_POWERS[at];
    const belowRe = 1 + power * COS_SPREAD;
    const belowIm = power * SIN_SPREAD;
    const share = (staticPermittivity - FAR_PERMITTIVITY) / (belowRe * belowRe + belowIm * belowIm);
    const re = FAR_PERMITTIVITY + share * belowRe;
    const im = -share * belowIm - (2 * conductivity * wavelengthCm) / LIGHT_CM_PER_S;
    fresnel(cos, re, im, result, 2 * at);
    result[2 * at] += correction;
  }
}

function foam({ m1, m2, foamFromMs }: Roughness, windMs: number): number {
  if (windMs < foamFromMs) return m1 * windMs;
  if (windMs > FULL_FOAM_MS) return m2 * windMs - ((m2 - m1) * (FULL_FOAM_MS + foamFromMs)) / 2;
  const excess = windMs - foamFromMs;
  return m1 * windMs + ((m2 - m1) * excess * excess) / (2 * (FULL_FOAM_MS - foamFromMs));
}

export function roughSea(
  flat: number,
  roughness: Roughness,
  sstK: number,
  windMs: number,
  incidenceDeg: number,
): number {
  const tilt = incidenceDeg - 53;
  const warmth = sstK - 288;
  const perMs = roughness.r0 + roughness.r1 * tilt + (roughness.r2 + roughness.r3 * tilt) * warmth;
  return (1 - foam(roughness, windMs)) * (flat - perMs * windMs);
}
