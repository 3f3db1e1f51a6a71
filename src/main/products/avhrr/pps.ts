/** The level1c files of the NWC SAF's Polar Platform System, which also exist for other imagers. */

import { neutralField } from '../../../shared/model/field-names';
import { fieldMap } from '../../../shared/model/fields';
import { lazy } from '../../../shared/model/lazy';
import type { ImageField, Swath } from '../../../shared/model/products';
import type { Container, Dataset } from '../../containers/container';
import { findDataset, textAttribute } from '../../containers/lookup';
import { SCANNERS } from '../../physics/scan-geometry';
import { asRowTimes, readDoubles } from '../cf-time';
import { findScans } from '../find-scans';
import { cfPacking, temperaturePacking } from '../packing';
import { instrumentOf, type ProductReader, platformOf, productBase, sensorNamed } from '../reader';
import { findRowTimes } from '../row-times';
import { SwathArrays } from '../stored-field';
import { withoutChannel3a } from './channel-3';

const CHANNELS: [tag: string, name: string, wavelengthUm: number][] = [
  ['ch_tb37', 'bt37', 3.74],
  ['ch_tb85', 'bt85', 8.55],
  ['ch_tb11', 'bt11', 10.8],
  ['ch_tb12', 'bt12', 12.0],
];

const ANGLES = {
  sensor_zenith: 'satzenith',
  solar_zenith: 'sunzenith',
  sensor_azimuth: 'satazimuth',
  solar_azimuth: 'sunazimuth',
};

/** The variables are numbered, and their numbers differ between sensors. */
function tagged(container: Container, tag: string): Dataset | undefined {
  return container.datasets.find(({ attributes }) => textAttribute(attributes, 'id_tag') === tag);
}

function isSunCorrected(container: Container): boolean {
  const attributes = tagged(container, 'ch_r06')?.attributes ?? {};
  return textAttribute(attributes, 'sun_zenith_angle_correction_applied') === 'True';
}

function read(container: Container): Swath {
  const arrays = new SwathArrays(container, 'lat');
  const { rows, cols } = arrays;
  const instrument = instrumentOf(container).toUpperCase();
  const sensor = sensorNamed(instrument);
  const reflectance = (name: string, tag: string): ImageField | undefined => {
    const dataset = tagged(container, tag);
    return (
      dataset &&
      arrays.field(
        name,
        dataset,
        cfPacking(dataset, (percent) => percent / 100),
      )
    );
  };
  const channels = CHANNELS.map(([tag, name, wavelengthUm]) => {
    const dataset = tagged(container, tag);
    if (!dataset) return undefined;
    const info = { ...neutralField(name), nativeName: tag, wavelengthUm };
    const field = arrays.field(info, dataset, temperaturePacking(container.path, dataset));
    return name === 'bt37' && sensor === 'AVHRR'
      ? withoutChannel3a(field, reflectance('3a', 'ch_r16'))
      : field;
  });

  // Milliseconds since 1970, with -1 for fill.
  const stamps = findDataset(container, 'scanline_timestamps');
  const times = stamps
    ? {
        rowTimes: asRowTimes(
          container,
          readDoubles(stamps).map((time) => (time > 0 ? time : Number.NaN)),
          rows,
        ),
      }
    : findRowTimes(container, rows, cols);
  const positions = arrays.positions('lat', 'lon');
  const scans = lazy(() => sensor && findScans(positions, SCANNERS[sensor].rowsPerScan));
  return {
    ...productBase(container, `PPS level1c (${instrument})`),
    kind: 'swath',
    role: 'measurements',
    sensor,
    instrument,
    sunCorrected: isSunCorrected(container),
    platform: platformOf(container),
    rows,
    cols,
    get scans() {
      return scans();
    },
    ...times,
    fields: fieldMap([
      ...positions,
      ...channels,
      ...arrays.optional(ANGLES),
      reflectance('red_reflectance', 'ch_r06'),
      reflectance('cirrus_reflectance', 'ch_r13'),
      reflectance('swir_reflectance', 'ch_r16'),
    ]),
  };
}

export const ppsLevel1c: ProductReader = {
  recognises: (container) => tagged(container, 'ch_tb11') !== undefined,
  read,
};
