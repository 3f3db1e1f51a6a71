import { neutralField } from '../../../shared/model/field-names';
import type { FieldInfo } from '../../../shared/model/products';

const BANDS: [band: string, name: string, wavelengthUm: number][] = [
  ['M12', 'bt37', 3.7],
  ['M13', 'bt40', 4.05],
  ['M14', 'bt85', 8.55],
  ['M15', 'bt11', 10.76],
  ['M16', 'bt12', 12.01],
];

/** The thermal M bands, with their nominal wavelengths. */
export const VIIRS_BANDS: (FieldInfo & { nativeName: string })[] = BANDS.map(
  ([nativeName, name, wavelengthUm]) => ({ ...neutralField(name), nativeName, wavelengthUm }),
);

export const SCAN_PERIOD_MS = 1786.4;

export const VIIRS_REFLECTANCES = {
  red_reflectance: 'M05',
  green_reflectance: 'M04',
  blue_reflectance: 'M03',
  reflectance_748: 'M06',
  cirrus_reflectance: 'M09',
  swir_reflectance: 'M10',
};
