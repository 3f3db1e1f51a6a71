/** Whose SST and whose quality a run holds. */
import { type QualityBy, WHOSE } from '../../shared/model/judges';
import { PRODUCER_LEVELS } from '../screening/safeguards';
import { TESTED_SST } from '../screening/screen';
import type { RecipeContext } from './derivations/context';
import type { Survey } from './survey';

export function qualityBy(
  { screening, scene, granule }: RecipeContext,
  survey?: Survey,
): QualityBy {
  if (screening.tests.length > 0) return 'swathscope';
  const [stated, byFlags] = PRODUCER_LEVELS;
  if (scene.has(byFlags)) return 'producer';
  if (!scene.has(stated)) return 'nobody';
  const hasGaps = granule.swath.gapCounts?.some(
    ({ absent }, at) => absent === stated && survey?.gaps[at],
  );
  return hasGaps ? 'mixed' : 'producer';
}

function whoseSst({ scene, resolved: { retrieval } }: RecipeContext): string {
  if (!retrieval) return "the SST is the producer's";
  return `sst_retrieved is our SST (${retrieval.id})${scene.has('sst') ? " and sst the producer's" : ''}`;
}

/** Empty where there is no SST. */
export function describeAttribution(run: RecipeContext): string[] {
  const { scene, resolved } = run;
  if (!scene.has(TESTED_SST)) return [];
  const by = qualityBy(run);
  const quality = {
    swathscope: `the quality is ours (screen ${resolved.screen.id})`,
    producer: "the quality is the producer's",
    nobody: 'nobody screened it',
  }[by === 'mixed' ? 'producer' : by];
  const own = PRODUCER_LEVELS.some(resolved.context.has) ? 'SST and quality' : 'SST, unscreened';
  const hints = [
    resolved.retrieval || by === 'swathscope'
      ? ` --judge producer gives the producer's ${own}.`
      : '',
    by === 'swathscope' ? '' : ' --judge swathscope gives our quality.',
  ];
  return [`${WHOSE}${whoseSst(run)}; ${quality}.${scene.has('sst') ? hints.join('') : ''}`];
}
