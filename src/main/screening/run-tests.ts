/** Runs declared tests over a whole scene. */

import { subtractValues } from '../../shared/model/fields';
import { Outcomes } from '../kernels/outcomes';
import { type Judgement, judgeAll, rowStrips } from '../kernels/screening';
import type { Scene } from '../physics/scene';
import {
  type Bounds,
  boundsOf,
  checksFor,
  FAILED,
  lackReason,
  NOT_APPLICABLE,
  NOT_RUN,
  PASSED,
  type PreparedCheck,
  prepareCheck,
  type Readers,
  type TestRun,
} from './evaluate';
import type { RowReader, Test, Thresholds } from './screen';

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
