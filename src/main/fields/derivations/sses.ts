/** The producer's own error model: GHRSST's sensor-specific error statistics (SSES). */
import type { Swath } from '../../../shared/model/products';
import { subtract } from '../../kernels/arrays';
import { type Derivation, derivation } from '../graph/derivation';
import type { FileContext } from './context';

/** The names of a file's fields. */
export interface SsesNames {
  bias: string;
  deviation: string;
}

const GHRSST_NAMES: SsesNames[] = [
  { bias: 'sses_bias', deviation: 'sses_standard_deviation' },
  { bias: 'SSES_bias_error', deviation: 'SSES_standard_deviation_error' },
];
const OBPG_SSTS = ['sst', 'sst4', 'sst_triple'];

/** Those that belong to the field `sst`. */
export function ssesNames({ fields }: Swath): SsesNames | undefined {
  // An OBPG SST that has kept its own name is a second one, and its statistics are not those of `sst`.
  const obpgNames = OBPG_SSTS.filter((name) => name === 'sst' || !fields.has(name)).map((name) => ({
    bias: `bias_${name}`,
    deviation: `stdv_${name}`,
  }));
  return [...GHRSST_NAMES, ...obpgNames].find(({ bias }) => fields.has(bias));
}

export function debiasedSst({ swath }: FileContext): Derivation[] {
  const names = ssesNames(swath);
  if (!names) return [];
  return [
    derivation({
      name: 'sst_debiased',
      nativeName: `sst − ${names.bias}`,
      needs: ['sst', names.bias],
      yields: true,
      compute: ([sstK, biasK]) => subtract(sstK, biasK),
      note: 'SSES are defined against drifters, so sst_debiased is taken to be at their depth. A skin offset that is applied to it counts the cool skin twice.',
    }),
  ];
}
