/** Which variables of a netCDF file hold the water's temperature, its depth, and their flags. */
import { least } from 'd3-array';
import type { Container, Dataset } from '../../containers/container';
import { leafName, numberAttribute, textAttribute } from '../../containers/lookup';
import { findSst } from '../generic/variables';
import { factorOf, metresOfWaterPer } from '../units';

/** Saildrone's sensors in the water, whose names change from mission to mission. */
const SAILDRONE = /^TEMP_(CTD|CTD_RBR|SBE37)_MEAN$/;
const IN_WATER = /^(sea_water_temperature|sea_?water_?temp|water_?temp(erature)?|wtmp|wtemp)$/i;
const BARE = /^(temp|temperature|t)(_adjusted)?$/i;
const NO_READING = /std|_sd$|err|uncert|qc|flag|anom|_(min|max)$|doxy|_o2_/i;
const FLAG_NAME = /qc|quality|flag|qartod/i;

const standardName = ({ attributes }: Dataset): string =>
  textAttribute(attributes, 'standard_name') ?? '';
const unitsOf = ({ attributes }: Dataset): string => textAttribute(attributes, 'units') ?? '';

export function isNumeric({ type }: Dataset): boolean {
  return type !== 'other' && type !== 'char';
}

/** Below the surface, whichever way the attribute counts. */
export function sensorDepthM({ attributes }: Dataset): number | undefined {
  const stated = ['sensor_depth', 'instrument_depth', 'nominal_depth', 'depth', 'installed_height']
    .map((name) => [name, numberAttribute(attributes, name)] as const)
    .find(
      ([name, value]) =>
        value !== undefined && Math.abs(value) < 999 && (name !== 'installed_height' || value <= 0),
    );
  return stated && Math.abs(stated[1] as number);
}

function isDepth(dataset: Dataset): boolean {
  const [name, standard, units] = [leafName(dataset), standardName(dataset), unitsOf(dataset)];
  if (/^sea_water_pressure/.test(standard)) return !NO_READING.test(name);
  if (/^(pres|pressure|press)$/i.test(name)) return factorOf('pressure', units) === 100;
  return /^sea_floor/.test(standard)
    ? false
    : standard === 'depth' ||
        /^(deph|depth|z)$/i.test(name) ||
        (dataset.attributes.positive === 'down' && factorOf('length', units) !== undefined);
}

/** Depths come before pressures, and a raw variable before its adjusted one. */
export function depthVariables(datasets: Dataset[]): Dataset[] {
  const rank = (dataset: Dataset): number =>
    2 * Number(/adjusted/i.test(dataset.name)) +
    Number(factorOf('pressure', unitsOf(dataset)) !== undefined);
  return datasets.filter((one) => isNumeric(one) && isDepth(one)).sort((a, b) => rank(a) - rank(b));
}

export function metresPerUnit(depth: Dataset): number | undefined {
  return unitsOf(depth) ? metresOfWaterPer(unitsOf(depth)) : 1;
}

/** Those that surely are in the water, the likeliest SST first. */
export function waterTemperatures(all: Dataset[]): Dataset[] {
  const datasets = all.filter(isNumeric);
  const readings = datasets.filter(({ name }) => !NO_READING.test(name));
  const hasDepth = depthVariables(datasets).some(
    (one) => !/^z$/i.test(one.name) || one.attributes.positive === 'down',
  );
  const inWater = readings.filter((one) =>
    [leafName(one), standardName(one)].some((name) => IN_WATER.test(name)),
  );
  const bare = readings.filter(
    (one) => hasDepth && BARE.test(leafName(one)) && !/air/.test(standardName(one)),
  );
  const surface = findSst(datasets);
  const isRadiometer = surface !== undefined && /skin/.test(standardName(surface));
  const ranked = [
    isRadiometer ? undefined : surface,
    readings.find(({ name }) => SAILDRONE.test(name)),
    least(inWater, (one) => sensorDepthM(one) ?? Number.MAX_VALUE),
    ...inWater,
    ...bare,
    surface,
  ];
  return [...new Set(ranked.filter((one) => one !== undefined))];
}

export function adjustedOf({ datasets }: Container, { name }: Dataset): Dataset | undefined {
  return datasets.find((one) => one.name.toLowerCase() === `${name}_adjusted`.toLowerCase());
}

/** By `ancillary_variables`, or by a name such as TEMP_QC. `others` are further names that stand for it. */
export function flagVariables(
  { datasets }: Container,
  owner: Dataset,
  others: string[] = [],
): Dataset[] {
  const listed = (textAttribute(owner.attributes, 'ancillary_variables') ?? '').split(/[\s,]+/);
  const stems = [leafName(owner), ...others].map((name) => name.toLowerCase());
  const stemOf = (name: string): string =>
    name
      .toLowerCase()
      .replace(
        /^(qc|q|flag)_|_(qc(_agg|_flags?)?|quality(_control|_flags?|_code)?|flags?|qartod\w*|seadatanet_qc)$/,
        '',
      );
  const flags = datasets.filter((one) => {
    const name = leafName(one);
    if (one === owner) return false;
    if (listed.includes(name))
      return (
        FLAG_NAME.test(name + standardName(one)) ||
        ('flag_meanings' in one.attributes && !/_dm$|mode/i.test(name))
      );
    return stemOf(name) !== name.toLowerCase() && stems.includes(stemOf(name));
  });
  // QARTOD's aggregate flag sums up the single tests.
  const aggregate = flags.filter((one) => /agg|rollup/i.test(one.name + standardName(one)));
  return aggregate.length > 0 ? aggregate : flags;
}
