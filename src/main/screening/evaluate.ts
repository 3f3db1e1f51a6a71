/** Runs declared tests over a whole scene. */
import type { Scene } from '../physics/scene';
import { type Check, limitValue, type Test, type Thresholds } from './screen';

/** Ordered so that the greatest outcome among a test's checks is the test's own. */
export const NOT_APPLICABLE = 0;
export const PASSED = 1;
export const NOT_RUN = 2;
export const FAILED = 3;

/** Rounding of 32-bit floats near 300 K must not fail a value that equals its limit. */
const KELVIN_TIE = 4e-5;

/** The values that pass a check. */
export interface Bounds {
  min: number;
  max: number;
  /** The outcome where there is no value. */
  ifMissing: number;
}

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

export function checksFor(scene: Scene, test: Test): Check[] {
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
  /** Absent if a field is lacking, or if it applies nowhere. */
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
    if (!mask.includes(1)) return { masks };
  }
  const lacking = absent(needsOf(check));
  if (lacking) return { masks, lacking };
  return { masks, values: check.quantity.values(scene), curve: check.limit?.curve?.values(scene) };
}

function applyCheck(
  outcomes: Uint8Array,
  { masks, lacking, values, curve }: PreparedCheck,
  bounds: Bounds,
): void {
  if (!values && !lacking) return;
  const applies = masks
    .map(({ mask }) => mask)
    .reduce<Uint8Array | undefined>(
      (all, mask) => all?.map((set, i) => set & mask[i]) ?? mask,
      undefined,
    );
  for (let index = 0; index < outcomes.length; index++) {
    if (applies && !applies[index]) continue;
    const outcome = values
      ? judge(curve ? values[index] - curve[index] : values[index], bounds)
      : NOT_RUN;
    if (outcome > outcomes[index]) outcomes[index] = outcome;
  }
}

export interface TestRun {
  test: Test;
  outcomes: Uint8Array;
  /** Pixels with each outcome, indexed by outcome. */
  counts: number[];
  /** Why no check of it could run, or applied, at any pixel. */
  notRun?: string;
}

export function lackReason(scene: Scene, name: string): string {
  return `no ${scene.label(name)} in the open files`;
}

function whyNotRun(scene: Scene, test: Test, checks: PreparedCheck[], counts: number[]): string {
  const lacking = checks.find((check) => check.lacking)?.lacking;
  if (test.unavailable) return test.unavailable;
  if (lacking) return lackReason(scene, lacking);
  if (counts[NOT_RUN] > 0) return 'its inputs are missing at every pixel';
  return `applies only ${checks[0].masks.map(({ label }) => label).join(', ')}`;
}

/** Remembered, so that a changed threshold reruns only its own test. */
export function runTest(scene: Scene, test: Test, thresholds: Thresholds): TestRun {
  const checks = checksFor(scene, test);
  const prepared = checks.map((check) => prepareCheck(scene, check, thresholds));
  const bounds = checks.map((check) => boundsOf(test, check, thresholds));
  const inputs = prepared.flatMap(({ masks, lacking, values, curve }, at) => [
    ...masks.map(({ mask }) => mask),
    lacking,
    values,
    curve,
    bounds[at].min,
    bounds[at].max,
  ]);
  const { outcomes, counts } = scene.remember(`test ${test.id}`, inputs, () => {
    const outcomes = new Uint8Array(scene.rows * scene.cols);
    if (test.unavailable) outcomes.fill(NOT_RUN);
    for (const [at, check] of prepared.entries()) applyCheck(outcomes, check, bounds[at]);
    const counts = new Uint32Array(4);
    for (let index = 0; index < outcomes.length; index++) counts[outcomes[index]]++;
    return { outcomes, counts: [...counts] };
  });
  const ran = counts[PASSED] + counts[FAILED] > 0;
  return {
    test,
    outcomes,
    counts,
    notRun: ran ? undefined : whyNotRun(scene, test, prepared, counts),
  };
}
