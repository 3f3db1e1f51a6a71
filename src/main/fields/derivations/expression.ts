import { InputError } from '../../../shared/model/errors';
import { compileExpression } from '../../analysis/expression';
import { floats } from '../../kernels/workspace';
import { type Derivation, derivation } from '../graph/derivation';
import type { GraphField } from '../graph/window-scene';

/** `name` is the expression after an "=". */
export function expression(name: string, fields: GraphField[], asMask: boolean): Derivation {
  const label = name.slice(1).trim();
  const { isCondition, units, load } = compileExpression(
    label,
    (wanted) => fields.find((field) => field.name === wanted),
    fields.map((field) => field.name),
  );
  if (asMask && !isCondition)
    throw new InputError(`a mask needs a condition, such as ${label} > 0`);

  return derivation({
    name,
    label,
    units,
    compute(_, scene) {
      const valueAt = load((field) => scene.values(field));
      const values = floats(scene.rows * scene.cols);
      for (let at = 0; at < values.length; at++) {
        const value = Math.fround(valueAt(at));
        values[at] = Number.isFinite(value) ? value : Number.NaN;
      }
      return values;
    },
    whyMissing: () => 'an input is missing, or the result is no number',
  });
}
