/** Runs declared tests over a whole scene. */

import { marksOf } from '../../shared/cache';
import { subtractValues } from '../../shared/fields';
import { Outcomes } from '../kernels/outcomes';
import { type Judgement, judgeAll, rowStrips } from '../kernels/screening';
import type { Scene } from '../physics/scene';
import { readerOf } from './quantities';
import { type Check, limitValue, type RowReader, type Test, type Thresholds } from './screen';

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

/** By their inputs, as two tests may each declare the same quantity. */
type Readers = Map<string, RowReader>;

function sharedReader(reader: RowReader, readers: Readers): RowReader {
  const key = JSON.stringify(marksOf(reader.inputs));
  if (!readers.has(key)) readers.set(key, reader);
  return readers.get(key) as RowReader;
}

/** Loads no more than it must: a night scene never reads its red band. */
export function prepareCheck(
  scene: Scene,
  check: Check,
  thresholds: Thresholds,
  readers: Readers = new Map(),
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
  const values = sharedReader(readerOf(check.quantity, scene), readers);
  return { masks, values, curve: check.limit?.curve?.values(scene) };
}

interface PreparedTest {
  test: Test;
  checks: PreparedCheck[];
  bounds: Bounds[];
  /** What its outcomes follow from. */
  inputs: unknown[];
}

function prepareTest(
  scene: Scene,
  test: Test,
  thresholds: Thresholds,
  readers: Readers,
): PreparedTest {
  const declared = checksFor(scene, test);
  const checks = declared.map((check) => prepareCheck(scene, check, thresholds, readers));
  const bounds = declared.map((check) => boundsOf(test, check, thresholds));
  const inputs = checks.flatMap(({ masks, lacking, values, curve }, at) => [
    ...masks.map(({ mask }) => mask),
    lacking,
    ...(values?.inputs ?? []),
    curve,
    bounds[at].min,
    bounds[at].max,
  ]);
  return { test, checks, bounds, inputs };
}

/** Some rows, with what has been read of them so far. */
interface Strip {
  from: number;
  to: number;
  cols: number;
  read: Map<RowReader, Float32Array>;
}

function judgementsOf(
  { checks, bounds }: PreparedTest,
  { from, to, cols, read }: Strip,
): Judgement[] {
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

type Applied = Pick<TestRun, 'outcomes' | 'counts'>;

const leastOutcome = (test: Test): number => (test.unavailable ? NOT_RUN : NOT_APPLICABLE);

const isIdle = ({ checks }: PreparedTest): boolean =>
  checks.every(({ values, lacking }) => !values && !lacking);

function beforeAnyCheck(prepared: PreparedTest, pixels: number): Applied {
  const [outcomes, counts] = [new Outcomes(pixels), [0, 0, 0, 0]];
  if (!isIdle(prepared)) return { outcomes, counts };
  const least = leastOutcome(prepared.test);
  if (least !== NOT_APPLICABLE) outcomes.fill(least);
  return { outcomes, counts: counts.with(least, pixels) };
}

/** All take a strip before the next is read, so that a quantity which they share is worked out once. */
function applyTogether({ rows, cols }: Scene, tests: PreparedTest[]): Applied[] {
  const applied = tests.map((test) => beforeAnyCheck(test, rows * cols));
  let judged = new Uint8Array();
  for (const [from, to] of rowStrips(rows, cols)) {
    if (judged.length !== (to - from) * cols) judged = new Uint8Array((to - from) * cols);
    const strip: Strip = { from, to, cols, read: new Map() };
    for (const [at, prepared] of tests.entries()) {
      if (isIdle(prepared)) continue;
      judged.fill(leastOutcome(prepared.test));
      judgeAll(judged, judgementsOf(prepared, strip), applied[at].counts);
      applied[at].outcomes.set(judged, from * cols);
    }
  }
  return applied;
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

/** Each is remembered, so that a changed threshold reruns only its own test. */
export function runTests(scene: Scene, tests: Test[], thresholds: Thresholds): TestRun[] {
  const readers: Readers = new Map();
  const all = tests.map((test) => prepareTest(scene, test, thresholds, readers));
  const stale = all.filter(({ test, inputs }) => !scene.remembers(`test ${test.id}`, inputs));
  const fresh = applyTogether(scene, stale);
  return all.map((prepared) => {
    const { test, checks, inputs } = prepared;
    const { outcomes, counts } = scene.remember(
      `test ${test.id}`,
      inputs,
      () => fresh[stale.indexOf(prepared)],
    );
    const ran = counts[PASSED] + counts[FAILED] > 0;
    return {
      test,
      outcomes,
      counts,
      notRun: ran ? undefined : whyNotRun(scene, test, checks, counts),
    };
  });
}
