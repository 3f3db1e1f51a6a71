import type { Compact, Sensor } from '../../shared/model/products';
import type { ClearSky } from './infrared/clear-sky';

/** A number in an algorithm that a recipe can change. It is one of `options`, or else above 0. */
export interface Setting {
  key: string;
  label: string;
  standard: number;
  options?: Record<number, string>;
}

/** A swath as science code sees it: arrays under sensor-neutral names. */
export interface Scene {
  rows: number;
  cols: number;
  sensor?: Sensor;
  platform: string;
  /** Present where the open files allow a simulation. */
  clearSky?: ClearSky;
  setting(setting: Setting): number;
  has(name: string): boolean;
  /** Row-major; NaN where missing. The same array comes back until its inputs change. */
  values(name: string): Float32Array;
  /** The same values, for a kernel. */
  compact(name: string): Compact;
  label(name: string): string;
  /** Why a field has no value at a pixel; undefined where it has one. */
  whyMissing(name: string, index: number): string | undefined;
  /** Computes once, and again only when one of `inputs` is no longer the same object or value. */
  remember<T>(key: string, inputs: unknown[], compute: () => T): T;
  /** Whether `remember` would not compute. */
  remembers(key: string, inputs: unknown[]): boolean;
}

/** "no 11 µm temperature (saturated)" for the first of the fields that has no value here. */
export function firstGap(scene: Scene, names: string[], index: number): string | undefined {
  for (const name of names) {
    const reason = scene.whyMissing(name, index);
    if (reason) return `no ${scene.label(name)} (${reason})`;
  }
  return undefined;
}

export function optionalValues(scene: Scene, name: string): Float32Array | undefined {
  return scene.has(name) ? scene.values(name) : undefined;
}
