/** Building blocks for declaring tests. */
import { neutralField } from '../../shared/field-names';
import { subtractValues } from '../../shared/fields';
import type { Scene } from '../physics/scene';
import type { Condition, Limit, Quantity } from './screen';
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
