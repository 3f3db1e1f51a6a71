/** The counts that a run's caveats rest on. A question that goes over the pixels anyway takes them on its way. */

import type { Swath } from '../../shared/model/products';
import { extentOf } from '../kernels/arrays';
import { countGaps } from '../kernels/screening';
import { FIRST_GUESS } from '../retrieval/first-guess';
import { addTallies, type TestTally } from '../screening/run-tests';
import { TESTED_SST } from '../screening/screen';
import type { RecipeContext } from './derivations/context';
import { countUnflaggedLand } from './derivations/land';
import type { WindowScene } from './graph/window-scene';

export interface Survey {
  /** In the order of the recipe's tests. */
  tests: TestTally[];
  /** In the order of the swath's `gapCounts`. */
  gaps: number[];
  /** Pixels whose first guess is assumed although a reference is open. */
  guessed: number;
  /** Land that the file's flag misses. It is counted only for a screen. */
  unflaggedLand: number;
  /** The retrieval ran, and gave no pixel an SST. */
  retrievedNothing: boolean;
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

function retrievesNothing({ resolved, screening }: RecipeContext, scene: WindowScene): boolean {
  // Without a screen, the question may never have run the retrieval.
  if (!resolved.retrieval || screening.tests.length === 0) return false;
  const sstK = scene.values(TESTED_SST);
  return extentOf(sstK).gaps === sstK.length;
}

/** `withGuess` is false for a question that has no use for the retrieval. */
export function surveyOf(run: RecipeContext, scene: WindowScene, withGuess = true): Survey {
  return {
    tests: run.screening.judge(scene).map(({ counts, steps }) => ({ counts, steps })),
    gaps: countGapsOf(run.granule.swath, scene),
    guessed: withGuess ? countGuessed(run, scene) : 0,
    retrievedNothing: withGuess && retrievesNothing(run, scene),
    unflaggedLand:
      run.screening.tests.length > 0 ? countUnflaggedLand(run.granule.swath, scene) : 0,
  };
}

export function mergeSurveys(surveys: Survey[]): Survey {
  return surveys.reduce((total, { tests, gaps, guessed, unflaggedLand, retrievedNothing }) => ({
    tests: total.tests.map((tally, at) => addTallies(tally, tests[at])),
    gaps: total.gaps.map((count, at) => count + gaps[at]),
    retrievedNothing: total.retrievedNothing && retrievedNothing,
    guessed: total.guessed + guessed,
    unflaggedLand: total.unflaggedLand + unflaggedLand,
  }));
}
