/** Names and unpacks a variable by its own attributes alone. */
import { neutralField, ownName } from '../../../shared/model/field-names';
import type { FieldInfo } from '../../../shared/model/products';
import type { Container, Dataset } from '../../containers/container';
import { leafName, numberAttribute, textAttribute } from '../../containers/lookup';
import { coreMetadata } from '../../containers/odl';
import { flagMeanings } from '../flag-meanings';
import {
  cfPacking,
  checkedPacking,
  flagPacking,
  modisPacking,
  type Packing,
  TO_KELVIN,
  temperatureScale,
} from '../packing';
import { nativeInfo } from '../stored-field';

export interface Interpretation {
  info: FieldInfo;
  packing: Packing;
  /** Its scaling rule is unknown, so it is left as stored. */
  unscaled?: boolean;
}

/** Neutral name, the names and standard names that stand for it, and the units that it must have. */
const NEUTRAL: [string, RegExp, RegExp][] = [
  [
    'sensor_zenith',
    /^((sensor|satellite|sat|view)_?zen(ith)?(_angle)?|vza|senz)$/i,
    /^(deg.*|angular_degree|)$/i,
  ],
  [
    'solar_zenith',
    /^((solar|sol|sun)_?zen(ith)?(_angle)?|sza|solz)$/i,
    /^(deg.*|angular_degree|)$/i,
  ],
  ['sensor_azimuth', /^(sensor|satellite)_?azimuth(_angle)?$/i, /^deg/i],
  ['solar_azimuth', /^solar_?azimuth(_angle)?$/i, /^deg/i],
  ['wind_speed', /^wind_speed$/i, /^m[ /.]?s(\*\*|\^)?(-1)?$/i],
  [
    'tcwv',
    /^(tcwv|pwat|pwatclm|pr_wtr|PWAT_entire.*|Precipitable_water_entire.*|atmosphere_mass_content_of_water_vapor)$/i,
    /^(kg[ /.]*m(\*\*|\^)?-?2|mm|)$/i,
  ],
];

const SST_NAMES = /^(sst|analysed_sst|sea_surface_(\w+_)?temperature)$/i;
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

export function isModisProduct(container: Container): boolean {
  return /^M[OY]D/.test(coreMetadata(container, 'SHORTNAME') ?? '');
}

/**
 * Returns a function that interprets any variable of the file, giving each neutral name once.
 * `sstName` overrides the search for the SST; null means that there is none.
 */
export function interpreter(
  container: Container,
  sstName?: string | null,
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

    const names = [leafName(dataset), textAttribute(dataset.attributes, 'standard_name') ?? ''];
    const units = textAttribute(dataset.attributes, 'units') ?? '';
    const scale = temperatureScale(units);
    const isSst =
      sstName === undefined ? names.some((name) => SST_NAMES.test(name)) : dataset.name === sstName;
    if (scale && isSst && claim('sst')) {
      const decode = (stored: number): number => TO_KELVIN[scale](packing.decode(stored));
      return { info: { ...info, ...neutralField('sst') }, packing: { ...packing, decode } };
    }
    const [neutral] =
      NEUTRAL.find(
        ([, pattern, unit]) => names.some((name) => pattern.test(name)) && unit.test(units),
      ) ?? [];
    if (neutral && claim(neutral)) {
      // Some producers sign the zenith angle by the side of the track.
      const decode = (stored: number): number => Math.abs(packing.decode(stored));
      return {
        info: { ...info, ...neutralField(neutral) },
        packing: neutral === 'sensor_zenith' ? { ...packing, decode } : packing,
      };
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
