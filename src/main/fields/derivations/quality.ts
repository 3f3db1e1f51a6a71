/** Our quality level, and a physical retrieval's own ranking. */
import { bisectLeft } from 'd3-array';
import { toFloats } from '../../kernels/arrays';
import type { Retrieval } from '../../retrieval/retrieval';
import { CLEAR_QUALITY, qualityLevels, unscreenedLevels } from '../../screening/quality';
import { type Derivation, derivation } from '../graph/derivation';
import type { FieldGraph } from '../graph/field-graph';
import type { RecipeContext } from './context';
import { whyNotRetrieved } from './retrievals';

export function quality({ screening }: RecipeContext): Derivation[] {
  const { tests } = screening;
  return [
    derivation({
      name: 'quality',
      spares: tests.length === 0,
      compute: (_, scene, wanted) =>
        tests.length > 0
          ? toFloats(qualityLevels(scene, tests, screening.judge(scene)))
          : unscreenedLevels(scene, wanted),
      whyMissing: () => 'no data',
    }),
  ];
}

/** The edges between the ten bins may depend on how all the clear pixels rank. */
function rankedBins(
  scene: FieldGraph,
  { field, edges }: NonNullable<Retrieval['ranking']>,
): Float32Array {
  const [ranks, levels] = [scene.values(field), scene.values('quality')];
  const clear = ranks.filter((value, at) => Number.isFinite(value) && levels[at] >= CLEAR_QUALITY);
  const between = edges((clear.length ? clear : ranks.filter(Number.isFinite)).sort());
  return ranks.map((value) => (Number.isNaN(value) ? value : 1 + bisectLeft(between, value)));
}

export function qualityIndex({ scene, resolved: { retrieval } }: RecipeContext): Derivation[] {
  const ranking = retrieval?.ranking;
  if (!ranking) return [];
  return [
    derivation({
      name: 'quality_index',
      whole: () => rankedBins(scene, ranking),
      whyMissing: (_, index) => whyNotRetrieved(scene, retrieval, index),
    }),
  ];
}
