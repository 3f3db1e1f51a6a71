/** ABI's bands, as radiances (L1b) or as imagery (CMIP, and MCMIP with all in one file). */

import { neutralField } from '../../../shared/model/field-names';
import type { Field, FieldInfo, ImageField } from '../../../shared/model/products';
import type { Container, Dataset } from '../../containers/container';
import { findDataset, readNumbers } from '../../containers/lookup';
import { cfPacking, type Packing } from '../packing';
import { nativeInfo } from '../stored-field';

const PLANCK = ['planck_fk1', 'planck_fk2', 'planck_bc1', 'planck_bc2'];

const NEUTRAL_NAMES: Record<number, string> = {
  1: 'blue_reflectance',
  2: 'red_reflectance',
  4: 'cirrus_reflectance',
  5: 'swir_reflectance',
  7: 'bt39',
  11: 'bt85',
  13: 'bt104',
  14: 'bt11',
  15: 'bt12',
  16: 'bt134',
};

const FIRST_THERMAL_BAND = 7;
const THERMAL_UM = [3.9, 6.2, 6.9, 7.3, 8.4, 9.6, 10.3, 11.2, 12.3, 13.3];

export function scalar(container: Container, name: string): number {
  const dataset = findDataset(container, name);
  return dataset ? cfPacking(dataset).decode(readNumbers(dataset)[0]) : Number.NaN;
}

/** The number of the band that a variable holds, if it holds one. */
export function bandOf(container: Container, { name }: Dataset): number | undefined {
  const [, kind, inName] = /^(Rad|CMI)(?:_C(\d\d))?$/.exec(name) ?? [];
  return (kind && (Number(inName) || scalar(container, 'band_id'))) || undefined;
}

/** Every band's file uses the same variable names, and two bands must not be taken for two times of one. */
export const withBand = (name: string, band: number): string =>
  `${name}_C${String(band).padStart(2, '0')}`;

/** A temperature or a reflectance, by the file's own constants. Each kind of band has fills for the other's. */
function calibration(container: Container, radiance: Dataset): Packing | undefined {
  const [first, second, offsetK, slope] = PLANCK.map((name) => scalar(container, name));
  if (first > 0 && second > 0 && slope > 0) {
    return cfPacking(radiance, (value) =>
      value > 0 ? (second / Math.log1p(first / value) - offsetK) / slope : Number.NaN,
    );
  }
  const kappa = scalar(container, 'kappa0');
  return kappa > 0 ? cfPacking(radiance, (value) => kappa * value) : undefined;
}

/** A band under its neutral name, where it has one, and under the producer's. */
export function bandFields(
  container: Container,
  dataset: Dataset,
  band: number,
  fieldOf: (info: FieldInfo, packing: Packing) => ImageField,
): Field[] {
  const wavelengthUm: number | undefined = THERMAL_UM[band - FIRST_THERMAL_BAND];
  const isRadiance = dataset.name === 'Rad';
  const packing = isRadiance ? calibration(container, dataset) : cfPacking(dataset);
  const radianceInfo = {
    ...nativeInfo(dataset),
    name: withBand('Rad', band),
    label: `Band ${band} radiance`,
  };
  const radiances =
    isRadiance && !(packing && wavelengthUm) ? [fieldOf(radianceInfo, cfPacking(dataset))] : [];
  if (!packing) return radiances;

  const own = fieldOf(
    {
      name: withBand('CMI', band),
      label: `Band ${band} ${wavelengthUm ? 'temperature' : 'reflectance'}`,
      units: wavelengthUm ? 'K' : '',
    },
    packing,
  );
  const [name, asBand] = [NEUTRAL_NAMES[band], { nativeName: `band ${band}`, wavelengthUm }];
  if (!name) return [{ ...own, ...asBand }, ...radiances];
  return [{ ...own, ...neutralField(name), ...asBand }, { ...own, sameAs: name }, ...radiances];
}
