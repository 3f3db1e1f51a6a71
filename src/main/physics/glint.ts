import { RADIANS_PER_DEGREE } from '../../shared/model/units';

export interface RefractiveIndex {
  real: number;
  imaginary: number;
}

const VISIBLE: RefractiveIndex = { real: 1.334, imaginary: 0 };

/** |(a − b) / (a + b)|² of two complex numbers. */
function amplitudeSquared(aRe: number, aIm: number, bRe: number, bIm: number): number {
  const squares = aRe * aRe + aIm * aIm + bRe * bRe + bIm * bIm;
  const product = 2 * (aRe * bRe + aIm * bIm);
  return (squares - product) / (squares + product);
}

/** Fills `result`, from `at`, with a flat surface's vertical and horizontal reflectance, given its permittivity. */
export function fresnel(
  cos: number,
  re: number,
  im: number,
  result: Float64Array,
  at: number,
): void {
  // The root of ε − sin²θ whose real part is positive.
  const reduced = re - (1 - cos * cos);
  const rootRe = Math.sqrt((Math.sqrt(reduced * reduced + im * im) + reduced) / 2);
  const rootIm = im / (2 * rootRe);
  result[at] = amplitudeSquared(re * cos, im * cos, rootRe, rootIm);
  result[at + 1] = amplitudeSquared(cos, 0, rootRe, rootIm);
}

const planes = new Float64Array(2);

/** Unpolarised. */
export function fresnelReflectance(
  cosIncidence: number,
  { real, imaginary }: RefractiveIndex,
): number {
  fresnel(cosIncidence, real * real - imaginary * imaginary, 2 * real * imaginary, planes, 0);
  return (planes[0] + planes[1]) / 2;
}

export interface GlintView {
  sensorZenithDeg: number;
  solarZenithDeg: number;
  /** Both azimuths are as seen from the pixel, so the mirror direction is at 180°. */
  azimuthDifferenceDeg: number;
  windMs: number;
}

/** Glint radiance per unit of solar irradiance, in sr⁻¹, from Cox and Munk's isotropic slopes (Nalli et al. 2016, eq. A4). */
export function glintCoefficient(
  { sensorZenithDeg, solarZenithDeg, azimuthDifferenceDeg, windMs }: GlintView,
  index = VISIBLE,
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
  return (
    (fresnelReflectance(cosIncidence, index) * slopeDensity) / (4 * Math.cos(view) * cosTilt ** 4)
  );
}
