/** AMSR's temperatures over open water without rain (Wentz & Meissner 2000). */
import { RADIANS_PER_DEGREE } from '../../../shared/model/units';
import { FREQUENCIES, MICROWAVE_CHANNELS } from './frequencies';
import { flatSea, roughSea } from './sea';

const COSMIC_K = 2.7;
const MOST_SLOPE_VARIANCE = 0.069;
export const USUAL_SALINITY = 35;

export interface MicrowaveState {
  windMs: number;
  vapourMm: number;
  cloudMm: number;
  sstK: number;
  incidenceDeg: number;
  salinity: number;
}

/** How far the sea is from the temperature that usually goes with this much vapour, levelling off. */
function seaAirTerm(sstK: number, vapourMm: number): number {
  // An iteration may try a little negative vapour, which has no fractional power.
  const usualK =
    vapourMm > 48
      ? 301.16
      : 273.16 + 0.8337 * vapourMm - 3.029e-5 * Math.exp(3.33 * Math.log(Math.max(0, vapourMm)));
  const gap = sstK - usualK;
  return Math.abs(gap) <= 20 ? 1.05 * gap * (1 - (gap * gap) / 1200) : 14 * Math.sign(gap);
}

/** A Jacobian changes one thing at a time, so the last flat sea and the last air are kept. */
const flat = new Float64Array(MICROWAVE_CHANNELS.length);
const airs = FREQUENCIES.map(() => ({
  passed: Number.NaN,
  scatterWeight: Number.NaN,
  upK: Number.NaN,
  downK: Number.NaN,
}));
const last = {
  vapourMm: Number.NaN,
  cloudMm: Number.NaN,
  sstK: Number.NaN,
  incidenceDeg: Number.NaN,
  salinity: Number.NaN,
  secant: Number.NaN,
};

function updateAir({ vapourMm: v, cloudMm, sstK, secant }: typeof last): void {
  const zeta = seaAirTerm(sstK, v);
  const cloudK = (sstK + 273) / 2;
  for (let at = 0; at < airs.length; at++) {
    const f = FREQUENCIES[at];
    const air = airs[at];
    air.downK = f.b0 + v * (f.b1 + v * (f.b2 + v * (f.b3 + v * f.b4))) + f.b5 * zeta;
    air.upK = air.downK + f.b6 + f.b7 * v;
    const oxygen = f.aO1 + f.aO2 * (air.downK - 270);
    const liquid = f.aL1 * (1 - f.aL2 * (cloudK - 283)) * cloudMm;
    // The transmittance and its 3.4th power are the 5th and 17th powers of one number.
    const fifth = Math.exp((-(oxygen + v * (f.aV1 + v * f.aV2) + liquid) * secant) / 5);
    const passed = fifth * fifth * fifth * fifth * fifth;
    air.passed = passed;
    air.scatterWeight = passed * passed * passed * fifth * fifth;
  }
}

function update({ vapourMm, cloudMm, sstK, incidenceDeg, salinity }: MicrowaveState): void {
  const sameSea =
    sstK === last.sstK && salinity === last.salinity && incidenceDeg === last.incidenceDeg;
  if (sameSea && vapourMm === last.vapourMm && cloudMm === last.cloudMm) return;

  if (incidenceDeg !== last.incidenceDeg)
    last.secant = 1 / Math.cos(incidenceDeg * RADIANS_PER_DEGREE);
  if (!sameSea) flatSea(sstK, salinity, 1 / last.secant, flat);
  last.vapourMm = vapourMm;
  last.cloudMm = cloudMm;
  last.sstK = sstK;
  last.incidenceDeg = incidenceDeg;
  last.salinity = salinity;
  updateAir(last);
}

/** Fills `result` in the order of `MICROWAVE_CHANNELS`, and returns it. */
export function microwaveTemperatures(
  state: MicrowaveState,
  result: Float64Array = new Float64Array(MICROWAVE_CHANNELS.length),
): Float64Array {
  update(state);
  const { windMs, sstK, incidenceDeg } = state;
  for (let at = 0; at < airs.length; at++) {
    const f = FREQUENCIES[at];
    const { passed, scatterWeight, upK, downK } = airs[at];
    const variance = Math.min(MOST_SLOPE_VARIANCE, f.slopeVariancePerMs * windMs);
    const slopes = variance - 70 * variance * variance * variance;
    const belowGHz = 37 - f.gHz;
    for (let channel = 2 * at; channel < 2 * at + 2; channel++) {
      const isVertical = channel === 2 * at;
      const scattering = isVertical
        ? (2.5 + 0.018 * belowGHz) * slopes * scatterWeight
        : (6.2 - 0.001 * belowGHz * belowGHz) * slopes * passed * passed;
      const skyK = (1 + scattering) * (1 - passed) * (downK - COSMIC_K) + COSMIC_K;
      const roughness = isVertical ? f.vertical : f.horizontal;
      const reflected = roughSea(flat[channel], roughness, sstK, windMs, incidenceDeg);
      result[channel] = upK * (1 - passed) + passed * ((1 - reflected) * sstK + reflected * skyK);
    }
  }
  return result;
}
