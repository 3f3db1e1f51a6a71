/** AMSR2 Level 1B, and Level 1R with its channels resampled to common footprints. */
import { fieldMap, resampledField } from '../../../shared/model/fields';
import type { Field, Swath } from '../../../shared/model/products';
import type { Container, Dataset } from '../../containers/container';
import { findDataset, hasDatasets, numberAttribute, requireDataset } from '../../containers/lookup';
import { planesOf } from '../../containers/planes';
import { tai93ToUtcMs } from '../../physics/time';
import { asRowTimes, readDoubles } from '../cf-time';
import { FILL, type Packing } from '../packing';
import { type ProductReader, platformOf, productBase } from '../reader';
import { SwathArrays } from '../stored-field';
import { microwaveChannel, POLARISATIONS } from './channels';

const LATITUDE = 'Latitude of Observation Point for 89A';
const LONGITUDE = 'Longitude of Observation Point for 89A';
const FREQUENCIES = ['6.9', '7.3', '10.7', '18.7', '23.8', '36.5', '89.0'];
/** The footprint of 6.9 GHz first, so that all channels see the same sea. */
const FOOTPRINTS = ['res06,', 'res10,', 'res23,', 'res36,', ''];
const FILLS = [65535, 65534, -32767, -32768];

/** Fills are tested before scaling. */
function scaled(dataset: Dataset): Packing {
  const scale = numberAttribute(dataset.attributes, 'SCALE FACTOR') ?? 0.01;
  return {
    decode: (stored) => (FILLS.includes(stored) ? Number.NaN : stored * scale),
    whyMissing: () => FILL,
  };
}

function findChannel(
  container: Container,
  frequency: string,
  polarisation: string,
): Dataset | undefined {
  return FOOTPRINTS.flatMap((footprint) =>
    ['', '-A'].map((horn) => `${footprint}${frequency}GHz${horn},${polarisation}`),
  )
    .map((channel) => findDataset(container, `Brightness Temperature (${channel})`))
    .find(Boolean);
}

function read(container: Container): Swath {
  // The 89 GHz horn samples twice as often; the other channels lie on its even samples.
  const fine = new SwathArrays(container, LATITUDE);
  const [rows, cols] = [fine.rows, Math.ceil(fine.cols / 2)];
  const arrays = new SwathArrays(container, { name: LATITUDE, shape: [rows, cols] });
  const halved = (field: Field): Field =>
    resampledField(
      field,
      rows * cols,
      (index) => Math.floor(index / cols) * fine.cols + 2 * (index % cols),
    );

  const datasets: Dataset[] = [];
  const channels = FREQUENCIES.flatMap((frequency) =>
    POLARISATIONS.flatMap((polarisation) => {
      const dataset = findChannel(container, frequency, polarisation);
      if (!dataset) return [];
      datasets.push(dataset);
      const info = microwaveChannel(Number(frequency), polarisation);
      return fine.fits(dataset)
        ? halved(fine.field(info, dataset, scaled(dataset)))
        : arrays.field(info, dataset, scaled(dataset));
    }),
  );
  const isResampled = datasets.some(({ name }) => /res\d\d/.test(name));
  const land = findDataset(container, 'Land_Ocean Flag 6 to 36');
  const [landPlane] = land?.shape.length === 3 ? planesOf(land, 0) : [];
  const seconds = readDoubles(requireDataset(container, 'Scan Time'));
  return {
    ...productBase(container, `AMSR2 ${isResampled ? 'L1R' : 'L1B'}`),
    kind: 'swath',
    role: 'measurements',
    instrument: 'AMSR2',
    platform: platformOf(container, 'PlatformShortName'),
    rows,
    cols,
    rowTimes: asRowTimes(container, seconds.map(tai93ToUtcMs), rows),
    fields: fieldMap([
      ...fine.positions(LATITUDE, LONGITUDE).map(halved),
      ...channels,
      ...arrays.optional({ sensor_zenith: 'Earth Incidence' }, scaled),
      landPlane && arrays.fits(landPlane) ? arrays.field('land_percent', landPlane) : undefined,
    ]),
    assumptions: isResampled
      ? []
      : ["L1B channels are not co-registered; all are placed at the 89 GHz A horn's positions."],
  };
}

export const amsr2: ProductReader = {
  recognises: (container) => hasDatasets(container, LATITUDE, LONGITUDE),
  read,
};
