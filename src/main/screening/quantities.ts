/** Building blocks for declaring tests. */
import { neutralField } from '../../shared/field-names';
import { subtractValues } from '../../shared/fields';
import type { Scene } from '../physics/scene';
import type { Condition, Limit, Quantity, Test } from './screen';
import { windowRange } from './window-range';

export function field(name: string, { label, units } = neutralField(name)): Quantity {
  return { label, units, needs: [name], values: (scene) => scene.values(name) };
}

/** A quantity calculated from others. Its label must be unique, as it names the cached result. */
export function derived(
  label: string,
  units: string,
  sources: Quantity[],
  compute: (inputs: Float32Array[], scene: Scene) => Float32Array,
): Quantity {
  return {
    label,
    units,
    needs: sources.flatMap((source) => source.needs),
    values(scene) {
      const inputs = sources.map((source) => source.values(scene));
      return scene.remember(label, inputs, () => compute(inputs, scene));
    },
  };
}

/** A function of up to three quantities, pixel by pixel. */
export function formula(
  label: string,
  units: string,
  sources: Quantity[],
  compute: (a: number, b: number, c: number) => number,
): Quantity {
  return derived(label, units, sources, ([a, b = a, c = a]) => {
    const result = new Float32Array(a.length);
    for (let i = 0; i < a.length; i++) result[i] = compute(a[i], b[i], c[i]);
    return result;
  });
}

export function difference(label: string, a: string, b: string): Quantity {
  return derived(label, 'K', [field(a), field(b)], ([first, second]) =>
    subtractValues(first, second),
  );
}

export function range(label: string, source: Quantity, size: number): Quantity {
  const quantity = derived(
    `${label} range, ${size} × ${size}`,
    source.units,
    [source],
    ([values], scene) => windowRange(values, scene.cols, size),
  );
  return { ...quantity, gap: 'no valid neighbour' };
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
  return {
    label,
    needs: quantity.needs,
    mask(scene) {
      const values = quantity.values(scene);
      return scene.remember(`${quantity.label}: ${label}`, [values], () => {
        const mask = new Uint8Array(values.length);
        for (let i = 0; i < mask.length; i++)
          mask[i] = values[i] >= from && values[i] <= to ? 1 : 0;
        return mask;
      });
    },
  };
}
