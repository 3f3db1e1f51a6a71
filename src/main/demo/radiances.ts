/** A toy radiance model. It has the right signs and sizes, and is no basis for judging physics. */
import { bandRadiance, type PlanckBand } from '../physics/planck';
import { modisBand } from '../products/modis/bands';
import { airTemperatureK, type Sky } from './world';

export interface DemoBand {
  name: string;
  constants: PlanckBand;
  /** How much colder than the sea a clear view at nadir is. */
  deficitK: number;
  /** The growth of that with each extra air mass. */
  slantK: number;
  /** Absorption by ice, per unit of visible optical depth. */
  iceAbsorption: number;
}

const TABLE: [name: string, deficitK: number, slantK: number, iceAbsorption: number][] = [
  ['20', 2.4, 1.9, 0.36],
  ['21', 2.3, 2.2, 0.36],
  ['22', 2.3, 2.2, 0.36],
  ['23', 4.1, 3.5, 0.37],
  ['24', 44, 6, 0.38],
  ['25', 25, 7, 0.4],
  ['27', 54, 5, 0.5],
  ['28', 39, 6, 0.5],
  ['29', 6, 3.8, 0.46],
  ['30', 23, 9, 0.45],
  ['31', 4.65, 3.9, 0.5],
  ['32', 5.95, 4.13, 0.54],
  ['33', 28, 8, 0.56],
  ['34', 40, 10, 0.56],
  ['35', 48, 9, 0.56],
  ['36', 70, 6, 0.56],
];

export const DEMO_BANDS: DemoBand[] = TABLE.map(([name, deficitK, slantK, iceAbsorption]) => ({
  name,
  constants: modisBand('Aqua', name) as PlanckBand,
  deficitK,
  slantK,
  iceAbsorption,
}));

const REFERENCE_SEA_K = 299;
/** Warmer seas lie under moister air: the share by which window deficits grow per kelvin. */
const MOISTENING_PER_K = 0.04;

/** What MODIS NLSST makes of a kelvin added to both its bands. */
const NLSST_PER_KELVIN = 0.905;

export function topOfAtmosphereRadiance(
  band: DemoBand,
  surfaceK: number,
  sky: Sky,
  airMass: number,
  sstErrorK: number,
): number {
  const moisture =
    band.deficitK < 10 && band.constants.wavenumberPerCm < 2000
      ? 1 + MOISTENING_PER_K * (surfaceK - REFERENCE_SEA_K)
      : 1;
  const clearK =
    surfaceK +
    sstErrorK / NLSST_PER_KELVIN -
    moisture * (band.deficitK + band.slantK * (airMass - 1));
  const lowCloudK = Math.min(clearK, airTemperatureK(sky.lowTopKm) - 0.3 * (surfaceK - clearK));
  const below = bandRadiance(band.constants, clearK + sky.lowCover * (lowCloudK - clearK));
  if (sky.cirrusDepth === 0) return below;
  const passed = Math.exp(-band.iceAbsorption * sky.cirrusDepth * airMass);
  return (
    passed * below +
    (1 - passed) * bandRadiance(band.constants, airTemperatureK(sky.cirrusTopKm - 0.75))
  );
}
