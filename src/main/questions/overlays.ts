/** What can be marked on the map: a test's failures, a producer's flag or a condition. */
import { DISAGREEMENT } from '../../shared/api/layers';
import type { OverlayChoice } from '../../shared/api/session';
import { InputError, isInputError } from '../../shared/model/errors';
import { isExpression } from '../../shared/model/expressions';
import { type FlagMeaning, flagHolds } from '../../shared/model/products';
import type { GraphField, WindowScene } from '../fields/graph/window-scene';
import type { Run } from '../fields/run';
import { toBytes } from '../kernels/arrays';
import { maskEqual } from '../kernels/screening';
import { bytes } from '../kernels/workspace';
import { storedIn } from '../products/image-field';
import { FAILED } from '../screening/evaluate';
import { hasRun } from '../screening/run-tests';
import type { Test } from '../screening/screen';

interface Overlay extends OverlayChoice {
  /** 1 where it is set. */
  maskIn(scene: WindowScene): Uint8Array;
}

function flagMask(scene: WindowScene, field: GraphField, flag: FlagMeaning): Uint8Array {
  const [values, stored] = [scene.valuesOf(field), storedIn(field, scene.window)];
  const mask = bytes(values.length);
  for (let at = 0; at < mask.length; at++)
    mask[at] = Number(!Number.isNaN(values[at]) && flagHolds(flag, stored[at]));
  return mask;
}

function producerOverlays(run: Run): Overlay[] {
  return run.fields().flatMap((field) =>
    (field.flags ?? []).map(
      (flag, at): Overlay => ({
        id: `${field.name}:${at}`,
        name: `${field.label}: ${flag.meaning}`,
        origin: 'producer',
        maskIn: (scene) => flagMask(scene, field, flag),
      }),
    ),
  );
}

function testOverlay({ screening }: Run, test: Test): Overlay {
  return {
    id: test.id,
    name: test.name,
    origin: 'screen',
    maskIn: (scene) => maskEqual(screening.judgeOne(scene, test).outcomes(), FAILED),
  };
}

export function listOverlays(run: Run): OverlayChoice[] {
  const ran = run.testRuns().filter(({ notRun }) => !notRun);
  const all = [...ran.map(({ test }) => testOverlay(run, test)), ...producerOverlays(run)];
  return all.map(({ id, name, origin }) => ({ id, name, origin }));
}

/** It stops at the first strip that shows it. */
function runsAnywhere(run: Run, test: Test): boolean {
  return run.scene.sweep((scene) => hasRun(run.screening.judgeOne(scene, test)));
}

function disagreementMask(scene: WindowScene): Uint8Array {
  const signs = scene.values(DISAGREEMENT);
  const mask = bytes(signs.length);
  for (let at = 0; at < mask.length; at++) mask[at] = signs[at] > 0 ? 2 : -signs[at];
  return mask;
}

export function overlayOf(run: Run, id: string): Pick<Overlay, 'name' | 'maskIn'> {
  if (id === DISAGREEMENT && run.other)
    return { name: 'where the masks disagree', maskIn: disagreementMask };
  if (isExpression(id)) {
    const condition = run.expression(id, true);
    return { name: condition.label, maskIn: (scene) => toBytes(scene.valuesOf(condition)) };
  }
  const test = run.resolved.tests.find((one) => one.id === id);
  if (test && runsAnywhere(run, test)) return testOverlay(run, test);
  const overlay = producerOverlays(run).find((one) => one.id === id);
  if (!overlay) throw new InputError(`there is no flag "${id}" under this recipe`);
  return overlay;
}

/** Undefined for a flag that was chosen under another recipe, and that the map no longer shows. */
export function overlayIfAny(run: Run, id?: string): ReturnType<typeof overlayOf> | undefined {
  try {
    return id ? overlayOf(run, id) : undefined;
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  }
}
