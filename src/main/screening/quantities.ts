/** Building blocks for declaring tests. */

import { neutralField } from '../../shared/model/field-names';
import { RADIANS_PER_DEGREE } from '../../shared/model/units';
import { subtract } from '../kernels/arrays';
import { maskWithin } from '../kernels/screening';
import { floats } from '../kernels/workspace';
import type { Scene } from '../physics/scene';
import type { Condition, Limit, Quantity, Test } from './screen';

export function field(name: string, { label, units } = neutralField(name)): Quantity {
  return { label, units, needs: [name], values: (scene) => scene.values(name) };
}

/** Two tests may each declare the same quantity: one label and one list of needs mean one result. */
export function quantityOf(
  label: string,
  units: string,
  sources: Quantity[],
  compute: (scene: Scene) => Float32Array,
): Quantity {
  const needs = [...new Set(sources.flatMap((source) => source.needs))];
  const key = `${label} of ${needs}`;
  return { label, units, needs, values: (scene) => scene.remember(key, () => compute(scene)) };
}

/** A quantity calculated from others at the same pixels. */
export function derived(
  label: string,
  units: string,
  sources: Quantity[],
  compute: (inputs: Float32Array[], scene: Scene) => Float32Array,
): Quantity {
  return quantityOf(label, units, sources, (scene) =>
    compute(
      sources.map((source) => source.values(scene)),
      scene,
    ),
  );
}

/** A function of up to three quantities, pixel by pixel. */
export function formula(
  label: string,
  units: string,
  sources: Quantity[],
  compute: (a: number, b: number, c: number) => number,
): Quantity {
  return derived(label, units, sources, ([a, b = a, c = a]) => {
    const result = floats(a.length);
    for (let i = 0; i < a.length; i++) result[i] = compute(a[i], b[i], c[i]);
    return result;
  });
}

export function less(label: string, a: Quantity, b: Quantity): Quantity {
  return derived(label, 'K', [a, b], ([first, second]) => subtract(first, second));
}

export function difference(label: string, a: string, b: string): Quantity {
  return less(label, field(a), field(b));
}

/** A reflectance as it would be under an overhead Sun. */
export function sunlit(name: string): Quantity {
  const cosine = derived('cos(solar zenith)', '', [field('solar_zenith')], ([sunDeg]) => {
    const values = floats(sunDeg.length);
    for (let at = 0; at < values.length; at++)
      values[at] = Math.cos(sunDeg[at] * RADIANS_PER_DEGREE);
    return values;
  });
  const label = `${neutralField(name).label} / cos(solar zenith)`;
  return derived(label, '', [field(name), cosine], ([reflectance, cosines], scene) => {
    if (scene.whole.sunCorrected) return reflectance;
    const values = floats(cosines.length);
    for (let at = 0; at < values.length; at++) values[at] = reflectance[at] / cosines[at];
    return values;
  });
}

export function atLeast(standard: number, name = 'min', label = 'At least'): Limit {
  return { name, label, bound: 'min', standard };
}

export function atMost(standard: number, name = 'max', label = 'At most'): Limit {
  return { name, label, bound: 'max', standard };
}

/** A limit that follows a curve; a recipe can shift it. */
export function curve(bound: Limit['bound'], along: Quantity, standard = 0): Limit {
  const label = `Shift of the ${bound === 'min' ? 'lower' : 'upper'} curve`;
  return { name: `${bound}_shift`, label, bound, standard, curve: along };
}

/** For the screens whose papers treat only the sea. */
export const LAND_TEST: Omit<Test, 'bit'> = {
  id: 'LAND',
  name: 'Land',
  citation: 'ours',
  effect: { atMost: 1 },
  checks: [{ quantity: field('land'), limit: atMost(0) }],
};

/** Holds where the quantity lies from `from` to `to`, both included. */
export function between(label: string, quantity: Quantity, from: number, to: number): Condition {
  const key = `${quantity.label} from ${from} to ${to}`;
  return {
    label,
    needs: quantity.needs,
    mask: (scene) => scene.remember(key, () => maskWithin(quantity.values(scene), from, to)),
  };
}
