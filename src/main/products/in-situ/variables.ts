/** Which variables of a netCDF file hold the water's temperature, its depth, and their flags. */
import { least } from 'd3-array';
import type { Container, Dataset } from '../../containers/container';
import { leafName, numberAttribute, readStrings, textAttribute } from '../../containers/lookup';
import { findSst } from '../generic/variables';
import { mayBeFill } from '../plausible';
import { factorOf, metresOfWaterPer } from '../units';

/** Saildrone's sensors in the water, whose names change from mission to mission. */
const SAILDRONE = /^TEMP_(CTD|CTD_RBR|SBE37)_MEAN$/;
const IN_WATER =
  /^(sea_water_temperature|(sea[_ ]?(water[_ ]?)?|water[_ ]?)temp(erature)?|wtmp|wtemp)$/i;
const BARE = /^(temp|temperature|t)(_adjusted)?$/i;
const NO_READING = /std|_sd$|err|uncert|qc|flag|anom|_(min|max)$|doxy|_o2_/i;
const FLAG_NAME = /qc|quality|flag|qartod/i;

const standardName = ({ attributes }: Dataset): string =>
  textAttribute(attributes, 'standard_name') ?? '';
const longName = ({ attributes }: Dataset): string => textAttribute(attributes, 'long_name') ?? '';
const unitsOf = ({ attributes }: Dataset): string => textAttribute(attributes, 'units') ?? '';

export function isNumeric({ type }: Dataset): boolean {
  return type !== 'other' && type !== 'char';
}

const DEPTH_IN_WORDS =
  /(?:_|\bat (?:a depth of )?)(\d+(?:[.p]\d+)?) ?(m|cm|met(?:er|re)s?|ft|dbar)(?![a-z/])/i;

/** Below the surface, whichever way the attribute counts; or as in "temp_40m" and "Temperature at 40 m". */
export function sensorDepthM({ name, attributes }: Dataset): number | undefined {
  const stated = ['sensor_depth', 'instrument_depth', 'nominal_depth', 'depth', 'installed_height']
    .map((key) => [key, numberAttribute(attributes, key)] as const)
    .find(
      ([key, value]) =>
        value !== undefined && Math.abs(value) < 999 && (key !== 'installed_height' || value <= 0),
    );
  if (stated) return Math.abs(stated[1] as number);
  const worded = DEPTH_IN_WORDS.exec(`${name} ${textAttribute(attributes, 'long_name') ?? ''}`);
  return worded
    ? Number(worded[1].replace(/p/i, '.')) * (metresOfWaterPer(worded[2]) ?? 1)
    : undefined;
}

/** What the file's own attributes say of all its sensors. */
export function fileDepthM({ attributes }: Container): number | undefined {
  const nominal = ['instrument_nominal_depth', 'instrument_depth', 'sensor_depth', 'nominal_depth']
    .map((name) => numberAttribute(attributes, name))
    .find((value) => value !== undefined && !mayBeFill(value));
  if (nominal !== undefined) return Math.abs(nominal);
  const sign = textAttribute(attributes, 'geospatial_vertical_positive') === 'up' ? -1 : 1;
  const limits = ['min', 'max'].map(
    (end) => sign * (numberAttribute(attributes, `geospatial_vertical_${end}`) ?? Number.NaN),
  );
  return Math.min(...limits) > 0 && !limits.some(mayBeFill) ? Math.min(...limits) : undefined;
}

function isDepth(dataset: Dataset): boolean {
  const [name, standard, units] = [leafName(dataset), standardName(dataset), unitsOf(dataset)];
  if (/^sea_water_pressure/.test(standard)) return !NO_READING.test(name);
  if (/^(pres|pressure|press)$/i.test(name)) return factorOf('pressure', units) === 100;
  return /^sea_floor/.test(standard)
    ? false
    : standard === 'depth' ||
        /^(deph|((nominal|sensor|instrument)_)?depth|z)$/i.test(name) ||
        (dataset.attributes.positive === 'down' && factorOf('length', units) !== undefined);
}

export function isHeightAboveFloor(dataset: Dataset): boolean {
  const words = `${dataset.name} ${standardName(dataset)} ${longName(dataset)}`;
  return /(height|altitude).above.(the.)?(sea.?)?(floor|bed|bottom)/i.test(words);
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
    [leafName(one), standardName(one), longName(one)].some((name) => IN_WATER.test(name)),
  );
  const bare = readings.filter(
    (one) =>
      hasDepth &&
      [leafName(one), textAttribute(one.attributes, 'generic_name') ?? ''].some((name) =>
        BARE.test(name),
      ) &&
      !/air/.test(standardName(one)),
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

/** SAMOS keeps one letter for each variable in a record's string of flags. */
function indexedFlag(datasets: Dataset[], { attributes }: Dataset): Dataset | undefined {
  const place = numberAttribute(attributes, 'qcindex');
  const flags = datasets.find(({ name }) => name === 'flag');
  if (!place || !flags || isNumeric(flags) || flags.shape.length !== 2) return undefined;
  const [records, width] = flags.shape;
  function readText(): string[] {
    const texts = readStrings(flags as Dataset);
    const letters = texts.map((text) => text.padEnd((records * width) / texts.length)).join('');
    return Array.from(
      { length: records },
      (_, record) => letters[record * width + (place as number) - 1] ?? '',
    );
  }
  return {
    ...flags,
    shape: [records],
    dimensions: flags.dimensions?.slice(0, 1),
    type: 'other',
    readText,
  };
}

/** By `ancillary_variables`, or by a name such as TEMP_QC. `others` are further names that stand for it. */
export function flagVariables(
  { datasets }: Container,
  owner: Dataset,
  others: string[] = [],
): Dataset[] {
  const indexed = indexedFlag(datasets, owner);
  if (indexed) return [indexed];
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
    if (stemOf(name) !== name.toLowerCase()) return stems.includes(stemOf(name));
    // One that names nothing is of the whole record.
    const isBare =
      /^(qc|flags?|quality|(qc|quality)_flags?)$/i.test(name) &&
      `${one.shape}` === `${owner.shape}`;
    return others.includes('sst') && (isBare || /^temperature quality$/i.test(longName(one)));
  });
  // QARTOD's aggregate flag sums up the single tests.
  const aggregate = flags.filter((one) => /agg|rollup/i.test(one.name + standardName(one)));
  return aggregate.length > 0 ? aggregate : flags;
}
