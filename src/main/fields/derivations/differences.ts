import { subtract } from '../../kernels/arrays';
import { TESTED_SST } from '../../screening/screen';
import { type Derivation, derivation } from '../graph/derivation';
import type { RecipeContext } from './context';
import { sstName } from './retrievals';

/** Each with the field that it takes from the SST, and what to call that. */
const DIFFERENCES = [
  ['sst_difference', 'sst_reference', 'reference'],
  ['microwave_difference', 'sst_microwave', 'microwave'],
  ['infrared_difference', 'sst_infrared', 'infrared'],
];

export function differences({ scene }: RecipeContext): Derivation[] {
  const sst = scene.fields.get(sstName(scene));
  return DIFFERENCES.map(([name, other, otherLabel]) =>
    derivation({
      name,
      label: `${sst?.label} − ${otherLabel}`,
      needs: [TESTED_SST, other],
      compute: ([sstK, otherK]) => subtract(sstK, otherK),
    }),
  );
}
