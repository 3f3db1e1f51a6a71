import type {
  OverlayChoice,
  ResultSummary,
  TestSummary,
  ThresholdSummary,
} from '../../shared/api/session';
import { InputError } from '../../shared/model/errors';
import { isExpression } from '../../shared/model/expressions';
import { QUALITY_NAMES } from '../../shared/model/field-names';
import {
  type Field,
  type FieldInfo,
  type FlagMeaning,
  flagHolds,
} from '../../shared/model/products';
import { composites } from '../fields/derivations/composites';
import type { Run } from '../fields/run';
import { countWholeNumbers } from '../kernels/statistics';
import { checksFor, FAILED, PASSED, type TestRun } from '../screening/evaluate';
import { describeEffect, limitValue, thresholdKey } from '../screening/screen';
import { compareRuns } from './comparison';

export function fieldInfo({
  name,
  label,
  units,
  nativeName,
  wavelengthUm,
  frequencyGHz,
  auxiliary,
  channels,
}: Field): FieldInfo {
  return { name, label, units, nativeName, wavelengthUm, frequencyGHz, auxiliary, channels };
}

function summariseTest(run: Run, { test, counts, notRun }: TestRun): TestSummary {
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
    });
  }
  return {
    id: test.id,
    name: test.name,
    citation: test.citation,
    effect: describeEffect(test),
    passed: counts[PASSED],
    failed: counts[FAILED],
    not_run: notRun,
    thresholds: [...thresholds.values()],
  };
}

interface Overlay extends OverlayChoice {
  /** 1 where it is set. */
  mask(): Uint8Array;
}

function producerMask(field: Field, flag: FlagMeaning): Uint8Array {
  const values = field.values();
  // A float cannot hold every bit of a 32-bit flag word.
  const stored = field.stored?.() ?? values;
  return new Uint8Array(values.length).map((_, index) =>
    Number(!Number.isNaN(values[index]) && flagHolds(flag, stored[index])),
  );
}

function listOverlays(run: Run): Overlay[] {
  const ours = run
    .testRuns()
    .filter(({ notRun }) => !notRun)
    .map(
      ({ test, outcomes }): Overlay => ({
        id: test.id,
        name: test.name,
        origin: 'screen',
        mask: () => outcomes.where(FAILED),
      }),
    );
  const producers = run.fields().flatMap((field) =>
    (field.flags ?? []).map(
      (flag, at): Overlay => ({
        id: `${field.name}:${at}`,
        name: `${field.label}: ${flag.meaning}`,
        origin: 'producer',
        mask: () => producerMask(field, flag),
      }),
    ),
  );
  return [...ours, ...producers];
}

export function overlayOf(run: Run, id: string): Pick<Overlay, 'name' | 'mask'> {
  if (isExpression(id)) {
    const { label, values } = run.expression(id, true);
    return { name: label, mask: () => new Uint8Array(values()) };
  }
  const overlay = listOverlays(run).find((one) => one.id === id);
  if (!overlay) throw new InputError(`there is no flag "${id}" under this recipe`);
  return overlay;
}

export function summariseResult(run: Run): ResultSummary {
  return {
    recipe: run.resolved.recipe,
    fields: run.fields().map(fieldInfo),
    composites: composites(run.scene).map(fieldInfo),
    overlays: listOverlays(run).map(({ id, name, origin }) => ({ id, name, origin })),
    tests: run.testRuns().map((testRun) => summariseTest(run, testRun)),
    settings: run.resolved.settings,
    comparison: run.other ? compareRuns(run, run.other) : null,
    simulation: run.scene.clearSky?.assumptions ?? [],
    quality_counts: countWholeNumbers(run.scene.values('quality'), QUALITY_NAMES.length),
    ...run.caveats(),
  };
}
