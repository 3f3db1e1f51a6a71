/** GOES ABI at levels 1b and 2, and other CF images in the geostationary projection. */

import { fieldMap } from '../../../shared/model/fields';
import type { Field, FieldInfo, ImageField, Swath } from '../../../shared/model/products';
import { pixelsIn, type Size } from '../../../shared/model/windows';
import type { Container, Dataset } from '../../containers/container';
import { findDataset, textAttribute } from '../../containers/lookup';
import { AVERAGED, averagedFields } from '../block-means';
import { interpreter } from '../generic/variables';
import { findProjection } from '../geostationary';
import { withoutPixels } from '../image-field';
import type { Packing } from '../packing';
import { instrumentOf, type ProductReader, platformOf, productBase } from '../reader';
import { findRowTimes } from '../row-times';
import { MAX_PIXELS, numbersIn, SwathArrays } from '../stored-field';
import { bandFields, bandOf, scalar, withBand } from './abi-bands';
import { findAxis, readNavigation } from './navigation';

/** ABI's data quality flags. In every product, 0 is good. */
const QUALITY_FLAG = /^DQF/;

function qualityFlagOf(container: Container, { attributes }: Dataset): Dataset | undefined {
  const names = textAttribute(attributes, 'ancillary_variables')?.split(' ') ?? [];
  const name = names.find((one) => QUALITY_FLAG.test(one));
  return name ? findDataset(container, name) : undefined;
}

function readImages(container: Container, { rows, cols }: Size, factor: number): Field[] {
  const arrays = new SwathArrays(container, { name: 'the image', shape: [rows, cols] }, factor);
  const images = container.datasets.filter((dataset) => arrays.fits(dataset));
  const [interpret, soleBand] = [interpreter(container), scalar(container, 'band_id')];

  return images.flatMap((dataset) => {
    function fieldOf(info: FieldInfo, packing?: Packing): ImageField {
      const [field, flag] = [
        arrays.field(info, dataset, packing),
        qualityFlagOf(container, dataset),
      ];
      if (!flag || !arrays.fits(flag)) return field;
      return withoutPixels(field, `not good by ${flag.name}`, (window) => {
        const flags = numbersIn(flag, window);
        return (index) => flags[index] !== 0;
      });
    }
    const band = bandOf(container, dataset);
    if (band) return bandFields(container, dataset, band, fieldOf);
    const { info, packing } = interpret(dataset);
    const field = fieldOf(info, packing);
    if (info.name !== 'DQF' || !soleBand) return field;
    const name = withBand('DQF', soleBand);
    return [
      { ...field, name, label: `Band ${soleBand} quality flags` },
      { ...field, sameAs: name },
    ];
  });
}

function abiParts(container: Container, area: string, lonDeg: number): Partial<Swath> {
  const hasBands = container.datasets.some((dataset) => bandOf(container, dataset));
  const stated = scalar(container, 'nominal_satellite_subpoint_lon');
  return {
    sensor: 'ABI',
    instrument: 'ABI',
    family: hasBands ? `ABI ${area}` : undefined,
    viewpointLonDeg: Math.abs(stated) <= 360 ? stated : lonDeg,
  };
}

function read(container: Container): Swath {
  const stored = readNavigation(container);
  // A full disc of a solar band is too large for a swath.
  const factor = pixelsIn(stored) > MAX_PIXELS ? stored.toTwoKm : 1;
  const { rows, cols, lonDeg, area, positions, pixelAt } =
    factor > 1 ? readNavigation(container, factor) : stored;
  const images = readImages(container, stored, factor);
  const isAbi = findProjection(container)?.name === 'goes_imager_projection';
  const isScreened = container.datasets.some((dataset) => qualityFlagOf(container, dataset));
  return {
    ...productBase(container, isAbi ? 'GOES ABI' : 'Geostationary image'),
    kind: 'swath',
    role: 'measurements',
    instrument: instrumentOf(container),
    ...(isAbi && abiParts(container, area, lonDeg)),
    platform: platformOf(container, 'platform_ID'),
    geostationaryLonDeg: lonDeg,
    rows,
    cols,
    pixelAt,
    ...findRowTimes(container, rows, cols, false),
    fields: fieldMap([...(factor > 1 ? averagedFields(images, factor) : images), ...positions]),
    assumptions: [
      ...(isAbi
        ? ['Every pixel has the time of the middle of the scan, which takes up to 15 minutes.']
        : []),
      ...(isAbi && isScreened
        ? ["Only pixels that the producer's flag calls good have values."]
        : []),
      ...(factor > 1 ? [AVERAGED] : []),
    ],
  };
}

export const fixedGridImage: ProductReader = {
  recognises: (container) =>
    Boolean(findProjection(container) && findAxis(container, 'x') && findAxis(container, 'y')),
  read,
};
