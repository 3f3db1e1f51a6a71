/** NOAA's VIIRS Sensor Data Records: one band or the geolocation in a file, or several bundled. */

import { FileError } from '../../../shared/model/errors';
import { neutralField } from '../../../shared/model/field-names';
import { fieldMap } from '../../../shared/model/fields';
import { lazy } from '../../../shared/model/lazy';
import type {
  Field,
  FieldInfo,
  FlagMeaning,
  ImageField,
  Swath,
} from '../../../shared/model/products';
import type { PixelWindow } from '../../../shared/model/windows';
import type { Container, Dataset } from '../../containers/container';
import { findDataset, readNumbers, requireDataset, textAttribute } from '../../containers/lookup';
import { floats, withScratch } from '../../kernels/workspace';
import { SCANNERS } from '../../physics/scan-geometry';
import { imageField, storedIn, withoutPixels } from '../image-field';
import { flagPacking, OUT_OF_RANGE, type Packing } from '../packing';
import { type ProductReader, platformOf, productBase } from '../reader';
import { SwathArrays } from '../stored-field';
import { VIIRS_BANDS, VIIRS_REFLECTANCES } from './bands';
import { granuleOfRows, readSdrTimes } from './sdr-granules';

/** For the counts 65535 downwards, and for the floats -999.9 upwards in steps of 0.1. */
const FILLS = [
  'fill',
  'raw count missing',
  'bow-tie deleted',
  'bow-tie deleted on the ground',
  'computation error',
  'no intersection with the Earth',
  'does not exist',
  'outside the scaling range',
];
const MAX_COUNT = 65535 - FILLS.length;
const FLOAT_FILL_LIMIT = -999;

/** Terrain-corrected first. */
const GEOLOCATIONS = ['VIIRS-MOD-GEO-TC', 'VIIRS-MOD-GEO'];
const GEOMETRY = {
  lat: 'Latitude',
  lon: 'Longitude',
  sensor_zenith: 'SatelliteZenithAngle',
  sensor_azimuth: 'SatelliteAzimuthAngle',
  solar_zenith: 'SolarZenithAngle',
  solar_azimuth: 'SolarAzimuthAngle',
};

const CALIBRATION_BITS = 0b11;
const QUALITY_FLAGS: FlagMeaning[] = [
  { meaning: 'good calibration', mask: CALIBRATION_BITS, value: 0 },
  { meaning: 'poor calibration', mask: CALIBRATION_BITS, value: 1 },
  { meaning: 'no calibration', mask: CALIBRATION_BITS, value: 2 },
];

const FLOAT_PACKING: Packing = {
  decode: (value) => (value > FLOAT_FILL_LIMIT ? value : Number.NaN),
  whyMissing: (value) => FILLS[Math.round((value + 999.9) * 10)] ?? OUT_OF_RANGE,
};

const COUNT_PACKING: Packing = {
  decode: (count) => (count <= MAX_COUNT ? count : Number.NaN),
  whyMissing: (count) => FILLS[65535 - count],
};

const path = (product: string, name: string): string => `All_Data/${product}_All/${name}`;

/** Counts become values by the scale and offset of their own granule. */
function scaledField(
  container: Container,
  counts: ImageField,
  product: string,
  dataset: Dataset,
): ImageField {
  const [rows, cols] = dataset.shape;
  const factors = readNumbers(requireDataset(container, `${dataset.name}Factors`));
  if (factors.length < 2 || factors.length % 2)
    throw new FileError(container.path, `"${dataset.name}Factors" does not hold pairs`);
  const granules = lazy(() =>
    granuleOfRows(container, product, { rows, granules: factors.length / 2 }, (row) =>
      withScratch(() => counts.image.read({ row, col: 0, rows: 1, cols }).every(Number.isNaN)),
    ),
  );
  const scaled = (count: number, row: number): number => {
    const at = 2 * granules()[row];
    return factors[at] > FLOAT_FILL_LIMIT
      ? Math.fround(count * factors[at] + factors[at + 1])
      : Number.NaN;
  };

  function read(window: PixelWindow): Float32Array {
    const unscaled = counts.image.read(window);
    const values = floats(unscaled.length);
    for (let row = window.row, at = 0; at < values.length; row++)
      for (const end = at + window.cols; at < end; at++) values[at] = scaled(unscaled[at], row);
    return values;
  }

  return imageField(counts, { ...counts.image, read }, (index) => {
    const pixel = counts.pixel(index);
    const value = scaled(pixel.value, Math.floor(index / cols));
    return {
      ...pixel,
      value,
      missing: pixel.missing ?? (Number.isNaN(value) ? 'granule not calibrated' : undefined),
    };
  });
}

interface Band {
  info: FieldInfo;
  product: string;
  dataset: Dataset;
}

function listBands(container: Container): Band[] {
  const visible = Object.entries(VIIRS_REFLECTANCES).map(([name, band]) => ({
    ...neutralField(name),
    nativeName: band.replace('M0', 'M'),
  }));
  return [...VIIRS_BANDS, ...visible].flatMap((info) => {
    const product = `VIIRS-${info.nativeName}-SDR`;
    const dataset = findDataset(
      container,
      path(product, visible.includes(info) ? 'Reflectance' : 'BrightnessTemperature'),
    );
    return dataset ? { info, product, dataset } : [];
  });
}

function readBand(
  container: Container,
  arrays: SwathArrays,
  { info, product, dataset }: Band,
): Field[] {
  const field =
    dataset.type === 'float32'
      ? arrays.field(info, dataset, FLOAT_PACKING)
      : scaledField(container, arrays.field(info, dataset, COUNT_PACKING), product, dataset);
  const flagData = findDataset(container, path(product, 'QF1_VIIRSMBANDSDR'));
  if (!flagData) return [field];
  const flagInfo = {
    name: `${info.nativeName}_QF1`,
    label: `${info.nativeName} quality`,
    units: '',
    flags: QUALITY_FLAGS,
  };
  const flags = arrays.field(flagInfo, flagData, flagPacking(flagData));
  const usable = withoutPixels(field, 'flagged as poor quality', (window) => {
    const bits = storedIn(flags, window);
    return (index) => (bits[index] & CALIBRATION_BITS) !== 0;
  });
  return [usable, flags];
}

function findGeolocation(container: Container): string | undefined {
  return GEOLOCATIONS.find((product) => findDataset(container, path(product, 'Latitude')));
}

function read(container: Container): Swath {
  const bands = listBands(container);
  const geolocation = findGeolocation(container);
  const arrays = new SwathArrays(
    container,
    geolocation ? path(geolocation, 'Latitude') : bands[0].dataset.name,
  );
  const variables = Object.entries(GEOMETRY).map(([name, variable]) => [
    name,
    path(geolocation ?? '', variable),
  ]);
  const contents = [
    ...bands.map(({ info }) => info.nativeName),
    ...(geolocation ? ['geolocation'] : []),
  ];
  return {
    ...productBase(container, `VIIRS SDR (${contents.join(', ')})`),
    kind: 'swath',
    role: bands.length ? 'measurements' : 'geolocation',
    family: 'VIIRS SDR',
    geolocationName: textAttribute(container.attributes, 'N_GEO_Ref') ?? 'GMTCO or GMODO',
    sensor: 'VIIRS',
    sunCorrected: true,
    instrument: 'VIIRS',
    platform: platformOf(container, 'Platform_Short_Name'),
    rows: arrays.rows,
    cols: arrays.cols,
    scans: { rowsPerScan: SCANNERS.VIIRS.rowsPerScan, rowsCut: 0 },
    ...readSdrTimes(container, geolocation ?? bands[0].product, arrays.rows),
    fields: fieldMap([
      ...arrays.optional(Object.fromEntries(variables), () => FLOAT_PACKING),
      ...bands.flatMap((band) => readBand(container, arrays, band)),
    ]),
  };
}

export const viirsSdr: ProductReader = {
  recognises: (container) =>
    listBands(container).length > 0 || findGeolocation(container) !== undefined,
  read,
};
