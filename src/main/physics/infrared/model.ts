/** A clear night sky over a specular sea, with layer optical depths regressed on CRTM's. */
import {
  climatePredictors,
  emissivityPredictors,
  LAYER_TERMS,
  layerPredictors,
  profilePredictors,
  weightedSum,
} from './predictors';
import {
  columnVapourMm,
  LAYERS,
  layerMean,
  modelPressures,
  type Profile,
  STANDARD_SURFACE_HPA,
  scaleVapour,
} from './profile';

const C1_MW_PER_M2_SR_CM4 = 1.191042e-5;
const C2_CM_K = 1.438775;
const LEAST_VAPOUR_G_PER_KG = 0.002;
const LN_VAPOUR_STEP = 0.005;

export interface PlanckConstants {
  wavenumberPerCm: number;
  /** The band's width makes its Planck temperature `interceptK + slope × T`. */
  interceptK: number;
  slope: number;
}

export interface Channel extends PlanckConstants {
  name: string;
  /** `LAYER_TERMS` for each layer in turn. */
  depth: number[];
  emissivity: number[];
}

export interface InfraredModel {
  channels: Channel[];
  /** Coefficients for each level. */
  guess: { temperature: number[][]; vapourShape: number[][]; lnOzone: number[][] };
  lnColumnVapour: number[];
}

/** All that the model is given over one pixel, with its channel for each band. */
export interface Atmosphere {
  channels: Record<string, Channel>;
  profile: Profile;
  view: View;
}

export interface View {
  sstK: number;
  windMs: number;
  secant: number;
  /** Where an aircraft looks down from; space if left out. */
  observerHpa?: number;
  /** A black cloud that hides all below it. */
  cloud?: { hpa: number; temperatureK: number };
}

export interface Simulated {
  btK: number;
  perSst: number;
  /** Per unit of ln(column water vapour), with all levels scaled alike. */
  perLnVapour: number;
}

export function planck(
  { wavenumberPerCm: nu, interceptK, slope }: PlanckConstants,
  kelvin: number,
): number {
  return (
    (C1_MW_PER_M2_SR_CM4 * nu * nu * nu) /
    (Math.exp((C2_CM_K * nu) / (interceptK + slope * kelvin)) - 1)
  );
}

export function temperatureOf(
  { wavenumberPerCm: nu, interceptK, slope }: PlanckConstants,
  radiance: number,
): number {
  const planckK = (C2_CM_K * nu) / Math.log1p((C1_MW_PER_M2_SR_CM4 * nu * nu * nu) / radiance);
  return (planckK - interceptK) / slope;
}

const passed = new Float64Array(LAYERS);
const emitted = new Float64Array(LAYERS);

/** Brightness temperatures, each with its derivative by SST. */
export function observe(
  channels: Channel[],
  profile: Profile,
  view: View,
): Omit<Simulated, 'perLnVapour'>[] {
  const { sstK, secant, windMs, observerHpa = 0, cloud } = view;
  const terms = layerPredictors(profile, secant);
  const surfaceTerms = emissivityPredictors(secant, windMs);
  return channels.map((channel) => {
    let sky = 0;
    for (let layer = 0; layer < LAYERS; layer++) {
      let depth = 0;
      for (let at = layer * LAYER_TERMS; at < (layer + 1) * LAYER_TERMS; at++) {
        depth += channel.depth[at] * terms[at];
      }
      passed[layer] = depth > 0 ? Math.exp(-depth) : 1;
      emitted[layer] = planck(channel, layerMean(profile.temperatureK, layer));
      sky = sky * passed[layer] + emitted[layer] * (1 - passed[layer]);
    }

    const emissivity = weightedSum(channel.emissivity, surfaceTerms);
    const sea = planck(channel, sstK);
    let radiance = cloud
      ? planck(channel, cloud.temperatureK)
      : emissivity * sea + (1 - emissivity) * sky;
    let seaShare = cloud ? 0 : emissivity;
    for (
      let layer = LAYERS - 1;
      layer >= 0 && profile.pressureHpa[layer + 1] > observerHpa;
      layer--
    ) {
      const [top, bottom] = [profile.pressureHpa[layer], profile.pressureHpa[layer + 1]];
      const crossed =
        (Math.min(bottom, cloud?.hpa ?? bottom) - Math.max(top, observerHpa)) / (bottom - top);
      const through = crossed === 1 ? passed[layer] : passed[layer] ** Math.max(0, crossed);
      radiance = radiance * through + emitted[layer] * (1 - through);
      seaShare *= through;
    }
    const btK = temperatureOf(channel, radiance);
    const warmerK = temperatureOf(
      channel,
      radiance + seaShare * (planck(channel, sstK + 0.01) - sea),
    );
    return { btK, perSst: (warmerK - btK) / 0.01 };
  });
}

export function simulate(channels: Channel[], profile: Profile, view: View): Simulated[] {
  const moister = observe(channels, scaleVapour(profile, Math.exp(LN_VAPOUR_STEP)), view);
  return observe(channels, profile, view).map((result, at) => ({
    ...result,
    perLnVapour: (moister[at].btK - result.btK) / LN_VAPOUR_STEP,
  }));
}

/** The typical column over such a sea, for when none is measured. */
export function guessColumnVapourMm(model: InfraredModel, sstK: number, latDeg: number): number {
  return Math.exp(weightedSum(model.lnColumnVapour, climatePredictors(sstK, latDeg)));
}

export interface Column {
  sstK: number;
  tcwvMm: number;
  latDeg: number;
}

/** The typical profile with this SST, water vapour and latitude. */
export function guessProfile(
  { guess }: InfraredModel,
  { sstK, tcwvMm, latDeg }: Column,
  surfaceHpa = STANDARD_SURFACE_HPA,
): Profile {
  const terms = profilePredictors(sstK, tcwvMm, latDeg);
  const levels = (coefficients: number[][]): number[] =>
    coefficients.map((level) => weightedSum(level, terms));
  const shape = {
    pressureHpa: modelPressures(surfaceHpa),
    temperatureK: levels(guess.temperature),
    vapourGPerKg: levels(guess.vapourShape).map((share) =>
      Math.max(LEAST_VAPOUR_G_PER_KG, share * tcwvMm),
    ),
    ozonePpmv: levels(guess.lnOzone).map(Math.exp),
  };
  return scaleVapour(shape, tcwvMm / columnVapourMm(shape));
}
