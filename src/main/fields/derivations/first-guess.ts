import { orElse } from '../../kernels/arrays';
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
      compute: (_, scene) =>
        orElse(optionalValues(scene, known), () =>
          estimateFirstGuessK(scene.values('bt11'), scene.values('bt12')),
        ),
      whyMissing: () => 'no reference, and no bands to estimate it from',
    }),
  ];
}
