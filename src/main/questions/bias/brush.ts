import type { Brush } from '../../../shared/api/bias';
import type { Run } from '../../fields/run';
import { biasChoice } from './choice';
import { matchupSamples, type PlacedSamples, samplesIn } from './samples';

const isInside = (value: number, span?: number[]): boolean =>
  !span || (value >= span[0] && value < span[1]);

/** 1 at the pixels of the samples that lie inside a brush. */
export function brushMask(run: Run, { options, keys: across, differences: up }: Brush): Uint8Array {
  const choice = biasChoice(run, options);
  const mask = new Uint8Array(run.scene.rows * run.scene.cols);

  function mark({ pixels, keys, differences }: PlacedSamples, first: number): void {
    for (let at = 0; at < pixels.length; at++) {
      if (isInside(keys[at], across) && isInside(differences[at], up)) mask[first + pixels[at]] = 1;
    }
  }

  if (choice.isMatchups) mark(matchupSamples(run, choice, options).samples, 0);
  else run.scene.sweep((scene) => mark(samplesIn(scene, choice), scene.indexOf(0)));
  return mask;
}
