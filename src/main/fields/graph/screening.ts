/** A recipe's tests over windows. Each test's outcomes are kept, so that a changed limit reruns only that one. */
import { lazy } from '../../../shared/model/lazy';
import { packedOutcomeBytes, packOutcomes, unpackOutcomes } from '../../kernels/screening';
import { bytes, copyBytes } from '../../kernels/workspace';
import { type Judged, judgeTest } from '../../screening/run-tests';
import type { Test, Thresholds } from '../../screening/screen';
import { KeptStrips, type Layout } from './kept-strips';
import type { WindowScene } from './window-scene';

/** The four counts, how many steps there are and the steps, with room for the longest test. */
const HEAD_WORDS = 64;
const HEAD_BYTES = 4 * HEAD_WORDS;

const headOf = ({ buffer, byteOffset }: Uint8Array): Int32Array =>
  new Int32Array(buffer, byteOffset, HEAD_WORDS);

const JUDGED: Layout<Judged> = {
  bytesFor: (pixels) => HEAD_BYTES + packedOutcomeBytes(pixels),
  pack({ counts, steps, outcomes }, target) {
    headOf(target).set([...counts, steps.length, ...steps]);
    copyBytes(packOutcomes(outcomes()), target.subarray(HEAD_BYTES));
  },
  unpack(source, pixels) {
    const [head, packed] = [headOf(source), bytes(packedOutcomeBytes(pixels))];
    copyBytes(source.subarray(HEAD_BYTES, HEAD_BYTES + packed.length), packed);
    return {
      counts: [...head.subarray(0, 4)],
      steps: [...head.subarray(5, 5 + head[4])],
      outcomes: lazy(() => unpackOutcomes(packed, pixels)),
    };
  },
};

/** Its own, and those that its conditions follow. */
function thresholdsOf({ id, checks }: Test, thresholds: Thresholds): [string, number][] {
  const followed = checks.flatMap(({ when = [] }) => when.flatMap(({ follows = [] }) => follows));
  return Object.entries(thresholds).filter(
    ([key]) => key.startsWith(`${id}.`) || followed.includes(key),
  );
}

export class Screening {
  private readonly kept: KeptStrips<Judged>[];

  /** `basis` is what the tests follow from, besides the files and the thresholds. */
  constructor(
    readonly tests: Test[],
    private readonly thresholds: Thresholds,
    basis: string,
  ) {
    this.kept = tests.map((test) => {
      const ownBasis = JSON.stringify([basis, thresholdsOf(test, thresholds)]);
      return new KeptStrips(`test ${test.id}`, ownBasis, JUDGED);
    });
  }

  judgeOne(scene: WindowScene, test: Test): Judged {
    const kept = this.kept[this.tests.indexOf(test)];
    return scene.remember(kept, () =>
      kept.get(scene, () => judgeTest(scene, test, this.thresholds)),
    );
  }

  /** In the order of the tests. */
  judge(scene: WindowScene): Judged[] {
    return this.tests.map((test) => this.judgeOne(scene, test));
  }
}
