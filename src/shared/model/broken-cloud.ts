/** Small opaque clouds seen at a slant (Nalli et al. 2016). The window's sliders use this too. */
import { RADIANS_PER_DEGREE, ZERO_CELSIUS_K } from './units';

const C2_CM_K = 1.438776877;

export const CLOUD_SHAPES = ['ellipsoid', 'semi-ellipsoid', 'trapezoid'] as const;
export type CloudShape = (typeof CLOUD_SHAPES)[number];

export interface CloudForm {
  shape: CloudShape;
  /** How far a trapezoid's sides lean from the vertical; 0 is a rectangle. */
  tiltDeg: number;
}

export interface CloudField extends CloudForm {
  /** Seen from above. */
  fraction: number;
  /** Full height over width. */
  aspect: number;
}

export interface CloudContrast {
  surfaceK: number;
  cloudK: number;
  wavenumberPerCm: number;
}

const tan = (deg: number): number => Math.tan(Math.abs(deg) * RADIANS_PER_DEGREE);

/** A trapezoid any taller would have its sides cross. */
export function tallestAspect({ shape, tiltDeg }: CloudForm): number {
  return shape === 'trapezoid' ? 1 / (2 * tan(tiltDeg)) : Number.POSITIVE_INFINITY;
}

/** The length of a cloud's shadow over its width: eqs. C4 to C7. */
function shadowFactor({ shape, aspect, tiltDeg }: CloudField, zenithDeg: number): number {
  const slant = aspect * tan(zenithDeg);
  if (shape === 'ellipsoid') return Math.sqrt(1 + slant * slant);
  if (shape === 'semi-ellipsoid') return (1 + Math.sqrt(1 + 4 * slant * slant)) / 2;
  return 1 + Math.max(0, slant - aspect * tan(tiltDeg));
}

/** For clouds that are placed at random. */
export function clearLineOfSight(clouds: CloudField, zenithDeg: number): number {
  return (1 - clouds.fraction) ** shadowFactor(clouds, zenithDeg);
}

/** Eq. 10, with the denominator that it needs: calculated minus observed, in kelvin. */
export function cloudEffectK(
  clear: number,
  { surfaceK, cloudK, wavenumberPerCm }: CloudContrast,
): number {
  // Planck's function and its slope, less a common factor.
  const scaleK = C2_CM_K * wavenumberPerCm;
  const planck = (kelvin: number): number => 1 / Math.expm1(scaleK / kelvin);
  const slope = (kelvin: number): number => (planck(kelvin) * (1 + planck(kelvin))) / kelvin ** 2;
  const seenK = scaleK / Math.log1p(1 / (clear * planck(surfaceK) + (1 - clear) * planck(cloudK)));
  return (
    ((1 - clear) * (surfaceK - cloudK) * slope((surfaceK + cloudK) / 2)) /
    slope((surfaceK + seenK) / 2)
  );
}

export interface Shadow {
  widthKm: number;
  baseKm: number;
  /** The part of the shadow that an observer overhead can see, over the cloud's width. */
  visible: number;
  solarZenithDeg: number;
}

/** Appendix C. Null where no cloud of that form casts such a shadow. */
export function aspectFromShadow(
  form: CloudForm,
  { widthKm, baseKm, visible, solarZenithDeg }: Shadow,
): number | null {
  const slope = tan(solarZenithDeg);
  const length = visible + Math.max(0, 1 - (baseKm * slope) / widthKm);
  const aspect = {
    ellipsoid: Math.sqrt(length * length - 1) / slope,
    'semi-ellipsoid': Math.sqrt(length * (length - 1)) / slope,
    trapezoid: (length - 1) / (slope - tan(form.tiltDeg)),
  }[form.shape];
  return length > 1 && aspect > 0 && Number.isFinite(aspect) && aspect <= tallestAspect(form)
    ? aspect
    : null;
}

export interface CondensationLevel {
  temperature: number;
  height_km: number;
}

/** Eqs. 11 and 12. The first holds in Celsius only, although the paper says that kelvin will do. */
export function condensationLevel(airK: number, dewPointK: number): CondensationLevel {
  const [airC, dewC] = [airK - ZERO_CELSIUS_K, dewPointK - ZERO_CELSIUS_K];
  const drynessK = Math.max(0, airK - dewPointK);
  return {
    temperature: dewPointK - (0.212 + 0.001571 * dewC - 0.000436 * airC) * drynessK,
    height_km: 0.125 * drynessK,
  };
}
