/** One pixel's tests in words, from the same arrays and the same judgement as the bulk run. */
import type { CheckResult, Outcome, TestResult } from '../../shared/api/session';
import { jsonNumber } from '../../shared/model/format';
import { firstGap, type Scene } from '../physics/scene';
import {
  boundsOf,
  checksFor,
  FAILED,
  judge,
  lackReason,
  NOT_APPLICABLE,
  NOT_RUN,
  needsOf,
  PASSED,
  prepareCheck,
} from './evaluate';
import { CHECK_RAN, type TestRun } from './run-tests';
import {
  type Check,
  describeEffect,
  limitValue,
  type Test,
  type Thresholds,
  thresholdKey,
} from './screen';

const OUTCOMES: Record<number, Outcome> = {
  [NOT_APPLICABLE]: 'not-run',
  [PASSED]: 'passed',
  [NOT_RUN]: 'not-run',
  [FAILED]: 'failed',
};

interface Verdict {
  code: number;
  /** How far inside its limit the value lies; negative outside. */
  margin: number;
  result: CheckResult;
}

function explainCheck(
  scene: Scene,
  test: Test,
  check: Check,
  thresholds: Thresholds,
  index: number,
  ranElsewhere: boolean,
): Verdict {
  const { quantity, limit } = check;
  const setting = limit ? limitValue(test, limit, thresholds) : Number.NaN;
  const bounds = boundsOf(test, check, thresholds);

  const { masks, lacking, values } = prepareCheck(scene, check, thresholds);
  const curve = values || ranElsewhere ? limit?.curve?.values(scene) : undefined;
  const base = limit?.curve ? (curve?.[index] ?? Number.NaN) : 0;

  function verdict(code: number, value: number, reason?: string): Verdict {
    const margin = Math.min(value - base - bounds.min, bounds.max - value + base);
    return {
      code,
      margin: Number.isFinite(margin) ? margin : Number.MAX_VALUE,
      result: {
        quantity: quantity.label,
        threshold: limit && thresholdKey(test, limit),
        outcome: OUTCOMES[code],
        value: jsonNumber(value),
        limit: limit && !limit.curve ? setting : jsonNumber(base + setting),
        units: quantity.units,
        bound: limit?.bound ?? null,
        reason,
      },
    };
  }

  const unmet = masks.find(({ mask }) => !mask[index]);
  if (unmet) return verdict(NOT_APPLICABLE, Number.NaN, `applies only ${unmet.label}`);
  if (!values) return verdict(NOT_RUN, Number.NaN, lacking && lackReason(scene, lacking));
  const value = values[index];
  const gap = Number.isNaN(value - base)
    ? (firstGap(scene, needsOf(check), index) ?? quantity.gap)
    : undefined;
  const judged = verdict(judge(Math.fround(value - base), bounds), value, gap);
  if (quantity.branches && !gap) judged.result.branches = quantity.branches(scene, index);
  return judged;
}

/** `index` counts the pixels of the scene's window. */
export function explainTest(
  scene: Scene,
  { test, steps }: TestRun,
  thresholds: Thresholds,
  index: number,
): TestResult {
  const verdicts = checksFor(scene, test).map((check, at) =>
    explainCheck(scene, test, check, thresholds, index, steps[at] === CHECK_RAN),
  );
  // The check that decides is the one with the worst outcome and, among those, the least margin.
  const [deciding] = verdicts.toSorted((a, b) => b.code - a.code || a.margin - b.margin);
  const result: CheckResult = deciding?.result ?? {
    quantity: test.name,
    outcome: 'not-run',
    value: null,
    limit: null,
    units: '',
    bound: null,
    reason: test.unavailable,
  };
  return {
    id: test.id,
    name: test.name,
    ...result,
    effect: describeEffect(test),
    applies: deciding?.code !== NOT_APPLICABLE,
    checks: verdicts.filter(({ code }) => code !== NOT_APPLICABLE).map(({ result }) => result),
  };
}
