/** A temperature's unit and valid range, held to its values. */
import { median } from 'd3-array';
import { FileError } from '../../../shared/model/errors';
import { formatNumber } from '../../../shared/model/format';
import type { Dataset } from '../../containers/container';
import { numbersAttribute, textAttribute } from '../../containers/lookup';
import { validLimits } from '../packing';
import {
  describeRescaling,
  fittingScale,
  isWithin,
  type Limits,
  mayBeFill,
  PLAUSIBLE_K,
} from '../plausible';
import { SCALE_NAMES, type Scale, TO_KELVIN, temperatureScale } from '../units';
import {
  type Findings,
  hasLimits,
  isInteger,
  scalingOf,
  toPhysical,
  toStored,
  withAttributes,
  withLimits,
} from './repair';
import { sampleStored } from './sample';

const CF_NAMES = { K: 'K', C: 'degC', F: 'degF' };
const NO_UNIT = /^(|none|unknown|n\/?a|-|deg(ree)?s?)$/i;
const INTEGER_FILLS = [-999, -9999, -32767, -32768, 32767];
/** Any range of temperatures that is in kelvin reaches into this. */
const USUAL_K: Limits = [271, 305];

function fromKelvin(scale: Scale, kelvin: number): number {
  const [zero, one] = [0, 1].map(TO_KELVIN[scale]);
  return (kelvin - zero) / (one - zero);
}

/** Integers that are packed around a sea's temperature in kelvin can be nothing else. */
function isSurelyKelvin(dataset: Dataset): boolean {
  const { scale, offset } = scalingOf(dataset);
  return isInteger(dataset) && Math.abs(scale) < 0.5 && isWithin(offset, [250, 320]);
}

function findScale(
  dataset: Dataset,
  limitsK: Limits,
  { path, warnings, isGlance }: Findings,
  label: string,
): Scale {
  const stated = temperatureScale(label);
  if (isGlance) return stated ?? 'K';
  if (isSurelyKelvin(dataset) && (stated ?? 'K') === 'K') return 'K';
  const fitting = (tiles: number): [number[], Scale | undefined] => {
    // Land is often 0 or -999, with no word of it.
    const stored = sampleStored(dataset, { tiles }).filter(
      (value) => value !== 0 && !mayBeFill(value),
    );
    const values = toPhysical(dataset, stored);
    return [values, fittingScale(values, limitsK, stated)];
  };
  const [, glimpsed] = fitting(3);
  if (glimpsed && glimpsed === stated) return glimpsed;
  const [values, scale] = fitting(32);
  if (!scale) {
    throw new FileError(
      path,
      `"${dataset.name}" is typically ${formatNumber(median(values) as number)}, which is no such temperature in ${stated === 'F' ? '°F, ' : ''}kelvin or °C. Has its scale_factor or add_offset been lost?`,
    );
  }
  if (scale !== stated && values.length > 0 && (stated || scale !== 'K'))
    warnings.push(describeRescaling(dataset.name, scale, stated && label));
  return scale;
}

/** A range that holds no usual temperature was left by a change of units, or by unpacking. */
function withFreshRange(dataset: Dataset, scale: Scale, { warnings }: Findings): Dataset {
  const declared = toPhysical(dataset, validLimits(dataset)).sort((a, b) => a - b);
  const isUsualIn = (one: Scale): boolean =>
    TO_KELVIN[one](declared[0]) < USUAL_K[1] && TO_KELVIN[one](declared[1]) > USUAL_K[0];
  if (!hasLimits(dataset) || isUsualIn(scale)) return dataset;
  const [min, max] = declared.map((limit) => formatNumber(limit));
  warnings.push(
    `The valid range of "${dataset.name}", ${min} to ${max}, is not in ${SCALE_NAMES[scale]} as its values are, and is not applied.`,
  );
  return withLimits(dataset);
}

/** Afterwards its `units` are true, and what is outside `keptK` is out of its range. A unit that is no temperature is left. */
export function vetTemperature(
  original: Dataset,
  limitsK: Limits,
  findings: Findings,
  keptK = limitsK,
): Dataset {
  const label = textAttribute(original.attributes, 'units') ?? '';
  if (!temperatureScale(label) && !NO_UNIT.test(label)) {
    findings.warnings.push(
      `"${original.name}" is in "${label}", which is no known unit of temperature, so it is not taken as one.`,
    );
    return original;
  }
  const declaresFill = ['_FillValue', 'missing_value'].some(
    (name) => numbersAttribute(original.attributes, name).length,
  );
  const filled =
    isInteger(original) && !declaresFill
      ? withAttributes(original, { missing_value: INTEGER_FILLS })
      : original;
  const scale = findScale(filled, limitsK, findings, label);
  const dataset = withFreshRange(filled, scale, findings);
  const [declared, plausible] = [
    validLimits(dataset),
    toStored(
      dataset,
      keptK.map((kelvin) => fromKelvin(scale, kelvin)),
    ),
  ];
  const limits: Limits = [Math.max(declared[0], plausible[0]), Math.min(declared[1], plausible[1])];
  return withAttributes(withLimits(dataset, limits), { units: CF_NAMES[scale] });
}

/** A sea that is at 0 °C in places is near it in many more. */
function isZeroAFill(dataset: Dataset): boolean {
  if (textAttribute(dataset.attributes, 'units') !== CF_NAMES.C || scalingOf(dataset).offset !== 0)
    return false;
  const celsius = toPhysical(dataset, sampleStored(dataset, { tiles: 32 }));
  const zeros = celsius.filter((value) => value === 0).length;
  const near = celsius.filter((value) => value !== 0 && Math.abs(value) <= 1).length;
  return zeros > Math.max(4, 2 * near) && zeros < celsius.length;
}

/** A grid that is no observation holds no cloud, so a value that no sea has is a fill. */
export function vetAnalysis(original: Dataset, findings: Findings): Dataset {
  const dataset = vetTemperature(original, PLAUSIBLE_K.satellite, findings, PLAUSIBLE_K.inSitu);
  if (findings.isGlance || !isZeroAFill(dataset)) return dataset;
  findings.warnings.push(
    `"${dataset.name}" is exactly 0 °C in many cells and near it in few, so 0 is taken as missing.`,
  );
  const declared = numbersAttribute(dataset.attributes, 'missing_value');
  return withAttributes(dataset, { missing_value: [...declared, 0] });
}
