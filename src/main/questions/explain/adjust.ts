/** A bias table with the effects of some fields taken out. */
import type { BiasOptions, BiasTable } from '../../../shared/api/bias';
import { InputError } from '../../../shared/model/errors';
import { formatNumber, inSentence } from '../../../shared/model/format';
import type { FieldInfo } from '../../../shared/model/products';
import type { Curve } from '../../analysis/additive/basis';
import type { Term } from '../../analysis/additive/model';
import { areInseparable, earnsPlace, withVariable } from '../../analysis/additive/selection';
import type { Run } from '../../fields/run';
import { withUsualAxis } from '../bias/choice';
import { biasTable } from '../bias/table';
import { fieldInfo } from '../result-summary';
import { type Fitting, fittingOf } from './fitting';
import { joinSamples, type Sample, takeSample } from './sample';

/** Each of these follows from the others, so none can be held while another is taken out. */
const VIEW = ['scan_angle', 'sensor_zenith', 'scan_side', 'column'];
const WHOLE = 0.99;
const FLATTENED =
  'What is taken out is the binned field itself, or follows from it, so the adjusted curve is flat by construction.';

export interface AdjustPart {
  sample: Sample;
  fields: FieldInfo[];
  /** The field that the table is binned by. It is fitted too, so that its own effect stays. */
  held?: FieldInfo;
}

export interface Adjustment {
  fields: FieldInfo[];
  curves: Record<string, Curve>;
  warnings: string[];
}

export function adjustPart(run: Run, options: BiasOptions): AdjustPart {
  const names = [...new Set(options.adjust)];
  const by = withUsualAxis(run, options).by as string;
  const isHeld = !names.some((name) => name === by || (VIEW.includes(name) && VIEW.includes(by)));
  return {
    fields: names.map((name) => fieldInfo(run.field(name))),
    held: isHeld ? fieldInfo(run.field(by)) : undefined,
    sample: takeSample(run, options, isHeld ? [...names, by] : names).sample,
  };
}

function doubtsOn(
  { model, names }: Fitting,
  terms: Term[],
  { name, label }: FieldInfo,
  held?: FieldInfo,
): string[] {
  const [at, heldAt] = [name, held?.name ?? ''].map((one) => names.indexOf(one));
  if (at < 0)
    return [`${label} is missing or the same at every sample, so nothing is taken out for it.`];
  const lacking = 1 - model.coverage(at);
  const gaps =
    lacking > 1 - WHOLE
      ? [
          `${label} is missing at ${formatNumber(100 * lacking, 0)} % of the samples, where nothing is taken out for it.`,
        ]
      : [];
  if (held && heldAt >= 0 && areInseparable(model, terms, at, heldAt))
    return [
      ...gaps,
      `${label} and ${inSentence(held.label)} cannot be told apart on this data, so the adjusted curve is no surer than the raw one.`,
    ];
  if (earnsPlace(model, terms, at)) return gaps;
  return [
    ...gaps,
    `${label} explains nothing on held-out blocks, so what is taken out for it may be chance.`,
  ];
}

export function fitAdjustment(parts: AdjustPart[]): Adjustment {
  const [{ fields, held }] = parts;
  const wanted = [held ?? [], fields].flat().map(({ name }) => name);
  const fitting = fittingOf(joinSamples(parts.map(({ sample }) => sample)), wanted);
  if (typeof fitting === 'string') throw new InputError(`the bias cannot be adjusted: ${fitting}`);
  const { model, names } = fitting;
  // The second round chooses each shape with all the other terms in place.
  const terms = [...names.keys(), ...names.keys()].reduce<Term[]>(
    (all, at) => withVariable(model, all, at),
    [],
  );
  const curves = fields
    .filter(({ name }) => names.includes(name))
    .map(({ name }) => [name, model.curves(terms, names.indexOf(name))[0]]);
  return {
    fields,
    curves: Object.fromEntries(curves),
    warnings: [
      ...(held ? [] : [FLATTENED]),
      ...fields.flatMap((field) => doubtsOn(fitting, terms, field, held)),
    ],
  };
}

export function besideRaw(
  adjusted: BiasTable,
  { overall, bins, groups }: BiasTable,
  { fields, warnings }: Adjustment,
): BiasTable {
  return {
    ...adjusted,
    adjusted_for: fields,
    raw: { overall, bins, groups },
    assumptions: [
      ...adjusted.assumptions,
      'The effects that are taken out were fitted on these same samples, and leave the overall mean as it was. The intervals do not include their own error.',
    ],
    warnings: [...adjusted.warnings, ...warnings],
  };
}

/** Of one granule, adjusted if the options say so. */
export function adjustedBias(run: Run, options: BiasOptions): BiasTable {
  const raw = biasTable(run, options);
  if (!options.adjust?.length || raw.overall.count === 0) return raw;
  const adjustment = fitAdjustment([adjustPart(run, options)]);
  return besideRaw(biasTable(run, options, { curves: adjustment.curves }), raw, adjustment);
}

/** What `adjustedBias` takes out. */
export function curvesFor(run: Run, options: BiasOptions): Adjustment['curves'] {
  return options.adjust?.length ? fitAdjustment([adjustPart(run, options)]).curves : {};
}
