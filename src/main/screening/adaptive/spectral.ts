/** What the bands tell of cloud. The limits lie just outside CRTM's clear skies; docs/screens.md gives the reasons. */
import { RADIANS_PER_DEGREE, ZERO_CELSIUS_K } from '../../../shared/model/units';
import { floats } from '../../kernels/workspace';
import { glintCoefficient } from '../../physics/glint';
import { ASSUMED_WIND_MS } from '../../physics/infrared/tie-states';
import { optionalValues } from '../../physics/scene';
import { derived, difference, field, formula } from '../quantities';
import type { Quantity } from '../screen';
import { sst } from './spatial';

/** The second radiation constant over the wavelength, in K. */
const planckK = (wavelengthUm: number): number => 14_388 / wavelengthUm;
const SUN_K = 5800;
/** The Sun's disc, as a share of a hemisphere's projected solid angle. */
const SUN_DILUTION = 2.16e-5;
/** Rayleigh's optical depth at 0.65 µm, times the most that its phase function can be, over 4. */
const RAYLEIGH = 0.018;
/** The wind is not well known, so the glint may be this many times what was calculated. */
const GLINT_ALLOWANCE = 2;

/** Carbon dioxide and nitrous oxide take back this much of what vapour adds to 3.9 − 11 µm. */
const ABSORBED_AT_39_K = 2;

const cosOf = (deg: number): number => Math.cos(deg * RADIANS_PER_DEGREE);
const warmthOf = (sstK: number): number => Math.max(0, sstK - ZERO_CELSIUS_K);

const [sun, view] = [field('solar_zenith'), field('sensor_zenith')];
export const split = difference('11 µm − 12 µm', 'bt11', 'bt12');

/** Warmer seas have moister air. */
export const greatestSplit = formula(
  'Greatest clear 11 − 12 µm',
  'K',
  [sst],
  (sstK) => 1.6 + 0.09 * warmthOf(sstK),
);

export const greatestNightExcess = formula(
  'Greatest clear 3.7 − 11 µm',
  'K',
  [sst],
  (sstK) => 1.5 + 0.016 * warmthOf(sstK) ** 2,
);

/** Carbon dioxide and nitrous oxide absorb at 3.9 µm, the more the longer the path. */
export const leastNightExcess39 = formula(
  'Least clear 3.9 − 11 µm',
  'K',
  [view],
  (zenithDeg) => -1.2 - 0.5 * (1 / cosOf(zenithDeg) - 1),
);

/** As a reflectance. Without azimuths, it is the most that the two zenith angles allow. */
export const glintReflectance = derived('Glint', '', [sun, view], ([sunDeg, viewDeg], scene) => {
  const [known, values] = [optionalValues(scene, 'glint'), floats(sunDeg.length)];
  for (let at = 0; at < values.length; at++) {
    const coefficient =
      known?.[at] ??
      glintCoefficient({
        sensorZenithDeg: viewDeg[at],
        solarZenithDeg: sunDeg[at],
        azimuthDifferenceDeg: 180,
        windMs: ASSUMED_WIND_MS,
      });
    values[at] = (Math.PI * coefficient) / cosOf(sunDeg[at]);
  }
  return values;
});

export const glintAllowance = formula(
  'Allowance for glint',
  '',
  [glintReflectance],
  (glint) => GLINT_ALLOWANCE * glint,
);

export const clearRed = formula(
  'Red reflectance of air and glint',
  '',
  [glintAllowance, sun, view],
  (glint, sunDeg, viewDeg) => glint + RAYLEIGH / (cosOf(sunDeg) * cosOf(viewDeg)),
);

/** The part of the radiance that is sunlight. Vapour makes 11 µm colder than the band would be in the dark. */
export function shortWaveReflectance(band: string, wavelengthUm: number): Quantity {
  const planck = (kelvin: number): number => 1 / Math.expm1(planckK(wavelengthUm) / kelvin);
  const absorbedK = band === 'bt39' ? ABSORBED_AT_39_K : 0;
  const sunlight = SUN_DILUTION * planck(SUN_K);
  const sources = [field(band), field('bt11'), field('bt12'), sun, sst];
  return derived(`${wavelengthUm} µm reflectance`, '', sources, ([btK, t11, t12, sunDeg, sstK]) => {
    const values = floats(btK.length);
    for (let at = 0; at < values.length; at++) {
      const byVapourK = Math.min(4 * (t11[at] - t12[at] - 0.6), 0.01 * warmthOf(sstK[at]) ** 2);
      const emitted = planck(t11[at] + Math.max(0, byVapourK - absorbedK));
      values[at] = (planck(btK[at]) - emitted) / (sunlight * cosOf(sunDeg[at]));
    }
    return values;
  });
}
