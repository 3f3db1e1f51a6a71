/** One granule under two recipes. */
import type { Comparison, Rejection } from '../../shared/api/analyses';
import { computedField, subtractValues } from '../../shared/model/fields';
import { summarise } from '../analysis/statistics';
import { CLEAR_QUALITY } from '../fields/derivations/retrieval-fields';
import type { FieldScene } from '../fields/field-scene';
import type { Run } from '../fields/run';
import { FAILED } from '../screening/evaluate';
import { TESTED_SST } from '../screening/screen';

export function addComparisonFields(scene: FieldScene, other: FieldScene): void {
  const disagreement = (): Float32Array => {
    const second = other.values('quality');
    return scene
      .values('quality')
      .map(
        (first, index) => Number(first >= CLEAR_QUALITY) - Number(second[index] >= CLEAR_QUALITY),
      );
  };
  scene.add(
    computedField(
      { name: 'recipe_disagreement', label: 'Clear only in A (1) or B (−1)', units: '' },
      disagreement,
      () => '',
    ),
  );
  if (!scene.has(TESTED_SST) || !other.has(TESTED_SST)) return;
  scene.add(
    computedField(
      { name: 'recipe_difference', label: 'SST of A − SST of B', units: 'K' },
      () => subtractValues(scene.values(TESTED_SST), other.values(TESTED_SST)),
      (index) => scene.whyMissing(TESTED_SST, index) ?? other.whyMissing(TESTED_SST, index) ?? '',
    ),
  );
}

function rejections(run: Run, disagreement: Float32Array, sign: number): Rejection[] {
  const counts = run.testRuns().map(({ test, outcomes }) => {
    let pixels = 0;
    for (let index = 0; index < outcomes.length; index++) {
      if (outcomes.at(index) === FAILED && disagreement[index] === sign) pixels++;
    }
    return { test: test.name, pixels };
  });
  return counts.filter(({ pixels }) => pixels > 0).sort((a, b) => b.pixels - a.pixels);
}

function nameOf({ resolved: { retrieval, screen } }: Run): string {
  return `${retrieval?.name ?? "Producer's SST"}, ${screen.name}`;
}

export function compareRuns(first: Run, second: Run): Comparison {
  const { scene } = first;
  const [quality, disagreement] = [scene.values('quality'), scene.values('recipe_disagreement')];
  const inBoth = (index: number): boolean =>
    disagreement[index] === 0 && quality[index] >= CLEAR_QUALITY;
  const clear = { both: 0, first_only: 0, second_only: 0, neither: 0 };
  for (let index = 0; index < quality.length; index++) {
    if (disagreement[index] > 0) clear.first_only++;
    else if (disagreement[index] < 0) clear.second_only++;
    else if (inBoth(index)) clear.both++;
    else clear.neither++;
  }
  const differences = scene.fields.get('recipe_difference')?.values() ?? new Float32Array();
  return {
    names: [nameOf(first), nameOf(second)],
    clear,
    difference: summarise(
      differences.filter((value, index) => inBoth(index) && !Number.isNaN(value)),
    ),
    rejected_by: [rejections(first, disagreement, -1), rejections(second, disagreement, 1)],
  };
}
