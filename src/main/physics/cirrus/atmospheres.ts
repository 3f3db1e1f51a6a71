/** The standard atmospheres under which cirrus is simulated. */
import { lazy } from '../../../shared/model/lazy';
import { ZERO_CELSIUS_K } from '../../../shared/model/units';
import { guessProfile } from '../infrared/model';
import {
  mixingRatioGPerKg,
  onModelLevels,
  type Profile,
  saturationHpa,
  scaleVapour,
} from '../infrared/profile';
import { MODEL } from '../infrared/trained';
import { interpolate } from '../interpolate';
import coefficients from './coefficients.json';

/** Marquis et al. 2017, sections 2c and 3b. */
export const WARMEST_CIRRUS_TOP_K = ZERO_CELSIUS_K - 37;
export const CLOUD_THICKNESS_KM = 1.5;
/** The tropical tropopause. Saturating the warm, thin air above it would mean nothing. */
const HIGHEST_SATURATED_HPA = 90;

export interface Atmosphere {
  sstK: number;
  profile: Profile;
  temperatureAt(heightKm: number): number;
}

export type StandardLevels = typeof coefficients.atmospheres.tropical;

function standard(
  { sstK, heightKm, pressureHpa, temperatureK, vapourGPerKg }: StandardLevels,
  vapourFactor = 1,
): Atmosphere {
  const levels = pressureHpa.map((hpa, at) => ({
    pressureHpa: hpa,
    temperatureK: temperatureK[at],
    vapourGPerKg: vapourGPerKg[at],
  }));
  // It lends only the ozone and the air above the highest level.
  const guess = guessProfile(MODEL, { sstK, tcwvMm: 20, latDeg: 30 });
  return {
    sstK,
    profile: scaleVapour(onModelLevels(levels, guess), vapourFactor),
    temperatureAt: (km) => interpolate(heightKm, temperatureK, km),
  };
}

/** Goff and Gratch's saturation pressure over ice, in hPa. */
export function iceSaturationHpa(temperatureK: number): number {
  const y = 273.16 / temperatureK;
  return 6.1071 * 10 ** (-9.09718 * (y - 1) - 3.56654 * Math.log10(y) + 0.876793 * (1 - 1 / y));
}

function saturated(atmosphere: Atmosphere): Atmosphere {
  const { profile } = atmosphere;
  const vapourGPerKg = profile.pressureHpa.map((hpa, level) => {
    if (hpa < HIGHEST_SATURATED_HPA) return profile.vapourGPerKg[level];
    const kelvin = profile.temperatureK[level];
    const overWater =
      kelvin < WARMEST_CIRRUS_TOP_K ? iceSaturationHpa(kelvin) / saturationHpa(kelvin) : 1;
    return mixingRatioGPerKg(100 * overWater, kelvin, hpa);
  });
  return { ...atmosphere, profile: { ...profile, vapourGPerKg } };
}

export function atmospheresFrom({
  tropical,
  midlat_summer,
  midlat_winter,
}: Record<string, StandardLevels>): Record<string, Atmosphere> {
  return {
    tropical: standard(tropical),
    tropical_dry: standard(tropical, 0.5),
    tropical_moist: standard(tropical, 1.3),
    tropical_no_vapour: standard(tropical, 0),
    tropical_saturated: saturated(standard(tropical)),
    midlat_summer: standard(midlat_summer),
    midlat_winter: standard(midlat_winter),
  };
}

export const standardAtmospheres = lazy(() => atmospheresFrom(coefficients.atmospheres));
