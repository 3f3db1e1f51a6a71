/**
 * Runs the model at tie points only. Each pixel takes their results bilinearly, corrected to first
 * order for its own SST and view angle.
 */
import { type PixelWindow, pixelsIn } from '../../../shared/model/windows';
import { floats } from '../../kernels/workspace';
import type { ClearSky, Scene, Simulated, WholeScene } from '../scene';
import {
  type Channel,
  type Column,
  guessColumnVapourMm,
  guessProfile,
  observe,
  simulate,
} from './model';
import { columnVapourMm, type Level, onModelLevels, type Profile } from './profile';
import { secantOf, type TieLayout, type TieState, TieStates } from './tie-states';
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

/** `channelNames` gives the model's channel for each band. Only the ties around a window are simulated for it. */
export function simulateAtTies(
  whole: WholeScene,
  layout: TieLayout,
  channelNames: Record<string, string>,
  profileAt?: ProfileAt,
): Pick<ClearSky, 'simulate' | 'vapour' | 'atmosphereAt'> {
  const bands = Object.keys(channelNames);
  const width = STATE_VALUES + BAND_VALUES * bands.length;
  const { step } = layout;
  const states = new TieStates(whole, layout);
  const tieRows: { records: Float64Array; isDone: Uint8Array }[] = [];

  function tieProfile(state: TieState, tieRow: number, tie: number): Profile | undefined {
    const measured = profileAt?.(tieRow, tie);
    if (!whole.has('tcwv')) state.tcwvMm = guessColumnVapourMm(MODEL, state.sstK, state.latDeg);
    const isUnknown =
      measured?.levels.length === 0 ||
      Number.isNaN(state.sstK + state.secant + state.tcwvMm + state.latDeg);
    return isUnknown ? undefined : profileOver(state, measured);
  }

  /** Those of its ties from `first` to `last` are simulated, and perhaps others. */
  function recordsOf(tieRow: number, first: number, last: number): Float64Array {
    tieRows[tieRow] ??= {
      records: new Float64Array(layout.cols * width).fill(Number.NaN),
      isDone: new Uint8Array(layout.cols),
    };
    const { records, isDone } = tieRows[tieRow];
    if (!isDone.subarray(first, last + 1).includes(0)) return records;
    const channels = Object.values(channelNames).map(channelNamed);
    for (const [at, state] of states.along(tieRow, first, last).entries()) {
      const tie = first + at;
      const profile = isDone[tie] ? undefined : tieProfile(state, tieRow, tie);
      if (profile) records.set(simulateTie(channels, state, profile), tie * width);
      isDone[tie] = 1;
    }
    return records;
  }

  function interpolate(window: PixelWindow, value: number): Float32Array {
    const result = floats(pixelsIn(window));
    const end = window.col + window.cols;
    const [first, last] = [Math.floor(window.col / step), Math.floor((end - 1) / step) + 1];
    for (let row = window.row, index = 0; index < result.length; row++) {
      const above = recordsOf(Math.floor(row / step), first, last);
      const below = recordsOf(Math.floor(row / step) + 1, first, last);
      const down = (row % step) / step;
      const atTie = (tie: number): number => {
        const at = tie * width + value;
        return above[at] + down * (below[at] - above[at]);
      };
      for (let tie = first; tie < last; tie++) {
        const left = atTie(tie);
        const slope = (atTie(tie + 1) - left) / step;
        const stop = Math.min(step, end - tie * step);
        for (let across = Math.max(0, window.col - tie * step); across < stop; across++)
          result[index++] = left + slope * across;
      }
    }
    return result;
  }

  /** How each pixel differs from the state that the ties give it. */
  function findOffsets(scene: Scene): Float32Array[] {
    const [sstK, zenithDeg] = [scene.values('sst_reference'), scene.values('sensor_zenith')];
    const [warmer, steeper] = [interpolate(scene.window, SST), interpolate(scene.window, SECANT)];
    for (let at = 0; at < warmer.length; at++) {
      warmer[at] = sstK[at] - warmer[at];
      steeper[at] = secantOf(zenithDeg[at]) - steeper[at];
    }
    return [warmer, steeper];
  }

  function simulateBand(scene: Scene, band: string): Simulated {
    const [warmer, steeper] = scene.remember('tie offsets', () => findOffsets(scene));
    const first = STATE_VALUES + BAND_VALUES * bands.indexOf(band);
    const [btK, perSst, perLnVapour, perSecant] = [BT, PER_SST, PER_LN_VAPOUR, PER_SECANT].map(
      (value) => interpolate(scene.window, first + value),
    );
    for (let at = 0; at < btK.length; at++)
      btK[at] += perSst[at] * warmer[at] + perSecant[at] * steeper[at];
    return { btK, perSst, perLnVapour };
  }

  return {
    atmosphereAt(index) {
      const [tieRow, tie] = [Math.floor(index / whole.cols), index % whole.cols].map((at) =>
        Math.round(at / step),
      );
      const [view] = states.along(tieRow, tie, tie);
      const profile = tieProfile(view, tieRow, tie);
      return profile && { channels: channelsOf(channelNames), profile, view };
    },
    vapour: (scene) => interpolate(scene.window, VAPOUR),
    simulate: (scene, band) => scene.remember(`clear ${band}`, () => simulateBand(scene, band)),
  };
}
