/** Which fields a bias table is made of. */
import type { BiasOptions } from '../../../shared/api/bias';
import { FileError } from '../../../shared/model/errors';
import { isExpression } from '../../../shared/model/expressions';
import type { GraphField } from '../../fields/graph/window-scene';
import type { Run } from '../../fields/run';

export const IN_SITU = 'insitu_sst';

export interface BiasChoice {
  field: GraphField;
  /** Absent for matchups, and where the field is compared with zero. */
  reference?: GraphField;
  isMatchups: boolean;
  by?: GraphField;
  split?: GraphField;
  minQuality: number;
  /** The bounds are rounded as the values are. */
  where: { field: GraphField; min: number; max: number }[];
}

/** A departure or an expression is compared with nothing, unless a reference is named. */
function referenceFor(run: Run, field: GraphField, name?: string): GraphField | undefined {
  if (name === 'zero' || (!name && (field.name.endsWith('_departure') || isExpression(field.name))))
    return undefined;
  const reference = run.field(name ?? 'sst_reference');
  if (field.units && reference.units && field.units !== reference.units) {
    throw new FileError(
      run.granule.swath.path,
      `"${field.name}" is in ${field.units} and "${reference.name}" in ${reference.units}, so they cannot be subtracted`,
    );
  }
  return reference;
}

export function biasChoice(run: Run, options: BiasOptions): BiasChoice {
  const { scene } = run;
  const field = run.field(options.field ?? (scene.has('sst_retrieved') ? 'sst_retrieved' : 'sst'));
  // A conical scanner has no scan angle, but its overall figures are still of use.
  const by = options.by ? run.field(options.by) : scene.fields.get('scan_angle');
  const isMatchups = options.reference === IN_SITU && !scene.has(IN_SITU);
  return {
    field,
    by,
    isMatchups,
    reference: isMatchups ? undefined : referenceFor(run, field, options.reference),
    minQuality: options.minQuality ?? 4,
    where: (options.where ?? []).map(({ field: name, min = -Infinity, max = Infinity }) => ({
      field: run.field(name),
      min: Math.fround(min),
      max: Math.fround(max),
    })),
    split: options.split ? run.field(options.split) : undefined,
  };
}

export function chosenFields({ field, reference, by, split, where }: BiasChoice): GraphField[] {
  const limited = where.map((limit) => limit.field);
  return [field, reference, by, split, ...limited].filter((one) => one !== undefined);
}
