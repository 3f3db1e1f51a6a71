/** Shows temperatures in °C. A difference is the same in both, and stays in kelvin. */
import type { FieldInfo } from './products';
import { ZERO_CELSIUS_K } from './units';

const TEMPERATURES =
  /^(sst(_(retrieved|reference|climatology|microwave|infrared|debiased|corrected))?|insitu_sst|analysed_sst|sea_surface_temperature|bt_?\d+|tb\d+[vh])$/;

export interface ShownUnits {
  units: string;
  /** Taken from a value before it is shown. */
  zero: number;
}

/** A field in kelvin that is not known to be a temperature may be a difference, so it is left alone. */
export function shownUnits(field: FieldInfo, celsius: boolean): ShownUnits {
  const isBand = (field.wavelengthUm ?? field.frequencyGHz) !== undefined;
  const isTemperature = field.units === 'K' && (isBand || TEMPERATURES.test(field.name));
  return celsius && isTemperature
    ? { units: '°C', zero: ZERO_CELSIUS_K }
    : { units: field.units, zero: 0 };
}
