import { sum } from 'd3-array';
import type { ResultSummary, TestSummary, ThresholdSummary } from '../../shared/api/session';
import { QUALITY_NAMES } from '../../shared/model/field-names';
import type { Field, FieldInfo } from '../../shared/model/products';
import { qualityBy } from '../fields/attribution';
import { composites } from '../fields/derivations/composites';
import type { Pass, Run } from '../fields/run';
import { mergeSurveys, type Survey, surveyOf } from '../fields/survey';
import { countEqual, maskWithin } from '../kernels/screening';
import { checksFor, FAILED, NOT_RUN, PASSED } from '../screening/evaluate';
import { describeFurtherSteps } from '../screening/quality';
import type { TestRun } from '../screening/run-tests';
import { describeEffect, limitValue, thresholdKey } from '../screening/screen';
import { compareRuns } from './comparison';
import { listOverlays } from './overlays';

export function fieldInfo({
  name,
  label,
  units,
  nativeName,
  wavelengthUm,
  frequencyGHz,
  auxiliary,
  channels,
  sameAs,
}: Field): FieldInfo {
  return {
    name,
    label,
    units,
    nativeName,
    wavelengthUm,
    frequencyGHz,
    auxiliary,
    channels,
    sameAs,
  };
}

/** Every screen has a test that applies to all such pixels. */
function countWithData(testRuns: TestRun[]): number {
  return Math.max(
    ...testRuns.map(({ counts }) => counts[PASSED] + counts[FAILED] + counts[NOT_RUN]),
  );
}

function summariseTest(run: Run, { test, counts, notRun }: TestRun, all: TestRun[]): TestSummary {
  const failing = all.filter((one) => one.counts[FAILED] > 0).map((one) => one.test);
  const thresholds = new Map<string, ThresholdSummary>();
  for (const { limit, quantity } of checksFor(run.scene, test)) {
    if (!limit) continue;
    const key = thresholdKey(test, limit);
    const value = limitValue(test, limit, run.resolved.recipe.thresholds);
    thresholds.set(key, {
      key,
      label: limit.label,
      units: quantity.units,
      value,
      standard: limit.standard,
      bound: limit.bound,
    });
  }
  return {
    id: test.id,
    name: test.name,
    citation: test.citation,
    effect: describeEffect(test),
    effect_note: describeFurtherSteps(test, failing),
    passed: counts[PASSED],
    failed: counts[FAILED],
    with_data: countWithData(all),
    not_run: notRun,
    thresholds: [...thresholds.values()],
  };
}

/** How many pixels have each level. */
export const LEVELS_PASS: Pass<{ withSurvey: boolean }, { levels: number[]; survey?: Survey }> = {
  name: 'levels',
  start:
    (run, { withSurvey }) =>
    (scene) => ({
      survey: withSurvey ? surveyOf(run, scene) : undefined,
      levels: QUALITY_NAMES.map((_, level) =>
        countEqual(maskWithin(scene.values('quality'), level, level), 1),
      ),
    }),
};

export function summariseResult(run: Run): ResultSummary {
  const strips = run.fold(LEVELS_PASS, { withSurvey: !run.survey });
  run.survey ??= mergeSurveys(strips.map(({ survey }) => survey as Survey));
  const testRuns = run.testRuns();
  return {
    recipe: run.resolved.recipe,
    fields: run.fields().map(fieldInfo),
    composites: composites(run.scene).map(fieldInfo),
    overlays: listOverlays(run),
    tests: testRuns.map((testRun) => summariseTest(run, testRun, testRuns)),
    settings: run.resolved.settings,
    comparison: run.other ? compareRuns(run, run.other) : null,
    simulation: run.scene.clearSky?.assumptions ?? [],
    quality_counts: QUALITY_NAMES.map((_, level) => sum(strips, ({ levels }) => levels[level])),
    quality_by: qualityBy(run, run.survey),
    ...run.caveats(),
  };
}
