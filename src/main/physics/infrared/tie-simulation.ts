/**
 * Runs the model at tie points only. Each pixel takes their results bilinearly, corrected to first
 * order for its own SST and view angle.
 */
import { lazy } from '../../../shared/model/lazy';
import type { Scene } from '../scene';
import type { ClearSky, SimulatedRow } from './clear-sky';
import {
  type Channel,
  type Column,
  guessColumnVapourMm,
  guessProfile,
  observe,
  simulate,
} from './model';
import { columnVapourMm, type Level, onModelLevels, type Profile } from './profile';
import { secantOf, type TieLayout, type TieState, tieStates } from './tie-states';
import { channelNamed, MODEL } from './trained';

const SECANT_STEP = 0.02;

/** The measured levels over a tie point, if any. */
export type ProfileAt = (
  tieRow: number,
  tieCol: number,
) => { levels: Level[]; surfaceHpa?: number };

/** A tie's record: these, and then `BAND_VALUES` for each band. */
const [SST, SECANT, VAPOUR, STATE_VALUES] = [0, 1, 2, 3];
const [BT, PER_SST, PER_LN_VAPOUR, PER_SECANT, BAND_VALUES] = [0, 1, 2, 3, 4];

export function channelsOf(names: Record<string, string>): Record<string, Channel> {
  return Object.fromEntries(
    Object.entries(names).map(([band, name]) => [band, channelNamed(name)]),
  );
}

/** What is not measured is typical for the column. */
export function profileOver(column: Column, measured?: ReturnType<ProfileAt>): Profile {
  const guess = guessProfile(MODEL, column, measured?.surfaceHpa);
  return measured ? onModelLevels(measured.levels, guess) : guess;
}

function simulateTie(channels: Channel[], state: TieState, profile: Profile): number[] {
  const steeper = observe(channels, profile, { ...state, secant: state.secant + SECANT_STEP });
  const bands = simulate(channels, profile, state).flatMap(({ btK, perSst, perLnVapour }, at) => [
    btK,
    perSst,
    perLnVapour,
    (steeper[at].btK - btK) / SECANT_STEP,
  ]);
  return [state.sstK, state.secant, columnVapourMm(profile), ...bands];
}

/** `channelNames` gives the model's channel for each band. */
export function simulateAtTies(
  scene: Scene,
  layout: TieLayout,
  channelNames: Record<string, string>,
  profileAt?: ProfileAt,
): Pick<ClearSky, 'row' | 'vapourRow' | 'atmosphereAt'> {
  const bands = Object.keys(channelNames);
  const channels = Object.values(channelNames).map(channelNamed);
  const width = STATE_VALUES + BAND_VALUES * bands.length;
  const { step } = layout;

  function tieProfile(state: TieState, tieRow: number, tie: number): Profile | undefined {
    const measured = profileAt?.(tieRow, tie);
    if (!scene.has('tcwv')) state.tcwvMm = guessColumnVapourMm(MODEL, state.sstK, state.latDeg);
    const isUnknown =
      measured?.levels.length === 0 ||
      Number.isNaN(state.sstK + state.secant + state.tcwvMm + state.latDeg);
    return isUnknown ? undefined : profileOver(state, measured);
  }

  const tieRows = Array.from({ length: layout.rows }, (_, tieRow) =>
    lazy(() => ({
      records: new Float64Array(layout.cols * width).fill(Number.NaN),
      waiting: new Map(tieStates(scene, layout, tieRow).entries()),
    })),
  );

  /** The ties above and below a row, or only the four around one pixel of it. */
  function simulateAround(row: number, col?: number): void {
    for (const tieRow of [0, 1].map((side) => Math.floor(row / step) + side)) {
      const { records, waiting } = tieRows[tieRow]();
      for (const [tie, state] of waiting) {
        if (col !== undefined && ![0, 1].includes(tie - Math.floor(col / step))) continue;
        const profile = tieProfile(state, tieRow, tie);
        if (profile) records.set(simulateTie(channels, state, profile), tie * width);
        waiting.delete(tie);
      }
    }
  }

  function interpolate(row: number, value: number, result: Float32Array): Float32Array {
    const tieRow = Math.floor(row / step);
    const [above, below] = [tieRows[tieRow]().records, tieRows[tieRow + 1]().records];
    const down = (row % step) / step;
    let right = above[value] + down * (below[value] - above[value]);
    for (let col = 0, at = width + value; col < scene.cols; at += width) {
      const left = right;
      right = above[at] + down * (below[at] - above[at]);
      const slope = (right - left) / step;
      for (let across = 0; across < step && col < scene.cols; across++)
        result[col++] = left + slope * across;
    }
    return result;
  }

  const buffer = (): Float32Array => new Float32Array(scene.cols);
  const results = bands.map(
    (): SimulatedRow => ({ btK: buffer(), perSst: buffer(), perLnVapour: buffer() }),
  );
  const [warmer, steeper, perSecant] = [buffer(), buffer(), buffer()];
  let offsetsFor = '';

  /** How each pixel of a row differs from the state that the ties give it. */
  function findOffsets(row: number, onlyCol?: number): void {
    if (offsetsFor === `${row} ${onlyCol}`) return;
    simulateAround(row, onlyCol);
    const [sstK, zenithDeg] = [scene.values('sst_reference'), scene.values('sensor_zenith')];
    interpolate(row, SST, warmer);
    interpolate(row, SECANT, steeper);
    for (let col = 0, index = row * scene.cols; col < scene.cols; col++, index++) {
      warmer[col] = sstK[index] - warmer[col];
      steeper[col] = secantOf(zenithDeg[index]) - steeper[col];
    }
    offsetsFor = `${row} ${onlyCol}`;
  }

  return {
    atmosphereAt(index) {
      const [tieRow, tie] = [Math.floor(index / scene.cols), index % scene.cols].map((at) =>
        Math.round(at / step),
      );
      const view = tieStates(scene, layout, tieRow)[tie];
      const profile = tieProfile(view, tieRow, tie);
      return profile && { channels: channelsOf(channelNames), profile, view };
    },
    vapourRow(row) {
      simulateAround(row);
      return interpolate(row, VAPOUR, buffer());
    },
    row(band, row, onlyCol) {
      findOffsets(row, onlyCol);
      const first = STATE_VALUES + BAND_VALUES * bands.indexOf(band);
      const result = results[bands.indexOf(band)];
      const { btK, perSst, perLnVapour } = result;
      interpolate(row, first + BT, btK);
      interpolate(row, first + PER_SST, perSst);
      interpolate(row, first + PER_LN_VAPOUR, perLnVapour);
      interpolate(row, first + PER_SECANT, perSecant);
      for (let col = 0; col < btK.length; col++) {
        btK[col] += perSst[col] * warmer[col] + perSecant[col] * steeper[col];
      }
      return result;
    },
  };
}
