/** Where two recipes differ. */
import { subtract, toFloats } from '../../kernels/arrays';
import { maskWithin } from '../../kernels/screening';
import type { Scene } from '../../physics/scene';
import { CLEAR_QUALITY } from '../../screening/quality';
import { TESTED_SST } from '../../screening/screen';
import { type Derivation, derivation } from '../graph/derivation';
import type { RecipeContext } from './context';

const isClear = (scene: Scene): Float32Array =>
  toFloats(maskWithin(scene.values('quality'), CLEAR_QUALITY, Number.POSITIVE_INFINITY));

export function comparisonFields({ other, resolved }: RecipeContext): Derivation[] {
  if (!other) return [];
  const second = other.scene;
  const { against } = resolved.recipe;
  const isProducer = against?.screen === 'none' && !against.retrieval;
  const disagreement = derivation({
    name: 'recipe_disagreement',
    label: isProducer
      ? 'Clear only to us (1) or to the producer (−1)'
      : 'Clear only in A (1) or B (−1)',
    compute: (_, scene) => subtract(isClear(scene), isClear(scene.under(second))),
  });
  const difference = derivation({
    name: 'recipe_difference',
    label: isProducer ? "Our SST − the producer's" : 'SST of A − SST of B',
    units: 'K',
    needs: [TESTED_SST],
    compute: ([sstK], scene) => subtract(sstK, scene.under(second).values(TESTED_SST)),
    whyMissing: (scene, index) =>
      scene.whyMissing(TESTED_SST, index) ?? second.whyMissing(TESTED_SST, index),
  });
  return second.has(TESTED_SST) ? [disagreement, difference] : [disagreement];
}
