import { extentOf } from '../../kernels/arrays';
import { floats } from '../../kernels/workspace';
import { optionalValues } from '../../physics/scene';
import { estimateFirstGuessK, FIRST_GUESS } from '../../retrieval/first-guess';
import { derivation } from '../graph/derivation';

export const firstGuess = derivation({
  name: FIRST_GUESS,
  label: 'First guess',
  units: 'K',
  needs: ['bt11', 'bt12'],
  compute(bands, scene) {
    const reference = optionalValues(scene, 'sst_reference');
    if (reference && extentOf(reference).gaps === 0) return reference;
    const [bt11, bt12] = bands;
    const guess = floats(bt11.length);
    for (let at = 0; at < guess.length; at++) {
      const known = reference ? reference[at] : Number.NaN;
      guess[at] = Number.isNaN(known) ? estimateFirstGuessK(bt11[at], bt12[at]) : known;
    }
    return guess;
  },
  whyMissing: () => 'no reference, and no bands to estimate it from',
});
