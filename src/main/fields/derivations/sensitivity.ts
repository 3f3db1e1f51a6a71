/** A regression's sensitivity to the true SST. MTLS, OEM and `mw-oe` give theirs as a diagnostic. */
import { departureField } from '../../physics/infrared/clear-sky';
import { bandsOf, regressionSensitivity } from '../../retrieval/sensitivity';
import { type Derivation, derivation } from '../graph/derivation';
import { whyNotSimulated } from './clear-sky';
import type { RecipeContext } from './context';

export function sensitivity({ resolved: { retrieval } }: RecipeContext): Derivation[] {
  const form = retrieval?.form;
  if (!form) return [];
  return [
    derivation({
      name: 'sst_sensitivity',
      nativeName: retrieval.name,
      // It costs a simulation, which a regression does not otherwise need.
      auxiliary: true,
      yields: true,
      kept: true,
      needs: ['sst_reference', ...bandsOf(form).map(departureField)],
      compute: (_, scene) => regressionSensitivity(form, scene),
      whyMissing: (scene, index) =>
        whyNotSimulated(scene, ['sst_retrieved', 'sst_reference'], index),
      note: "A regression's sst_sensitivity is simulated, not measured: it is for a clear sky, with the air and the first guess held. With no profile open, that air is only the typical one.",
    }),
  ];
}
