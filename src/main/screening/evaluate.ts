/** Runs declared tests over a whole scene. */

import { subtractValues } from '../../shared/fields';
import { Outcomes } from '../kernels/outcomes';
import { type Judgement, judgeAll, rowStrips } from '../kernels/screening';
import type { Scene } from '../physics/scene';
import { readerOf } from './quantities';
import {
  type Check,
  limitValue,
  type Quantity,
  type RowReader,
  type Test,
  type Thresholds,
} from './screen';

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
  values?: RowReader;
  /** What the limit is added to, where it follows a curve. */
  curve?: Float32Array;
}

const HOLDS_ANYWHERE = new WeakMap<Uint8Array, boolean>();

function holdsAnywhere(mask: Uint8Array): boolean {
  const holds =
    HOLDS_ANYWHERE.get(mask) ?? Buffer.from(mask.buffer, mask.byteOffset, mask.length).includes(1);
  HOLDS_ANYWHERE.set(mask, holds);
  return holds;
}

/** Loads no more than it must: a night scene never reads its red band. */
export function prepareCheck(
  scene: Scene,
  check: Check,
  thresholds: Thresholds,
  readers = new Map<Quantity, RowReader>(),
): PreparedCheck {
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
  const values = readers.get(check.quantity) ?? readerOf(check.quantity, scene);
  readers.set(check.quantity, values);
  return { masks, values, curve: check.limit?.curve?.values(scene) };
}

/** For the rows from `from` up to `to`. Checks of one quantity share its strip. */
function judgementsOf(
  checks: PreparedCheck[],
  bounds: Bounds[],
  from: number,
  to: number,
  cols: number,
): Judgement[] {
  const read = new Map<RowReader, Float32Array>();
  return checks.flatMap(({ masks, lacking, values, curve }, at) => {
    if (!values && !lacking) return [];
    const applies = masks.map(({ mask }) => mask.subarray(from * cols, to * cols));
    if (!values)
      return {
        ...bounds[at],
        values: new Float32Array((to - from) * cols).fill(Number.NaN),
        masks: applies,
        ifMissing: NOT_RUN,
      };
    const own = read.get(values) ?? values.rows(from, to);
    read.set(values, own);
    return {
      ...bounds[at],
      values: curve ? subtractValues(own, curve.subarray(from * cols, to * cols)) : own,
      masks: applies,
    };
  });
}

function applyChecks(
  scene: Scene,
  test: Test,
  checks: PreparedCheck[],
  bounds: Bounds[],
): Pick<TestRun, 'outcomes' | 'counts'> {
  const { rows, cols } = scene;
  const [outcomes, counts] = [new Outcomes(rows * cols), [0, 0, 0, 0]];
  const least = test.unavailable ? NOT_RUN : NOT_APPLICABLE;
  if (checks.every(({ values, lacking }) => !values && !lacking)) {
    if (least !== NOT_APPLICABLE) outcomes.fill(least);
    return { outcomes, counts: counts.with(least, outcomes.length) };
  }
  let strip = new Uint8Array();
  for (const [from, to] of rowStrips(rows, cols)) {
    if (strip.length !== (to - from) * cols) strip = new Uint8Array((to - from) * cols);
    judgeAll(strip.fill(least), judgementsOf(checks, bounds, from, to, cols), counts);
    outcomes.set(strip, from * cols);
  }
  return { outcomes, counts };
}

export interface TestRun {
  test: Test;
  outcomes: Outcomes;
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
  const readers = new Map<Quantity, RowReader>();
  const prepared = checks.map((check) => prepareCheck(scene, check, thresholds, readers));
  const bounds = checks.map((check) => boundsOf(test, check, thresholds));
  const inputs = prepared.flatMap(({ masks, lacking, values, curve }, at) => [
    ...masks.map(({ mask }) => mask),
    lacking,
    ...(values?.inputs ?? []),
    curve,
    bounds[at].min,
    bounds[at].max,
  ]);
  const { outcomes, counts } = scene.remember(`test ${test.id}`, inputs, () =>
    applyChecks(scene, test, prepared, bounds),
  );
  const ran = counts[PASSED] + counts[FAILED] > 0;
  return {
    test,
    outcomes,
    counts,
    notRun: ran ? undefined : whyNotRun(scene, test, prepared, counts),
  };
}
