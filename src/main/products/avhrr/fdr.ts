import { neutralField } from '../../../shared/model/field-names';
import { fieldMap } from '../../../shared/model/fields';
import { lazy } from '../../../shared/model/lazy';
import type { Field, Swath } from '../../../shared/model/products';
import type { Container } from '../../containers/container';
import { findDataset, hasDatasets, readNumbers, requireDataset } from '../../containers/lookup';
import { asRowTimes, readCfTimes } from '../cf-time';
import { withoutPixels } from '../image-field';
import { cfPacking, temperaturePacking } from '../packing';
import { type ProductReader, platformOf, productBase } from '../reader';
import { SwathArrays } from '../stored-field';
import { withoutChannel3a } from './channel-3';

const CHANNELS: [channel: string, name: string, wavelengthUm: number][] = [
  ['3', 'bt37', 3.74],
  ['3b', 'bt37', 3.74],
  ['4', 'bt11', 10.8],
  ['5', 'bt12', 12.0],
];

const ANGLES = ['sensor_zenith', 'sensor_azimuth', 'solar_zenith', 'solar_azimuth'];

/** Of `qual_flags`. Its column 0 is the scan line number, not a flag. */
const FATAL_ERROR_COLUMN = 1;

function readChannels(container: Container, arrays: SwathArrays): (Field | undefined)[] {
  const flags = findDataset(container, 'qual_flags');
  return CHANNELS.map(([channel, name, wavelengthUm]) => {
    const dataset = findDataset(container, `brightness_temperature_channel_${channel}`);
    if (!dataset) return undefined;
    const info = { ...neutralField(name), nativeName: `channel ${channel}`, wavelengthUm };
    const stored = arrays.field(info, dataset, temperaturePacking(container.path, dataset));
    const [channel3a] = arrays.optional({ channel3a: 'reflectance_channel_3a' });
    const field = name === 'bt37' ? withoutChannel3a(stored, channel3a) : stored;
    if (!flags) return field;
    const lines = lazy(() => readNumbers(flags));
    return withoutPixels(field, 'fatal error on this scan line', ({ row, cols }) => {
      const all = lines();
      return (at) => all[(row + Math.floor(at / cols)) * flags.shape[1] + FATAL_ERROR_COLUMN] === 1;
    });
  });
}

function read(container: Container): Swath {
  const arrays = new SwathArrays(container, 'latitude');
  const angles = ANGLES.map((name) => {
    const dataset = findDataset(container, `${name}_angle`);
    return dataset && arrays.field(name, dataset);
  });
  const reflectances = arrays.optional(
    { red_reflectance: 'reflectance_channel_1', swir_reflectance: 'reflectance_channel_3a' },
    (dataset) => cfPacking(dataset, (percent) => percent / 100),
  );
  // The coverage attributes span years, not the orbit.
  const times = readCfTimes(container, requireDataset(container, 'acq_time'));

  return {
    ...productBase(container, 'AVHRR GAC FDR'),
    kind: 'swath',
    role: 'measurements',
    sensor: 'AVHRR',
    instrument: 'AVHRR',
    platform: platformOf(container).replace(/.*>\s*/, ''),
    rows: arrays.rows,
    cols: arrays.cols,
    rowTimes: asRowTimes(container, times, arrays.rows),
    fields: fieldMap([
      ...arrays.positions('latitude', 'longitude'),
      ...readChannels(container, arrays),
      ...angles,
      ...reflectances,
    ]),
  };
}

export const avhrrFdr: ProductReader = {
  recognises: (container) => hasDatasets(container, 'brightness_temperature_channel_4', 'acq_time'),
  read,
};
