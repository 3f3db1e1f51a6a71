/** The fields that retrievals add to a run. */
import { bisectLeft } from 'd3-array';
import { neutralField } from '../../../shared/model/field-names';
import { computedField } from '../../../shared/model/fields';
import type { Field, FieldInfo } from '../../../shared/model/products';
import { firstGap, type Scene } from '../../physics/scene';
import type { Retrieval, RetrievalResult } from '../../retrieval/retrieval';
import { whyNotSimulated } from './clear-sky-fields';

/** The least quality that counts as clear sky. */
export const CLEAR_QUALITY = 4;

export function retrieve(scene: Scene, retrieval: Retrieval): RetrievalResult {
  const coefficients = Object.values(retrieval.form?.equations ?? {}).flatMap(
    (equation) => equation.coefficients,
  );
  const settings = (retrieval.settings ?? []).map((setting) => scene.setting(setting));
  return scene.remember(
    `retrieval ${retrieval.id}`,
    [...coefficients, ...settings, JSON.stringify(retrieval.sets)],
    () => retrieval.compute(scene),
  );
}

export function whyNotRetrieved(scene: Scene, retrieval: Retrieval, index: number): string {
  const gap = firstGap(scene, retrieval.needs, index) ?? retrieval.gap;
  if (gap || retrieval.form) return gap ?? 'sensor zenith of 90° or more';
  return whyNotSimulated(scene, scene.clearSky?.bands ?? [], index);
}

export function resultField(
  scene: Scene,
  retrieval: Retrieval,
  info: FieldInfo,
  part = info.name,
): Field {
  return computedField(
    info,
    () => retrieve(scene, retrieval)[part],
    (index) => whyNotRetrieved(scene, retrieval, index),
  );
}

/** The edges between a ranking's ten bins. They may depend on how the clear pixels rank. */
function rankingEdges(scene: Scene, retrieval: Retrieval): number[] {
  const { field, edges } = retrieval.ranking as NonNullable<Retrieval['ranking']>;
  const quality = scene.values('quality');
  const ranks = retrieve(scene, retrieval)[field];
  const clear = ranks.filter(
    (value, index) => Number.isFinite(value) && quality[index] >= CLEAR_QUALITY,
  );
  return edges((clear.length ? clear : ranks.filter(Number.isFinite)).sort());
}

export function qualityIndexField(scene: Scene, retrieval: Retrieval, rankedField: string): Field {
  function compute(): Float32Array {
    const edges = rankingEdges(scene, retrieval);
    return scene
      .values(rankedField)
      .map((value) => (Number.isNaN(value) ? value : 1 + bisectLeft(edges, value)));
  }
  return computedField(neutralField('quality_index'), compute, (index) =>
    whyNotRetrieved(scene, retrieval, index),
  );
}
