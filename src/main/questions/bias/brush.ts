import type { Brush } from '../../../shared/api/bias';
import type { Run } from '../../fields/run';
import { biasChoice } from './choice';
import { type Curves, matchupSamples, type PlacedSamples, samplesIn, takeOut } from './samples';

const isInside = (value: number, span?: number[]): boolean =>
  !span || (value >= span[0] && value < span[1]);

/** 1 at the pixels of the samples that lie inside a brush. */
export function brushMask(
  run: Run,
  { options, keys: across, differences: up }: Brush,
  curves: Curves = {},
): Uint8Array {
  const choice = biasChoice(run, options, Object.keys(curves));
  const mask = new Uint8Array(run.scene.rows * run.scene.cols);

  function mark(samples: PlacedSamples, first: number): void {
    const { pixels, keys, differences } = samples;
    takeOut(samples, curves);
    for (let at = 0; at < pixels.length; at++) {
      if (isInside(keys[at], across) && isInside(differences[at], up)) mask[first + pixels[at]] = 1;
    }
  }

  if (choice.isMatchups) mark(matchupSamples(run, choice, options).samples, 0);
  else run.scene.sweep((scene) => mark(samplesIn(scene, choice), scene.indexOf(0)));
  return mask;
}
