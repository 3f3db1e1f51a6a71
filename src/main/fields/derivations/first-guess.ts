import { extentOf, withGapsFilled } from '../../kernels/arrays';
import { optionalValues } from '../../physics/scene';
import {
  estimateFirstGuessK,
  FIRST_GUESS,
  guessesFromClimatology,
} from '../../retrieval/first-guess';
import { EXPECTED_SST } from '../../screening/safeguards';
import { type Derivation, derivation } from '../graph/derivation';
import type { FileContext } from './context';

export function firstGuess({ swath }: FileContext): Derivation[] {
  const known = guessesFromClimatology(swath.sensor) ? EXPECTED_SST : 'sst_reference';
  return [
    derivation({
      name: FIRST_GUESS,
      label: 'First guess',
      units: 'K',
      needs: ['bt11', 'bt12'],
      compute(bands, scene) {
        const knownK = optionalValues(scene, known);
        if (knownK && extentOf(knownK).gaps === 0) return knownK;
        const [bt11, bt12] = bands;
        const estimate = estimateFirstGuessK(bt11, bt12);
        return knownK ? withGapsFilled(knownK, estimate) : estimate;
      },
      whyMissing: () => 'no reference, and no bands to estimate it from',
    }),
  ];
}
