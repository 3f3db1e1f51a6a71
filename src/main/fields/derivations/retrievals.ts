/** The fields that retrievals give. */
import type { FieldInfo } from '../../../shared/model/products';
import { type Fields, firstGap } from '../../physics/scene';
import type { Retrieval } from '../../retrieval/retrieval';
import { retrievalField, TESTED_SST } from '../../screening/screen';
import { alias, type Derivation, derivation } from '../graph/derivation';
import { floatArrays, KeptStrips } from '../graph/kept-strips';
import type { WindowScene } from '../graph/window-scene';
import { whyNotSimulated } from './clear-sky';
import type { RecipeContext } from './context';

/** The scene's field that holds a diagnostic of any retrieval, chosen or not. */
export function diagnosticField({ id }: Retrieval, name: string): string {
  return `${retrievalField(id)}:${name}`;
}

export function whyNotRetrieved(scene: Fields, retrieval: Retrieval, index: number): string {
  const gap = firstGap(scene, retrieval.needs, index) ?? retrieval.gap;
  if (gap || retrieval.form) return gap ?? 'sensor zenith of 90° or more';
  return whyNotSimulated(scene, scene.clearSky?.bands ?? [], index);
}

/** The SST and the diagnostics come of one calculation, and are kept together. */
function resultsOf(retrieval: Retrieval, basis: string): Derivation[] {
  const { id, name, diagnostics = [] } = retrieval;
  const parts = ['sst', ...diagnostics.map((info) => info.name)];
  const kept = new KeptStrips(retrievalField(id), basis, floatArrays(parts.length));

  function retrieve(scene: WindowScene): Float32Array[] {
    const result = retrieval.compute(scene);
    return parts.map((part) => result[part]);
  }

  const infos: FieldInfo[] = [
    { name: retrievalField(id), label: name, units: 'K' },
    ...diagnostics.map((info) => ({ ...info, name: diagnosticField(retrieval, info.name) })),
  ];
  return infos.map((info, part) =>
    derivation({
      ...info,
      compute: (_, scene) =>
        scene.remember(kept, () => kept.get(scene, () => retrieve(scene)))[part],
      whyMissing: (scene, index) => whyNotRetrieved(scene, retrieval, index),
    }),
  );
}

export function retrievalResults({ resolved, retrievalBasis }: RecipeContext): Derivation[] {
  return resolved.available.flatMap((retrieval) => resultsOf(retrieval, retrievalBasis));
}

export function chosenRetrieval({ resolved: { retrieval } }: RecipeContext): Derivation[] {
  if (!retrieval) return [];
  const { id, name, diagnostics = [] } = retrieval;
  return [
    alias(retrievalField(id), { name: 'sst_retrieved', nativeName: name }),
    ...diagnostics.map((info) => alias(diagnosticField(retrieval, info.name), info)),
  ];
}

/** Ours, or failing that the producer's. */
export function sstName(scene: Fields): string {
  return scene.has('sst_retrieved') ? 'sst_retrieved' : 'sst';
}

export function testedSst({ scene }: RecipeContext): Derivation[] {
  return [alias(sstName(scene), { name: TESTED_SST, label: 'SST', units: 'K' })];
}
