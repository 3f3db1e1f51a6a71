/** Valid ranges and codes that do not mean what CF says they do. */
import { formatCount, formatNumber } from '../../../shared/model/format';
import { ARRAY_TYPES, type Dataset, type ValueType, valueCount } from '../../containers/container';
import { numbersAttribute, textAttribute } from '../../containers/lookup';
import { validLimits } from '../packing';
import { factorOf, temperatureScale } from '../units';
import {
  hasLimits,
  isInteger,
  isScaled,
  type Repair,
  scalingOf,
  shareWithin,
  toStored,
  withAttributes,
  withLimits,
} from './repair';
import { sampleStored } from './sample';

/** A measurement that has `flag_values` uses them as codes for what is missing. */
export const repairCodes: Repair = (dataset) => {
  const { attributes } = dataset;
  const codes = numbersAttribute(attributes, 'flag_values');
  const units = textAttribute(attributes, 'units') ?? '';
  const isMeasured =
    isScaled(dataset) ||
    temperatureScale(units) ||
    factorOf('speed', units) ||
    factorOf('vapour', units);
  if (codes.length === 0 || 'flag_masks' in attributes || !isMeasured) return dataset;
  return withAttributes(dataset, {
    missing_value: [...codes, ...numbersAttribute(attributes, 'missing_value')],
    missing_meanings: attributes.flag_meanings,
    flag_values: undefined,
    flag_meanings: undefined,
  });
};

/** Of packed integers, a range written as floats is in physical units, unless the values show otherwise. */
export const repairPhysicalRange: Repair = (dataset, { assumptions, isGlance }) => {
  if (isGlance || !hasLimits(dataset) || !isInteger(dataset) || !isScaled(dataset)) return dataset;
  const declared = validLimits(dataset);
  const bounds = declared.filter((limit) => Math.abs(limit) < Number.MAX_VALUE);
  const { scale, offset } = scalingOf(dataset);
  const span = 2 ** (8 * ARRAY_TYPES[dataset.type as ValueType].BYTES_PER_ELEMENT);
  const reach = Math.max(...bounds.map((limit) => Math.abs((limit - offset) / scale)));
  const areFloats = dataset.hasFloatLimits || !bounds.every(Number.isInteger);
  if (reach > (areFloats ? 4 : 1) * span) return dataset;
  const converted = toStored(dataset, declared);
  const sample = sampleStored(dataset, { tiles: 8, budget: 2 ** 23 });
  const [asStored, asPhysical] = [declared, converted].map((limits) => shareWithin(sample, limits));
  const isPhysical = areFloats ? !(asPhysical < asStored / 2) : asStored < 0.1 && asPhysical > 0.9;
  if (!isPhysical) return dataset;
  if (!areFloats)
    assumptions.push(
      `By its values, the valid range of "${dataset.name}" is in physical units, and is applied so.`,
    );
  return withLimits(dataset, converted);
};

const FIRST_LOOK = { tiles: 3, budget: 2 ** 22 };
const SECOND_LOOK = { tiles: 64, budget: 2 ** 25 };

/** A second, wider look is taken before a warning is given. */
export function describeRemoval(dataset: Dataset): string[] {
  const limits = validLimits(dataset);
  const first = sampleStored(dataset, FIRST_LOOK);
  if (!(shareWithin(first, limits) < 0.75)) return [];
  const sample = sampleStored(dataset, SECOND_LOOK);
  const share = 1 - shareWithin(sample, limits);
  if (!(share > 0.5)) return [];
  const [min, max] = limits.map((limit) => (Math.abs(limit) < 1e30 ? formatNumber(limit) : 'any'));
  const among = `${formatCount(sample.length)} ${valueCount(dataset.shape) > 4096 ? 'sampled ' : ''}values`;
  return [
    `The valid range of "${dataset.name}", ${min} to ${max} as stored, removes ${Math.round(100 * share)} % of its ${among}.`,
  ];
}

const CF_SCALING: [name: string, others: RegExp][] = [
  ['scale_factor', /^(slope|scale.factor)$/i],
  ['add_offset', /^(intercept|add_off)$/i],
];

/** A slope and an intercept are a scale and an offset. CF's own come first. */
export const repairScaling: Repair = (original, { assumptions }) =>
  CF_SCALING.reduce((dataset, [name, others]) => {
    const { attributes } = dataset;
    const other = Object.keys(attributes).find((key) => key !== name && others.test(key));
    if (!other) return dataset;
    if (!(name in attributes))
      assumptions.push(`The "${other}" of "${dataset.name}" is applied as its ${name}.`);
    return withAttributes(dataset, {
      [other]: undefined,
      [name]: attributes[name] ?? attributes[other],
    });
  }, original);
