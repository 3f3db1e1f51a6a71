/** The cold bias that unscreened cirrus gives a retrieval (Marquis et al. 2017, section 3b). */

import { range } from 'd3-array';
import { type BiasMatrices, MATRIX } from '../../shared/api/contamination';
import {
  type Atmosphere,
  CLOUD_THICKNESS_KM,
  standardAtmospheres,
} from '../physics/cirrus/atmospheres';
import { cirrusSky } from '../physics/cirrus/cirrus-sky';
import type { IceCloud } from '../physics/cirrus/slab';
import type { ModelledSensor } from '../physics/infrared/bands';
import { columnVapourMm, type Profile } from '../physics/infrared/profile';
import { ASSUMED_WIND_MS, secantOf } from '../physics/infrared/tie-states';
import type { BandState } from '../physics/scene';
import { type Regression, sstAt } from './equation';
import { FIRST_GUESS } from './first-guess';
import type { PixelStep, Retrieval } from './retrieval';
import { avhrrTriple, viirsTriple } from './short-wave';
import { avhrrNlsst, modisNlsst, viirsNlsst } from './split-window';

export const PAPER_RETRIEVALS = [modisNlsst, avhrrNlsst, viirsNlsst, avhrrTriple, viirsTriple];
const NIGHT_DEG = 180;

export interface Sea {
  sstK: number;
  profile: Profile;
  zenithDeg: number;
  solarZenithDeg?: number;
  /** Start from SBDART's clear sky, as the paper does. */
  likeSbdart?: boolean;
}

export interface CirrusEffect {
  /** The clear retrieval minus the cloudy one, so positive is too cold. */
  biasK: number;
  /** (SST − T11) / (SST − T12), with the SST retrieved under a clear sky: their Figure 9. */
  ratio: number;
}

/** Returns a function of the clouds, highest first. The true SST is the first guess. */
export function cirrusEffect(
  form: Regression,
  sensor: ModelledSensor,
  { sstK, profile, zenithDeg, solarZenithDeg = NIGHT_DEG, likeSbdart }: Sea,
): (clouds: IceCloud[]) => CirrusEffect {
  const secant = secantOf(zenithDeg);
  const bandsUnder = cirrusSky(
    sensor,
    profile,
    { sstK, secant, windMs: ASSUMED_WIND_MS },
    likeSbdart,
  );
  const view = {
    slant: secant - 1,
    [FIRST_GUESS]: sstK,
    tcwv: columnVapourMm(profile),
    solar_zenith: solarZenithDeg,
  };
  const sstOf = (bands: Record<string, number>): number => sstAt(form, { ...view, ...bands });
  const clearK = sstOf(bandsUnder([]));
  return (clouds) => {
    const bands = bandsUnder(clouds);
    return { biasK: clearK - sstOf(bands), ratio: (clearK - bands.bt11) / (clearK - bands.bt12) };
  };
}

/**
 * Of MTLS or OEM: the retrieval with the clouds' signal taken out of the pixel's departures, minus
 * that with it left in. MTLS is not linear, so its bias depends on the rest of those departures.
 */
export function physicalCirrusBiasK(
  step: PixelStep,
  observed: Record<string, BandState>,
  sensor: ModelledSensor,
  { sstK, profile, zenithDeg, solarZenithDeg = NIGHT_DEG }: Sea,
  clouds: IceCloud[],
): number {
  const view = { sstK, secant: secantOf(zenithDeg), windMs: ASSUMED_WIND_MS };
  const bandsUnder = cirrusSky(sensor, profile, view);
  const [clearK, cloudyK] = [bandsUnder([]), bandsUnder(clouds)];
  const cleared = Object.entries(observed).map(([band, state]) => [
    band,
    { ...state, departureK: state.departureK + clearK[band] - cloudyK[band] },
  ]);
  return step(Object.fromEntries(cleared), solarZenithDeg) - step(observed, solarZenithDeg);
}

/** A regression's `cirrusEffect` for one cloud of the paper's thickness in a standard atmosphere. */
export function standardEffect(
  { form, sensor }: Retrieval,
  atmosphere: Atmosphere,
  zenithDeg: number,
): (topKm: number, opticalDepth: number, radiusUm?: number) => CirrusEffect {
  const effectOf = cirrusEffect(form as Regression, sensor as ModelledSensor, {
    ...atmosphere,
    zenithDeg,
    likeSbdart: true,
  });
  return (topKm, opticalDepth, radiusUm) => {
    const temperatureK = atmosphere.temperatureAt(topKm - CLOUD_THICKNESS_KM / 2);
    return effectOf([{ opticalDepth, temperatureK, radiusUm }]);
  };
}

/** At nadir, by top height and then optical depth. */
export function biasMatrices(atmosphereName = 'tropical'): BiasMatrices {
  const atmosphere = standardAtmospheres()[atmosphereName];
  const [tops, depths] = [MATRIX.top, MATRIX.depth].map(({ from, step, count }) =>
    range(count).map((node) => from + node * step),
  );
  return PAPER_RETRIEVALS.map((retrieval) => {
    const effectAt = standardEffect(retrieval, atmosphere, 0);
    const effects = tops.map((topKm) => depths.map((depth) => effectAt(topKm, depth)));
    return {
      id: retrieval.id,
      name: retrieval.name,
      bias: effects.map((row) => row.map(({ biasK }) => biasK)),
      ratio: effects.map((row) => row.map(({ ratio }) => ratio)),
    };
  });
}
