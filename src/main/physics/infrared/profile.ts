import { EARTH_RADIUS_KM, ZERO_CELSIUS_K } from '../../../shared/model/units';

/** The atmosphere on the model's 47 levels, from the top down to the sea. */

export const GRAVITY_M_PER_S2 = 9.80665;
const DRY_AIR_KM_PER_K = 0.029271;
export const STANDARD_SURFACE_HPA = 1013.25;

const FIXED_HPA = [
  0.005, 0.1, 0.5, 1.5, 3.5, 7, 12, 20, 30, 45, 60, 75, 90, 105, 120, 140, 160, 180, 200,
];
/** Below 200 hPa the levels stretch with the surface pressure; these are for 1013.25 hPa. */
const STRETCHED_HPA = [
  225, 250, 275, 300, 330, 360, 395, 430, 470, 510, 550, 590, 630, 670, 705, 740, 775, 805, 835,
  865, 890, 915, 937, 957, 975, 990, 1003, 1013.25,
];

export const LEVELS = FIXED_HPA.length + STRETCHED_HPA.length;
export const LAYERS = LEVELS - 1;

export interface Profile {
  pressureHpa: number[];
  temperatureK: number[];
  /** Mass mixing ratio, in grams per kilogram of dry air. */
  vapourGPerKg: number[];
  ozonePpmv: number[];
}

/** One level of a sonde or a weather model, at any pressure. NaN where it lacks a value. */
export interface Level {
  pressureHpa: number;
  temperatureK: number;
  vapourGPerKg: number;
  ozonePpmv?: number;
}

export function modelPressures(surfaceHpa: number): number[] {
  const stretch = (surfaceHpa - 200) / (STANDARD_SURFACE_HPA - 200);
  return [...FIXED_HPA, ...STRETCHED_HPA.map((hpa) => 200 + (hpa - 200) * stretch)];
}

export function layerMean(levels: number[], layer: number): number {
  return (levels[layer] + levels[layer + 1]) / 2;
}

export function columnVapourMm({ pressureHpa, vapourGPerKg }: Profile): number {
  let total = 0;
  for (let layer = 0; layer < LAYERS; layer++) {
    const ratio = layerMean(vapourGPerKg, layer) / 1000;
    total += (ratio / (1 + ratio)) * 100 * (pressureHpa[layer + 1] - pressureHpa[layer]);
  }
  return total / GRAVITY_M_PER_S2;
}

export function scaleVapour(profile: Profile, factor: number): Profile {
  return { ...profile, vapourGPerKg: profile.vapourGPerKg.map((ratio) => ratio * factor) };
}

/** By the hypsometric equation, in geopotential height. Above the top level it is 0. */
export function pressureAtHeight(profile: Profile, heightKm: number): number {
  const { pressureHpa, temperatureK, vapourGPerKg } = profile;
  let remainingKm = heightKm / (1 + heightKm / EARTH_RADIUS_KM);
  for (let layer = LAYERS - 1; layer >= 0; layer--) {
    const virtualK =
      layerMean(temperatureK, layer) * (1 + 0.00061 * layerMean(vapourGPerKg, layer));
    const scaleKm = DRY_AIR_KM_PER_K * virtualK;
    const depthKm = scaleKm * Math.log(pressureHpa[layer + 1] / pressureHpa[layer]);
    if (remainingKm <= depthKm) return pressureHpa[layer + 1] * Math.exp(-remainingKm / scaleKm);
    remainingKm -= depthKm;
  }
  return 0;
}

/** Goff and Gratch's saturation pressure over water, in hPa. */
export function saturationHpa(temperatureK: number): number {
  const y = 373.16 / temperatureK;
  const log =
    -7.90298 * (y - 1) +
    5.02808 * Math.log10(y) -
    1.3816e-7 * (10 ** (11.344 * (1 - 1 / y)) - 1) +
    8.1328e-3 * (10 ** (-3.49149 * (y - 1)) - 1);
  return 1013.246 * 10 ** log;
}

export function mixingRatioGPerKg(
  humidityPercent: number,
  temperatureK: number,
  pressureHpa: number,
): number {
  const vapourHpa = (humidityPercent / 100) * saturationHpa(temperatureK);
  return (621.98 * vapourHpa) / (pressureHpa - vapourHpa);
}

/** Magnus's formula, with Bolton's constants. */
export function dewPointK(vapourGPerKg: number, pressureHpa: number): number {
  const log = Math.log((pressureHpa * vapourGPerKg) / (621.98 + vapourGPerKg) / 6.112);
  return ZERO_CELSIUS_K + (243.5 * log) / (17.67 - log);
}

export function surfaceAir({
  pressureHpa,
  temperatureK,
  vapourGPerKg,
}: Profile): [airK: number, dewPointK: number] {
  return [temperatureK[LAYERS], dewPointK(vapourGPerKg[LAYERS], pressureHpa[LAYERS])];
}

/**
 * Puts measured levels on the pressures of `guess`, linearly in log pressure. The guess fills in
 * above the highest measurement; below the lowest, it is shifted to meet it.
 */
export function onModelLevels(levels: Level[], guess: Profile): Profile {
  const sorted = levels.toSorted((a, b) => a.pressureHpa - b.pressureHpa);

  function interpolated(name: Exclude<keyof Profile, 'pressureHpa'>): number[] {
    const known = sorted.filter(
      (level) => (level[name] ?? Number.NaN) >= 0 && level.pressureHpa > 0,
    );
    const measured = (at: number): number => known[at][name] as number;
    let next = 0;
    let shift: number | undefined;
    return guess.pressureHpa.map((hpa, level) => {
      while (next < known.length && known[next].pressureHpa < hpa) next++;
      if (known.length === 0 || hpa < 0.999 * known[0].pressureHpa) return guess[name][level];
      if (next === 0) return measured(0);
      if (next === known.length) {
        const last = known[next - 1];
        const above = Math.max(0, level - 1);
        const share =
          (last.pressureHpa - guess.pressureHpa[above]) / (hpa - guess.pressureHpa[above]);
        shift ??=
          measured(next - 1) -
          (guess[name][above] + share * (guess[name][level] - guess[name][above]));
        return Math.max(0, guess[name][level] + shift);
      }
      const [upper, lower] = [known[next - 1].pressureHpa, known[next].pressureHpa];
      const share = Math.log(hpa / upper) / Math.log(lower / upper);
      return measured(next - 1) + share * (measured(next) - measured(next - 1));
    });
  }

  return {
    pressureHpa: guess.pressureHpa,
    temperatureK: interpolated('temperatureK'),
    vapourGPerKg: interpolated('vapourGPerKg'),
    ozonePpmv: interpolated('ozonePpmv'),
  };
}
