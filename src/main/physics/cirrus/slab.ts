/** Ice cloud as one slab over the clear radiance, with scattering treated as a loss. */

import { ZERO_CELSIUS_K } from '../../../shared/model/units';
import { type PlanckConstants, planck, temperatureOf } from '../infrared/model';
import { interpolate } from '../interpolate';

export interface IceCloud {
  /** Vertical, at 0.55 µm. */
  opticalDepth: number;
  /** At mid-cloud. */
  temperatureK: number;
  /** Left out, it follows from the temperature. */
  radiusUm?: number;
}

/** One channel's optics per unit of visible optical depth, at each of `radiiUm`. */
export interface IceOptics {
  radiiUm: number[];
  absorption: number[];
  /** Scattering times (1 − asymmetry). */
  scattering: number[];
  /** The share of that which is lost, at nadir and for each extra air mass; fitted to SBDART. */
  loss: number[];
}

/** Half the diameter of Heymsfield et al. 2014, eq. 9e. */
export function iceRadiusUm(temperatureK: number): number {
  const celsius = temperatureK - ZERO_CELSIUS_K;
  if (celsius > -56) return (308.4 * Math.exp(0.0152 * celsius)) / 2;
  if (celsius >= -71) return (91744 * Math.exp(0.117 * celsius)) / 2;
  return (83.3 * Math.exp(0.0184 * celsius)) / 2;
}

/** The brightness temperature above the cloud, given that below it. */
export function throughIce(
  channel: PlanckConstants,
  optics: IceOptics,
  belowK: number,
  { opticalDepth, temperatureK, radiusUm = iceRadiusUm(temperatureK) }: IceCloud,
  secant: number,
): number {
  const absorbed = interpolate(optics.radiiUm, optics.absorption, radiusUm);
  const scattered =
    interpolate(optics.radiiUm, optics.scattering, radiusUm) *
    (optics.loss[0] + optics.loss[1] * (secant - 1));
  const removed = 1 - Math.exp(-opticalDepth * (absorbed + scattered) * secant);
  const emitted = (planck(channel, temperatureK) * absorbed) / (absorbed + scattered);
  return temperatureOf(channel, planck(channel, belowK) * (1 - removed) + emitted * removed);
}
