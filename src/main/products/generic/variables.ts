/** Names and unpacks a variable by its own attributes alone. */
import { neutralField, ownName } from '../../../shared/model/field-names';
import type { FieldInfo } from '../../../shared/model/products';
import type { Container, Dataset } from '../../containers/container';
import { leafName, numberAttribute, textAttribute } from '../../containers/lookup';
import { coreMetadata } from '../../containers/odl';
import { flagMeanings } from '../flag-meanings';
import { cfPacking, checkedPacking, flagPacking, modisPacking, type Packing } from '../packing';
import { nativeInfo } from '../stored-field';
import { factorOf, type Measure, TO_KELVIN, temperatureScale } from '../units';

export interface Interpretation {
  info: FieldInfo;
  packing: Packing;
  /** Its scaling rule is unknown, so it is left as stored. */
  unscaled?: boolean;
}

/** Neutral name, the names and standard names that stand for it, its measure, and whether it may lack a unit. */
const NEUTRAL: [string, RegExp, Measure, boolean][] = [
  ['sensor_zenith', /^((sensor|satellite|sat|view)_?zen(ith)?(_angle)?|vza|senz)$/i, 'angle', true],
  ['solar_zenith', /^((solar|sol|sun)_?zen(ith)?(_angle)?|sza|solz)$/i, 'angle', true],
  ['sensor_azimuth', /^(sensor|satellite)_?azimuth(_angle)?$/i, 'angle', false],
  ['solar_azimuth', /^solar_?azimuth(_angle)?$/i, 'angle', false],
  ['wind_speed', /^wind_speed$/i, 'speed', false],
  [
    'tcwv',
    /^(tcwv|pwat|pwatclm|pr_wtr|PWAT_entire.*|Precipitable_water_entire.*|atmosphere_mass_content_of_water_vapor)$/i,
    'vapour',
    true,
  ],
];

const SST_NAMES = /^(sst|tos|analysed_sst|sea_surface_(\w+_)?temperature)$/i;
const OF_AN_SST = /anom|err|bias|count|std|uncert|flag|qual|qc|diff|grad|clim/i;
const CANDIDATE_FILL = -9999;

/**
 * netCDF means stored × scale + offset. In HDF4 the rule belongs to the product: MODIS subtracts
 * the offset first, and some divide by the scale. Undefined where that leaves a doubt.
 */
function genericPacking(
  container: Container,
  dataset: Dataset,
  isModis: boolean,
): Packing | undefined {
  const scale = numberAttribute(dataset.attributes, 'scale_factor') ?? 1;
  const offset = numberAttribute(dataset.attributes, 'add_offset') ?? 0;
  if (container.format !== 'HDF4' && !isModis) return cfPacking(dataset);
  if (scale > 1 || (offset !== 0 && !isModis)) return undefined;
  // Several NASA products fill with -9999 and do not say so.
  const attributes = {
    _FillValue: dataset.type.startsWith('float') ? [CANDIDATE_FILL, -9999.9] : CANDIDATE_FILL,
    ...dataset.attributes,
  };
  return modisPacking({ ...dataset, attributes });
}

function isAboutAnSst({ attributes }: Dataset): boolean {
  return ['long_name', 'standard_name'].some((name) =>
    /anomal(y|ies)|departure|deviation|difference|standard.error|\btrend/i.test(
      textAttribute(attributes, name) ?? '',
    ),
  );
}

/** By its name, or else by its standard name, which some producers copy to its error and its anomaly. */
export function findSst(datasets: Dataset[]): Dataset | undefined {
  const numeric = datasets.filter(
    (one) =>
      one.type !== 'other' &&
      one.type !== 'char' &&
      !OF_AN_SST.test(leafName(one)) &&
      !isAboutAnSst(one),
  );
  const isLabelled = ({ attributes }: Dataset): boolean =>
    SST_NAMES.test(textAttribute(attributes, 'standard_name') ?? '');
  return (
    numeric.find((one) => /^(analysed_sst|sea_surface_temperature)$/.test(leafName(one))) ??
    numeric.find((one) => SST_NAMES.test(leafName(one))) ??
    numeric.find(isLabelled)
  );
}

/** The neutral field that a variable is, and what turns its unit into that field's. */
function neutralOf(dataset: Dataset): { name: string; factor: number } | undefined {
  const names = [leafName(dataset), textAttribute(dataset.attributes, 'standard_name') ?? ''];
  const units = textAttribute(dataset.attributes, 'units') ?? '';
  const [name, , measure, mayLackUnit] =
    NEUTRAL.find(([, pattern]) => names.some((one) => pattern.test(one))) ?? [];
  if (!name || !measure) return undefined;
  const isUsual = units === '' ? mayLackUnit : measure === 'angle' && /^deg/i.test(units);
  const factor = isUsual ? 1 : factorOf(measure, units);
  return factor ? { name, factor } : undefined;
}

export function isModisProduct(container: Container): boolean {
  return /^M[OY]D/.test(coreMetadata(container, 'SHORTNAME') ?? '');
}

/**
 * Returns a function that interprets any variable of the file, giving each neutral name once.
 * `sstName` overrides the search for the SST; null means that there is none.
 */
export function interpreter(
  container: Container,
  sstName: string | null | undefined = findSst(container.datasets)?.name,
): (dataset: Dataset) => Interpretation {
  const isModis = isModisProduct(container);
  const taken = new Set<string>();
  const claim = (name: string): boolean => !taken.has(name) && Boolean(taken.add(name));

  return (dataset) => {
    const info = { ...nativeInfo(dataset), nativeName: dataset.name };
    const flags = flagMeanings(dataset);
    if (flags) return { info: ownName({ ...info, flags }), packing: flagPacking(dataset) };
    const packing = genericPacking(container, dataset, isModis);
    if (!packing) {
      return {
        info: ownName({ ...info, units: 'as stored' }),
        packing: checkedPacking(dataset, (stored) => stored),
        unscaled: true,
      };
    }

    const scale = temperatureScale(textAttribute(dataset.attributes, 'units') ?? '');
    if (scale && dataset.name === sstName && claim('sst')) {
      const decode = (stored: number): number => TO_KELVIN[scale](packing.decode(stored));
      return { info: { ...info, ...neutralField('sst') }, packing: { ...packing, decode } };
    }
    const neutral = neutralOf(dataset);
    if (neutral && claim(neutral.name)) {
      // Some producers sign the zenith angle by the side of the track.
      const unsigned = neutral.name === 'sensor_zenith' ? Math.abs : Number;
      const decode = (stored: number): number => unsigned(neutral.factor * packing.decode(stored));
      return { info: { ...info, ...neutralField(neutral.name) }, packing: { ...packing, decode } };
    }
    return { info: ownName(info), packing };
  };
}

export function unscaledWarning(names: string[]): string[] {
  if (names.length === 0) return [];
  return [
    `Shown as stored, because HDF4 products differ in how they apply scale and offset: ${names.join(', ')}.`,
  ];
}

const MOST_NAMED = 6;

/** For the variables of two or more dimensions that did not become fields. `cause` follows "they". */
export function leftOutWarning(datasets: Dataset[], cause: string): string[] {
  const images = datasets.filter(
    ({ name, shape, type }) =>
      type !== 'other' &&
      type !== 'char' &&
      shape.filter((size) => size > 1).length > 1 &&
      !/bnds|bounds|palette/i.test(name),
  );
  if (images.length === 0) return [];
  const names = images
    .slice(0, MOST_NAMED)
    .map(({ name, shape }) => `${name} (${shape.join(' × ')})`);
  const more = images.length > MOST_NAMED ? ` and ${images.length - MOST_NAMED} more` : '';
  return [`Left out, as they ${cause}: ${names.join(', ')}${more}.`];
}
