/** Sunlight that the sea reflects into an infrared band (Nalli et al. 2016, Appendix A). */

import { type GlintView, glintCoefficient } from '../glint';
import { interpolate } from '../interpolate';
import { planck, temperatureOf } from './model';

const SUN_SR = 6.8e-5;
/** Cox and Munk's wind is at 12.5 m. This is for a neutral profile with a roughness of 0.2 mm. */
const WIND_AT_MAST = 1.0206;
/** The Sun's effective temperature, after Goody & Yung 1989. */
const SUN = { um: [5, 10], kelvin: [5500, 5050] };

/** Pure water at 25 °C, after Hale & Querry 1973. */
// biome-ignore format: a column for each wavelength
const WATER = {
  um: [3.69, 3.78, 3.97, 4.06, 6.79, 7.34, 8.55, 10.38, 10.71, 11.02, 11.83, 12.04, 13.36, 13.68],
  real: [1.375, 1.366, 1.353, 1.348, 1.325, 1.308, 1.277, 1.193, 1.172, 1.152, 1.116, 1.112, 1.168, 1.189],
  imaginary: [0.004, 0.003, 0.004, 0.005, 0.033, 0.032, 0.037, 0.062, 0.078, 0.098, 0.178, 0.203, 0.332, 0.353],
};

/**
 * Returns a function that gives how many kelvin the glint adds to a view of `btK`. `passed` is the
 * transmittance from the top of the air down to the sea and up to the sensor.
 */
export function glintWarming(
  wavelengthUm: number,
): (view: GlintView, passed: number, btK: number) => number {
  const band = { wavenumberPerCm: 1e4 / wavelengthUm, interceptK: 0, slope: 1 };
  const [real, imaginary] = [WATER.real, WATER.imaginary].map((part) =>
    interpolate(WATER.um, part, wavelengthUm),
  );
  const irradiance = SUN_SR * planck(band, interpolate(SUN.um, SUN.kelvin, wavelengthUm));
  return (view, passed, btK) => {
    const reflected = glintCoefficient(
      { ...view, windMs: WIND_AT_MAST * view.windMs },
      { real, imaginary },
    );
    return reflected === 0
      ? 0
      : temperatureOf(band, planck(band, btK) + reflected * irradiance * passed) - btK;
  };
}

/** The transmittance along the view, near enough, from how the band follows the sea's temperature. */
export function viewTransmittance(
  wavelengthUm: number,
  perSst: number,
  btK: number,
  sstK: number,
): number {
  const band = { wavenumberPerCm: 1e4 / wavelengthUm, interceptK: 0, slope: 1 };
  const slope = (kelvin: number): number => planck(band, kelvin + 0.5) - planck(band, kelvin - 0.5);
  return Math.max(0, Math.min(1, (perSst * slope(btK)) / slope(sstK)));
}
