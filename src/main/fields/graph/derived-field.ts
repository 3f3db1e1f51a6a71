/** Turns a declaration into a field that answers for a window, a pixel or the whole swath. */
import { cached } from '../../../shared/model/cache';
import { neutralField } from '../../../shared/model/field-names';
import type { Field, FieldInfo, FieldPixel } from '../../../shared/model/products';
import { withoutScratch } from '../../kernels/workspace';
import { firstGap } from '../../physics/scene';
import { asImage, imageField, pixelwiseImage } from '../../products/image-field';
import { isInPool } from '../../threads/pool';
import type { Derivation } from './derivation';
import { floatArrays, KeptStrips } from './kept-strips';
import { type Graph, type GraphField, WindowScene } from './window-scene';

export interface TiledGraph extends Graph {
  /** A small lasting window around a pixel. */
  tileAt(index: number): WindowScene;
}

/** For a step that needs the whole swath. A pool's thread leaves those to its owner, which holds the one copy. */
export function asWhole<T>(compute: () => T): T {
  if (isInPool()) throw new Error('a step over the whole swath is not for the pool');
  return withoutScratch(compute);
}

export function graphField(field: Field, graph: Graph): GraphField {
  return asImage(field, graph, () => asWhole(field.values));
}

function infoOf(declared: Derivation): FieldInfo {
  const { name, nativeName, auxiliary, channels, sameAs } = declared;
  const { label, units, ...rest } = neutralField(name);
  return {
    ...rest,
    label: declared.label ?? label,
    units: declared.units ?? units,
    ...(nativeName && { nativeName }),
    ...(auxiliary && { auxiliary }),
    ...(channels && { channels }),
    ...(sameAs && { sameAs }),
  };
}

function* inputsOf({ needs = [] }: Derivation, scene: WindowScene): Generator<Float32Array> {
  for (const name of needs) yield scene.values(name);
}

function sparseValues(
  { rows, cols }: Graph,
  indices: Iterable<number>,
  pixel: Field['pixel'],
): Float32Array {
  const values = new Float32Array(rows * cols).fill(Number.NaN);
  for (const index of indices) values[index] = pixel(index).value;
  return values;
}

function fieldOf(declared: Derivation, graph: TiledGraph, basis: string): GraphField {
  const info = infoOf(declared);

  function explained(value: number, index: number): FieldPixel {
    if (!Number.isNaN(value)) return { value };
    const { whyMissing, needs = [] } = declared;
    const missing = whyMissing ? whyMissing(graph, index) : firstGap(graph, needs, index);
    return { value, missing: missing ?? '' };
  }

  if ('whole' in declared) {
    const values = cached(() => asWhole(declared.whole));
    const pixel = (index: number): FieldPixel => explained(values()[index], index);
    return graphField({ ...info, values, pixel }, graph);
  }
  if ('pixel' in declared) {
    const { pixel, onlyAt } = declared;
    if (!onlyAt) return pixelwiseImage(info, graph, pixel);
    const values = cached(() => sparseValues(graph, onlyAt(), pixel));
    return graphField({ ...info, values, pixel }, graph);
  }

  const { compute, spares } = declared;
  const kept = declared.kept ? new KeptStrips(info.name, basis, floatArrays(1)) : undefined;

  function derive(scene: WindowScene, wanted?: Uint8Array): Float32Array {
    if (!kept || (wanted && !kept.appliesTo(scene)))
      return compute(inputsOf(declared, scene), scene, wanted);
    return kept.get(scene, () => [compute(inputsOf(declared, scene), scene)])[0];
  }

  const { rows, cols } = graph;
  const field: GraphField = {
    ...imageField(
      info,
      { rows, cols, read: (window) => derive(new WindowScene(graph, window)) },
      (index) => {
        const tile = graph.tileAt(index);
        return explained(tile.valuesOf(field)[tile.placeOf(index)], index);
      },
    ),
    derive,
    spares,
  };
  return field;
}

export function derivedField(declared: Derivation, graph: TiledGraph, basis: string): GraphField {
  return { ...fieldOf(declared, graph, basis), basis };
}
