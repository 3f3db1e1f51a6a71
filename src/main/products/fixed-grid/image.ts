/** GOES ABI at levels 1b and 2, and other CF images in the geostationary projection. */

import { fieldMap } from '../../../shared/model/fields';
import type { Field, FieldInfo, Swath } from '../../../shared/model/products';
import type { Container, Dataset } from '../../containers/container';
import { findDataset, readNumbers, textAttribute } from '../../containers/lookup';
import { type Interpretation, interpreter } from '../generic/variables';
import { findProjection } from '../geostationary';
import { withoutPixels } from '../image-field';
import { cfPacking } from '../packing';
import { instrumentOf, type ProductReader, platformOf, productBase } from '../reader';
import { findRowTimes } from '../row-times';
import { numbersIn, SwathArrays } from '../stored-field';
import { findAxis, readNavigation } from './navigation';

const PLANCK = ['planck_fk1', 'planck_fk2', 'planck_bc1', 'planck_bc2'];
/** ABI's data quality flags. In every product, 0 is good. */
const QUALITY_FLAG = /^DQF/;

function scalar(container: Container, name: string): number {
  const dataset = findDataset(container, name);
  return dataset ? cfPacking(dataset).decode(readNumbers(dataset)[0]) : Number.NaN;
}

/** Every band's file uses the same variable name, and two bands must not be taken for two times of one. */
function namedByBand(container: Container, info: FieldInfo): FieldInfo {
  const band = scalar(container, 'band_id');
  if (!/^(Rad|CMI)$/.test(info.name) || Number.isNaN(band)) return info;
  const name = `${info.name}_C${String(band).padStart(2, '0')}`;
  const kind = info.name === 'Rad' ? 'radiance' : 'reflectance';
  return { ...info, name, label: `Band ${band} ${info.units === 'K' ? 'temperature' : kind}` };
}

/** A thermal band's radiance, by the file's own constants. A solar band has fills for them. */
function asTemperature(container: Container, radiance: Dataset): Interpretation | undefined {
  const [first, second, offsetK, slope] = PLANCK.map((name) => scalar(container, name));
  if (radiance.name !== 'Rad' || !(first > 0 && second > 0 && slope > 0)) return undefined;
  return {
    info: { name: 'CMI', label: 'Temperature', units: 'K' },
    packing: cfPacking(radiance, (value) =>
      value > 0 ? (second / Math.log1p(first / value) - offsetK) / slope : Number.NaN,
    ),
  };
}

function qualityFlagOf(container: Container, { attributes }: Dataset): Dataset | undefined {
  const names = textAttribute(attributes, 'ancillary_variables')?.split(' ') ?? [];
  const name = names.find((one) => QUALITY_FLAG.test(one));
  return name ? findDataset(container, name) : undefined;
}

function read(container: Container): Swath {
  const { rows, cols, lonDeg, positions, pixelAt } = readNavigation(container);
  const arrays = new SwathArrays(container, { name: 'the image', shape: [rows, cols] });
  const images = container.datasets.filter((dataset) => arrays.fits(dataset));
  const interpret = interpreter(container);

  const fields = images.map((dataset): Field => {
    const { info, packing } = asTemperature(container, dataset) ?? interpret(dataset);
    const field = arrays.field(namedByBand(container, info), dataset, packing);
    const flag = qualityFlagOf(container, dataset);
    if (!flag || !arrays.fits(flag)) return field;
    return withoutPixels(field, `not good by ${flag.name}`, (window) => {
      const flags = numbersIn(flag, window);
      return (index) => flags[index] !== 0;
    });
  });
  const isAbi = findProjection(container)?.name === 'goes_imager_projection';
  const isScreened = images.some((dataset) => qualityFlagOf(container, dataset));
  return {
    ...productBase(container, isAbi ? 'GOES ABI' : 'Geostationary image'),
    kind: 'swath',
    role: 'measurements',
    instrument: isAbi ? 'ABI' : instrumentOf(container),
    platform: platformOf(container, 'platform_ID'),
    geostationaryLonDeg: lonDeg,
    rows,
    cols,
    pixelAt,
    ...findRowTimes(container, rows, cols),
    fields: fieldMap([...fields, ...positions]),
    assumptions: isAbi
      ? [
          'Every pixel has the time of the middle of the scan, which takes up to 15 minutes.',
          ...(isScreened ? ["Only pixels that the producer's flag calls good have values."] : []),
        ]
      : [],
  };
}

export const fixedGridImage: ProductReader = {
  recognises: (container) =>
    Boolean(findProjection(container) && findAxis(container, 'x') && findAxis(container, 'y')),
  read,
};
