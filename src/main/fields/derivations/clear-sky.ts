/** The fields that follow from a clear sky. */
import { subtract } from '../../kernels/arrays';
import { STEEPEST_ZENITH_DEG } from '../../physics/infrared/bands';
import { departureField, VAPOUR_GUESS } from '../../physics/infrared/clear-sky';
import { type Fields, firstGap } from '../../physics/scene';
import { alias, type Derivation, derivation } from '../graph/derivation';
import type { FileContext } from './context';

export function whyNotSimulated(scene: Fields, bands: string[], index: number): string {
  return (
    firstGap(scene, [...bands, ...(scene.clearSky?.needs ?? [])], index) ??
    `no clear-sky simulation here; ours needs an atmosphere and a view within ${STEEPEST_ZENITH_DEG}°`
  );
}

export function clearSkyFields({ scene: graph }: Pick<FileContext, 'scene'>): Derivation[] {
  const { clearSky } = graph;
  if (!clearSky) return [];
  return clearSky.bands.map((band) =>
    derivation({
      name: departureField(band),
      label: `${graph.field(band).label.replace(/ temperature$/, '')} observed − simulated`,
      units: 'K',
      needs: [band],
      compute: ([observedK], scene) => subtract(observedK, clearSky.simulate(scene, band).btK),
      whyMissing: (scene, index) => whyNotSimulated(scene, [band], index),
    }),
  );
}

export function vapourGuess({ scene: graph }: FileContext): Derivation[] {
  const info = { name: VAPOUR_GUESS, label: 'Water vapour', units: 'kg m⁻²' };
  if (graph.has('tcwv')) return [alias('tcwv', info)];
  const vapour = graph.clearSky?.vapour;
  if (!vapour) return [];
  return [
    derivation({
      ...info,
      compute: (_, scene) => vapour(scene),
      whyMissing: (scene, index) => whyNotSimulated(scene, [], index),
    }),
  ];
}
