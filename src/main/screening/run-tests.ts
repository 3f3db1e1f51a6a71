/** Runs a declared test over a window, and adds up what it did in many. */
import { subtract } from '../kernels/arrays';
import {
  countOutcomes,
  intersect,
  judge,
  keepMarked,
  maskPresent,
  unite,
} from '../kernels/screening';
import { bytes, floats } from '../kernels/workspace';
import type { Fields, Scene } from '../physics/scene';
import {
  boundsOf,
  checksFor,
  FAILED,
  lackReason,
  NOT_APPLICABLE,
  NOT_RUN,
  needsOf,
  PASSED,
  type PreparedCheck,
  prepareCheck,
} from './evaluate';
import { type Check, TESTED_SST, type Test, type Thresholds } from './screen';

/** How far a check got. A smaller number is how many of its conditions were looked at. */
const CHECK_LACKED = 100;
export const CHECK_RAN = 101;

export interface TestTally {
  /** Pixels with each outcome, indexed by outcome. */
  counts: number[];
  /** For each check, the furthest that it got. */
  steps: number[];
}

export interface Judged extends TestTally {
  outcomes(): Uint8Array;
}

export interface TestRun extends TestTally {
  test: Test;
  /** Why no check of it could run, or applied, at any pixel. */
  notRun?: string;
}

function stepOf({ masks, lacking, values }: PreparedCheck): number {
  if (values) return CHECK_RAN;
  return lacking ? CHECK_LACKED : masks.length;
}

/** A pixel with any of these has data. Tests neither pass nor fail the others. */
const MEASURED = [TESTED_SST, 'bt11', 'bt12', 'tb06v', 'tb10v'];

export function pixelsWithData(scene: Scene): Uint8Array | undefined {
  return scene.remember(pixelsWithData, () => {
    const masks = MEASURED.filter((name) => scene.has(name)).map((name) =>
      maskPresent(scene.values(name)),
    );
    return masks.length > 0 ? masks.reduce(unite) : undefined;
  });
}

export function judgeTest(scene: Scene, test: Test, thresholds: Thresholds): Judged {
  const pixels = scene.rows * scene.cols;
  const outcomes = bytes(pixels).fill(test.unavailable ? NOT_RUN : NOT_APPLICABLE);
  const steps = checksFor(scene, test).map((check) => {
    const prepared = prepareCheck(scene, check, thresholds);
    const { masks, lacking, values, curve } = prepared;
    if (!values && !lacking) return stepOf(prepared);
    const applies = masks.length ? masks.map(({ mask }) => mask).reduce(intersect) : undefined;
    const bounds = boundsOf(test, check, thresholds);
    if (values) judge(outcomes, curve ? subtract(values, curve) : values, bounds, applies);
    else judge(outcomes, absentValues(scene), { ...bounds, ifMissing: NOT_RUN }, applies);
    return stepOf(prepared);
  });
  const withData = pixelsWithData(scene);
  if (withData) keepMarked(outcomes, withData);
  return { outcomes: () => outcomes, counts: countOutcomes(outcomes), steps };
}

export function absentValues(scene: Scene): Float32Array {
  return scene.remember(absentValues, () => floats(scene.rows * scene.cols).fill(Number.NaN));
}

export function addTallies(first: TestTally, second: TestTally): TestTally {
  return {
    counts: first.counts.map((count, outcome) => count + second.counts[outcome]),
    steps: first.steps.map((step, check) => Math.max(step, second.steps[check])),
  };
}

function firstLacking(scene: Fields, check: Check): string {
  const needs = [...(check.when ?? []).flatMap((condition) => condition.needs), ...needsOf(check)];
  return needs.find((name) => !scene.has(name)) as string;
}

function whyNotRun(scene: Fields, test: Test, { counts, steps }: TestTally): string {
  if (test.unavailable) return test.unavailable;
  const checks = checksFor(scene, test);
  const lacked = checks[steps.indexOf(CHECK_LACKED)];
  if (lacked) return lackReason(scene, firstLacking(scene, lacked));
  if (counts[NOT_RUN] > 0) return 'its inputs are missing at every pixel';
  const conditions = checks[0].when?.slice(0, steps[0]) ?? [];
  if (conditions.length === 0) return 'no pixel has data';
  return `applies only ${conditions.map(({ label }) => label).join(', ')}`;
}

export const hasRun = ({ counts }: TestTally): boolean => counts[PASSED] + counts[FAILED] > 0;

export function testRunOf(scene: Fields, test: Test, tally: TestTally): TestRun {
  return { test, ...tally, notRun: hasRun(tally) ? undefined : whyNotRun(scene, test, tally) };
}
