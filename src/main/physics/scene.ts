import type { Sensor } from '../../shared/model/products';
import type { PixelWindow, Size } from '../../shared/model/windows';
import type { Atmosphere } from './infrared/model';

/** A number in an algorithm that a recipe can change. It is one of `options`, or else above 0. */
export interface Setting {
  key: string;
  label: string;
  standard: number;
  options?: Record<number, string>;
  /** It bears on this sensor alone. */
  sensor?: Sensor;
}

/** Arrays under sensor-neutral names. An index counts the pixels of this many rows and columns. */
export interface Fields extends Size {
  sensor?: Sensor;
  /** Present where the open files allow a simulation. */
  clearSky?: ClearSky;
  setting(setting: Setting): number;
  has(name: string): boolean;
  /** Row-major; NaN where missing. They must not be changed. */
  values(name: string): Float32Array;
  label(name: string): string;
  /** Why a field has no value at a pixel; undefined where it has one. */
  whyMissing(name: string, index: number): string | undefined;
}

/** One window of a swath, as science code sees it. Its arrays last only as long as it does. */
export interface Scene extends Fields {
  window: PixelWindow;
  whole: WholeScene;
  /** Another window, cut to the swath, that lasts as long as this one. */
  over(window: PixelWindow): Scene;
  /** Computes once for this window. */
  remember<T>(key: unknown, compute: () => T): T;
}

/** All of a swath. Its `values` cost a pass over every pixel. */
export interface WholeScene extends Fields {
  /** Its reflectances are already divided by the cosine of the solar zenith. */
  sunCorrected?: boolean;
  valueAt(name: string, index: number): number;
  /** Visits the strips of a window in turn, until a visit returns true. Says whether one did. */
  sweep(visit: (scene: Scene) => unknown, window?: PixelWindow): boolean;
}

/** One band over a window; NaN where it could not be simulated. */
export interface Simulated {
  btK: Float32Array;
  perSst: Float32Array;
  perLnVapour: Float32Array;
}

/** One band at one pixel: observed minus simulated, and the derivatives of the simulated. */
export interface BandState {
  departureK: number;
  perSst: number;
  perLnVapour: number;
}

/** What a swath's bands would read under a clear sky, from our model or from the user's. */
export interface ClearSky {
  /** What it is simulated from. A fitted correction records these words, so they must not change. */
  basis: string;
  bands: string[];
  /** The scene's fields that it cannot do without. */
  needs: string[];
  /** The scene's field that holds the SST that it was simulated for. */
  guessField: string;
  simulate(scene: Scene, band: string): Simulated;
  /** The column of water vapour that it was simulated for, where it knows it. */
  vapour?(scene: Scene): Float32Array;
  /** What our model is given over a pixel of the swath. */
  atmosphereAt?(index: number): Atmosphere | undefined;
  /** Covariance, in K², of its errors beyond those of a line-by-line model's fast version. */
  extraError(first: string, second: string): number;
  /** Set where the water vapour is a guess: the spread of its logarithm. */
  lnVapourError?: number;
  assumptions: string[];
}

/** "no 11 µm temperature (saturated)" for the first of the fields that has no value here. */
export function firstGap(scene: Fields, names: string[], index: number): string | undefined {
  for (const name of names) {
    const reason = scene.whyMissing(name, index);
    if (reason) return `no ${scene.label(name)} (${reason})`;
  }
  return undefined;
}

export function optionalValues(scene: Fields, name: string): Float32Array | undefined {
  return scene.has(name) ? scene.values(name) : undefined;
}
