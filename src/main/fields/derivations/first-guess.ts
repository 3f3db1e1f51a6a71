import { extentOf, withGapsFilled } from '../../kernels/arrays';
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
    const estimate = estimateFirstGuessK(bt11, bt12);
    return reference ? withGapsFilled(reference, estimate) : estimate;
  },
  whyMissing: () => 'no reference, and no bands to estimate it from',
});
