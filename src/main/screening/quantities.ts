/** Building blocks for declaring tests. */

import { neutralField } from '../../shared/model/field-names';
import type { Compact } from '../../shared/model/products';
import { subtractInto } from '../kernels/arrays';
import { expandInto } from '../kernels/coded';
import { markWithin, rowStrips, windowRange } from '../kernels/screening';
import type { Scene } from '../physics/scene';
import type { Condition, Limit, Quantity, RowReader, Test } from './screen';

export function field(name: string, { label, units } = neutralField(name)): Quantity {
  return {
    label,
    units,
    needs: [name],
    values: (scene) => scene.values(name),
    compact: (scene) => scene.compact(name),
  };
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

function compactOf(quantity: Quantity, scene: Scene): Compact {
  return quantity.compact?.(scene) ?? quantity.values(scene);
}

/** Rows that are worked out as they are asked for. `fill` is given the first. */
function filledRows(
  cols: number,
  fill: (strip: Float32Array, from: number) => void,
): RowReader['rows'] {
  let strip = new Float32Array();
  return (from, to) => {
    const pixels = (to - from) * cols;
    if (pixels !== strip.length) strip = new Float32Array(pixels);
    fill(strip, from);
    return strip;
  };
}

export function readerOf(quantity: Quantity, scene: Scene): RowReader {
  if (quantity.reader) return quantity.reader(scene);
  const { cols } = scene;
  const values = compactOf(quantity, scene);
  const rows: RowReader['rows'] =
    values instanceof Float32Array
      ? (from, to) => values.subarray(from * cols, to * cols)
      : filledRows(cols, (strip, from) => expandInto(strip, values, from * cols));
  return { inputs: [values], rows };
}

/** Like `derived`, but worked out a strip at a time. `fill` is given the strip's first row. */
export function streamed(
  label: string,
  units: string,
  sources: Quantity[],
  fill: (strip: Float32Array, inputs: Compact[], from: number, cols: number) => void,
): Quantity {
  const whole = derived(label, units, sources, (inputs, { rows, cols }) => {
    const values = new Float32Array(rows * cols);
    for (const [from, to] of rowStrips(rows, cols))
      fill(values.subarray(from * cols, to * cols), inputs, from, cols);
    return values;
  });
  function reader(scene: Scene): RowReader {
    const { cols } = scene;
    const inputs = sources.map((source) => compactOf(source, scene));
    const rows = filledRows(cols, (strip, from) => fill(strip, inputs, from, cols));
    return { inputs: [label, ...inputs], rows };
  }
  return { ...whole, reader };
}

export function difference(label: string, a: string, b: string): Quantity {
  return streamed(label, 'K', [field(a), field(b)], (strip, [first, second], from, cols) =>
    subtractInto(strip, first, second, from * cols),
  );
}

export function range(label: string, source: Quantity, size: number): Quantity {
  const quantity = streamed(
    `${label} range, ${size} × ${size}`,
    source.units,
    [source],
    (strip, [values], from, cols) => windowRange(strip, values, from, { cols, size }),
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
      const reader = readerOf(quantity, scene);
      return scene.remember(`${quantity.label}: ${label}`, reader.inputs, () => {
        const mask = new Uint8Array(scene.rows * scene.cols);
        for (const [first, end] of rowStrips(scene.rows, scene.cols))
          markWithin(mask.subarray(first * scene.cols), reader.rows(first, end), from, to);
        return mask;
      });
    },
  };
}
