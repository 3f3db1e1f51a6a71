/** One granule under two recipes. */
import { sum } from 'd3-array';
import type { Comparison, Rejection } from '../../shared/api/analyses';
import { summariseParts } from '../analysis/statistics';
import type { WindowScene } from '../fields/graph/window-scene';
import type { Pass, Run } from '../fields/run';
import { countEqual, intersect, maskEqual, maskPresent, maskWithin } from '../kernels/screening';
import { indicesOf, valuesAt } from '../kernels/selection';
import { optionalValues } from '../physics/scene';
import { FAILED } from '../screening/evaluate';
import { CLEAR_QUALITY } from '../screening/quality';

interface StripComparison {
  /** Pixels that are clear under both recipes, the first alone and the second alone. */
  clear: number[];
  /** For each recipe and test: the pixels that it failed and the other recipe has clear. */
  rejected: number[][];
  differences: Float32Array;
}

function rejectedAmong(run: Run, scene: WindowScene, mask: Uint8Array): number[] {
  return run.screening
    .judge(scene)
    .map(({ outcomes }) => countEqual(intersect(maskEqual(outcomes(), FAILED), mask), 1));
}

function compareStrip(first: Run, second: Run, scene: WindowScene): StripComparison {
  const disagreement = scene.values('recipe_disagreement');
  const [firstOnly, agreed, secondOnly] = [1, 0, -1].map((sign) =>
    maskWithin(disagreement, sign, sign),
  );
  const both = intersect(agreed, maskWithin(scene.values('quality'), CLEAR_QUALITY, Infinity));
  const differences = optionalValues(scene, 'recipe_difference');
  return {
    clear: [both, firstOnly, secondOnly].map((mask) => countEqual(mask, 1)),
    rejected: [
      rejectedAmong(first, scene, secondOnly),
      rejectedAmong(second, scene.under(second.scene), firstOnly),
    ],
    differences: differences
      ? valuesAt(differences, indicesOf(intersect(both, maskPresent(differences)))).slice()
      : new Float32Array(),
  };
}

export const COMPARISON_PASS: Pass<undefined, StripComparison> = {
  name: 'comparison',
  start: (run) => (scene) => compareStrip(run, run.other as Run, scene),
};

function nameOf({ resolved: { retrieval, screen } }: Run): string {
  return `${retrieval?.name ?? "Producer's SST"}, ${screen.name}`;
}

export function compareRuns(first: Run, second: Run): Comparison {
  const strips = first.fold(COMPARISON_PASS, undefined);
  const [both, first_only, second_only] = [0, 1, 2].map((at) =>
    sum(strips, ({ clear }) => clear[at]),
  );
  const neither = first.scene.rows * first.scene.cols - both - first_only - second_only;
  const rejections = (run: Run, side: number): Rejection[] =>
    run.resolved.tests
      .map(({ name }, at) => ({ test: name, pixels: sum(strips, (one) => one.rejected[side][at]) }))
      .filter(({ pixels }) => pixels > 0)
      .sort((a, b) => b.pixels - a.pixels);
  return {
    names: [nameOf(first), nameOf(second)],
    clear: { both, first_only, second_only, neither },
    difference: summariseParts(strips.map(({ differences }) => differences)),
    rejected_by: [rejections(first, 0), rejections(second, 1)],
  };
}
