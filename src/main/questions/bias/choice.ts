/** Which fields a bias table is made of. */
import { tickStep } from 'd3-array';
import type { BiasOptions } from '../../../shared/api/bias';
import { FileError } from '../../../shared/model/errors';
import { isExpression } from '../../../shared/model/expressions';
import type { GraphField } from '../../fields/graph/window-scene';
import type { Run } from '../../fields/run';

export const IN_SITU = 'insitu_sst';
const COLUMN_BINS = 20;

export interface BiasChoice {
  field: GraphField;
  /** Absent for matchups, and where the field is compared with zero. */
  reference?: GraphField;
  isMatchups: boolean;
  by?: GraphField;
  split?: GraphField;
  /** Whatever else is wanted at each sample. */
  extras: GraphField[];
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

/** For one granule without a scan angle. A conical scanner's zenith angle hardly changes. */
export function withUsualAxis({ scene, granule }: Run, options: BiasOptions): BiasOptions {
  const hasZenith = scene.has('sensor_zenith') && !granule.isMicrowave;
  const otherwise = hasZenith ? 'sensor_zenith' : 'column';
  const { by = scene.has('scan_angle') ? 'scan_angle' : otherwise } = options;
  if (by !== 'column') return { ...options, by };
  return { ...options, by, bin: options.bin ?? Math.max(1, tickStep(0, scene.cols, COLUMN_BINS)) };
}

export function biasChoice(run: Run, options: BiasOptions, extras: string[] = []): BiasChoice {
  const { scene } = run;
  const field = run.field(options.field ?? (scene.has('sst_retrieved') ? 'sst_retrieved' : 'sst'));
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
    extras: extras.map((name) => run.field(name)),
    split: options.split ? run.field(options.split) : undefined,
  };
}

export function chosenFields({
  field,
  reference,
  by,
  split,
  where,
  extras,
}: BiasChoice): GraphField[] {
  const limited = where.map((limit) => limit.field);
  return [field, reference, by, split, ...limited, ...extras].filter((one) => one !== undefined);
}
