/** What a declared check needs and passes, for the bulk run and the inspector alike. */

import { type Bounds, holdsAnywhere } from '../kernels/screening';
import type { Fields, Scene } from '../physics/scene';
import { type Check, limitValue, type Test, type Thresholds } from './screen';

/** Ordered so that the greatest outcome among a test's checks is the test's own. */
export const NOT_APPLICABLE = 0;
export const PASSED = 1;
export const NOT_RUN = 2;
export const FAILED = 3;

/** Rounding of 32-bit floats near 300 K must not fail a value that equals its limit. */
const KELVIN_TIE = 4e-5;

/** The values that pass a check. */
export function boundsOf(test: Test, check: Check, thresholds: Thresholds): Bounds {
  const bounds = {
    min: Number.NEGATIVE_INFINITY,
    max: Number.POSITIVE_INFINITY,
    ifMissing: FAILED,
  };
  if (!check.limit) return bounds;
  const limit = Math.fround(limitValue(test, check.limit, thresholds));
  const tie = check.quantity.units === 'K' ? KELVIN_TIE : 0;
  return check.limit.bound === 'min'
    ? { ...bounds, min: limit - tie, ifMissing: NOT_RUN }
    : { ...bounds, max: limit + tie, ifMissing: NOT_RUN };
}

export function judge(value: number, bounds: Bounds): number {
  if (Number.isNaN(value)) return bounds.ifMissing;
  return value >= bounds.min && value <= bounds.max ? PASSED : FAILED;
}

export function needsOf({ quantity, limit }: Check): string[] {
  return [...quantity.needs, ...(limit?.curve?.needs ?? [])];
}

export function checksFor(scene: Fields, test: Test): Check[] {
  return test.checks.filter(
    (check) => !check.optional || check.quantity.needs.every((name) => scene.has(name)),
  );
}

/** A check with its arrays at hand. */
export interface PreparedCheck {
  /** It applies where all of these are set. */
  masks: { label: string; mask: Uint8Array }[];
  /** A field that it needs and no open file has. */
  lacking?: string;
  /** Absent if a field is lacking, or if it applies nowhere in the window. */
  values?: Float32Array;
  /** What the limit is added to, where it follows a curve. */
  curve?: Float32Array;
}

/** Loads no more than it must: a night scene never reads its red band. */
export function prepareCheck(scene: Scene, check: Check, thresholds: Thresholds): PreparedCheck {
  const masks: PreparedCheck['masks'] = [];
  const absent = (names: string[]): string | undefined => names.find((name) => !scene.has(name));
  for (const condition of check.when ?? []) {
    const lacking = absent(condition.needs);
    if (lacking) return { masks, lacking };
    const mask = condition.mask(scene, thresholds);
    masks.push({ label: condition.label, mask });
    if (!holdsAnywhere(mask)) return { masks };
  }
  const lacking = absent(needsOf(check));
  if (lacking) return { masks, lacking };
  const values = check.quantity.values(scene);
  return { masks, values, curve: check.limit?.curve?.values(scene) };
}

export function lackReason(scene: Fields, name: string): string {
  return `no ${scene.label(name)} in the open files`;
}
