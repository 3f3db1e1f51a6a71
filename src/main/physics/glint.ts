import { RADIANS_PER_DEGREE } from '../../shared/units';

const VISIBLE_REFRACTIVE_INDEX = 1.334;

/** Unpolarised reflectance of a flat surface of a medium that does not absorb. */
export function fresnelReflectance(cosIncidence: number, index: number): number {
  const root = Math.sqrt(index * index - 1 + cosIncidence * cosIncidence);
  const across = (cosIncidence - root) / (cosIncidence + root);
  const within = (index * index * cosIncidence - root) / (index * index * cosIncidence + root);
  return (across * across + within * within) / 2;
}

/**
 * Visible glint radiance per unit of solar irradiance, in sr⁻¹, from Cox and Munk's isotropic
 * slopes (Nalli et al. 2016, Appendix A). Both azimuths are as seen from the pixel, so the mirror
 * direction is at a difference of 180°.
 */
export function glintCoefficient(
  sensorZenithDeg: number,
  solarZenithDeg: number,
  azimuthDifferenceDeg: number,
  windMs: number,
): number {
  if (solarZenithDeg >= 90) return 0;
  const view = sensorZenithDeg * RADIANS_PER_DEGREE;
  const sun = solarZenithDeg * RADIANS_PER_DEGREE;
  const cosDoubleIncidence =
    Math.cos(view) * Math.cos(sun) +
    Math.sin(view) * Math.sin(sun) * Math.cos(azimuthDifferenceDeg * RADIANS_PER_DEGREE);
  const cosIncidence = Math.sqrt((1 + cosDoubleIncidence) / 2);
  const cosTilt = (Math.cos(view) + Math.cos(sun)) / (2 * cosIncidence);
  const slopeVariance = 0.003 + 0.00512 * windMs;
  const slopeDensity = Math.exp((1 - 1 / cosTilt ** 2) / slopeVariance) / (Math.PI * slopeVariance);
  const reflectance = fresnelReflectance(cosIncidence, VISIBLE_REFRACTIVE_INDEX);
  return (reflectance * slopeDensity) / (4 * Math.cos(view) * cosTilt ** 4);
}
