/** The counts that a run's caveats rest on. A question that goes over the pixels anyway takes them on its way. */
import type { Swath } from '../../shared/model/products';
import { countGaps } from '../kernels/screening';
import { FIRST_GUESS } from '../retrieval/first-guess';
import { addTallies, type TestTally } from '../screening/run-tests';
import type { RecipeContext } from './derivations/context';
import type { WindowScene } from './graph/window-scene';

export interface Survey {
  /** In the order of the recipe's tests. */
  tests: TestTally[];
  /** In the order of the swath's `gapCounts`. */
  gaps: number[];
  /** Pixels whose first guess is assumed although a reference is open. */
  guessed: number;
}

function countGapsOf({ gapCounts = [] }: Swath, scene: WindowScene): number[] {
  return gapCounts.map(({ present, absent }) =>
    countGaps(scene.values(present), scene.values(absent)),
  );
}

function countGuessed({ resolved }: RecipeContext, scene: WindowScene): number {
  if (!resolved.retrieval?.needs.includes(FIRST_GUESS) || !scene.has('sst_reference')) return 0;
  const [guess, reference] = [scene.values(FIRST_GUESS), scene.values('sst_reference')];
  return guess === reference ? 0 : countGaps(guess, reference);
}

/** `withGuess` is false for a question that has no use for the retrieval. */
export function surveyOf(run: RecipeContext, scene: WindowScene, withGuess = true): Survey {
  return {
    tests: run.screening.judge(scene).map(({ counts, steps }) => ({ counts, steps })),
    gaps: countGapsOf(run.granule.swath, scene),
    guessed: withGuess ? countGuessed(run, scene) : 0,
  };
}

export function mergeSurveys(surveys: Survey[]): Survey {
  return surveys.reduce((total, { tests, gaps, guessed }) => ({
    tests: total.tests.map((tally, at) => addTallies(tally, tests[at])),
    gaps: total.gaps.map((count, at) => count + gaps[at]),
    guessed: total.guessed + guessed,
  }));
}
