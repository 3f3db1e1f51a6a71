import { InputError } from '../../../shared/model/errors';
import { computedField } from '../../../shared/model/fields';
import type { Field } from '../../../shared/model/products';
import { compileExpression } from '../../analysis/expression';

/** `name` is the expression after an "=". */
export function expressionField(
  name: string,
  fields: Field[],
  pixels: number,
  asMask = false,
): Field {
  const label = name.slice(1).trim();
  const { isCondition, units, load } = compileExpression(label, (wanted) =>
    fields.find((field) => field.name === wanted),
  );
  if (asMask && !isCondition)
    throw new InputError(`a mask needs a condition, such as ${label} > 0`);

  function compute(): Float32Array {
    const [values, valueAt] = [new Float32Array(pixels), load()];
    for (let index = 0; index < pixels; index++) {
      const value = Math.fround(valueAt(index));
      values[index] = Number.isFinite(value) ? value : Number.NaN;
    }
    return values;
  }
  return computedField(
    { name, label, units },
    compute,
    () => 'an input is missing, or the result is no number',
  );
}
