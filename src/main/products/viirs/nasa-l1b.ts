/** NASA's VIIRS L1b at moderate resolution: VNP02MOD and VNP03MOD, or VJ1 and VJ2 for NOAA-20 and 21. */

import { neutralField } from '../../../shared/model/field-names';
import { fieldMap, validRange } from '../../../shared/model/fields';
import { lazy } from '../../../shared/model/lazy';
import { type Field, flagHolds, type Swath } from '../../../shared/model/products';
import { HOUR_MS } from '../../../shared/model/units';
import type { Container, Dataset } from '../../containers/container';
import { findDataset, hasDatasets, numberAttribute } from '../../containers/lookup';
import { SCANNERS } from '../../physics/scan-geometry';
import { TAI58_AT_1993_S, tai93ToUtcMs } from '../../physics/time';
import { readDoubles } from '../cf-time';
import { flagMeanings } from '../flag-meanings';
import { storedIn, withoutPixels } from '../image-field';
import {
  cfPacking,
  checkedPacking,
  FILL,
  flagPacking,
  OUT_OF_RANGE,
  type Packing,
} from '../packing';
import { type ProductReader, platformOf, productBase } from '../reader';
import { granuleStartMs, type RowTimes, spreadOverRows } from '../row-times';
import { SwathArrays } from '../stored-field';
import { SCAN_PERIOD_MS, VIIRS_BANDS, VIIRS_REFLECTANCES } from './bands';

const { rowsPerScan } = SCANNERS.VIIRS;
const MAX_COUNT = 65527;
const COUNT_FAULTS: Record<number, string> = {
  65532: 'raw count missing',
  65533: 'bow-tie deleted',
  65534: 'calibration failed',
  65535: FILL,
};

/** Flags that only describe how a good value was measured. Any other makes it unusable. */
const HARMLESS_FLAG = /gain|substitute|not.nominal|noisy/i;
const PREFIXES: [RegExp, string][] = [
  [/JPSS-?1|NOAA-?20/i, 'VJ1'],
  [/JPSS-?2|NOAA-?21/i, 'VJ2'],
];
const LAND = /^(land|coast|ephemeral)/i;
const ANGLES = ['sensor_zenith', 'sensor_azimuth', 'solar_zenith', 'solar_azimuth'];

/** The table is indexed by the unscaled count, and has a valid range of its own. */
function tablePacking(counts: Dataset, table: Dataset): Packing {
  const temperatures = lazy(() => readDoubles(table));
  const scale = numberAttribute(counts.attributes, 'scale_factor');
  return {
    decode: (count) =>
      count <= MAX_COUNT && temperatures()[count] > 0 ? temperatures()[count] : Number.NaN,
    whyMissing: (count) => COUNT_FAULTS[count] ?? OUT_OF_RANGE,
    radiance: scale === undefined ? undefined : cfPacking(counts).decode,
  };
}

function readBand(
  container: Container,
  arrays: SwathArrays,
  info: (typeof VIIRS_BANDS)[number],
): Field[] {
  const band = info.nativeName;
  const counts = findDataset(container, band);
  const table = findDataset(container, `${band}_brightness_temperature_lut`);
  if (!counts || !table) return [];
  const field = arrays.field(info, counts, tablePacking(counts, table));
  const flagData = findDataset(container, `${band}_quality_flags`);
  if (!flagData) return [field];

  const flags = flagMeanings(flagData) ?? [];
  const flagInfo = {
    name: `${band}_quality_flags`,
    label: `${band} quality flags`,
    units: '',
    flags,
  };
  const flagField = arrays.field(flagInfo, flagData, flagPacking(flagData));
  const harmless = flags
    .filter(({ meaning }) => HARMLESS_FLAG.test(meaning))
    .reduce((bits, { mask }) => bits | mask, 0);
  const usable = withoutPixels(field, 'flagged as poor quality', (window) => {
    const bits = storedIn(flagField, window);
    return (index) => (bits[index] & ~harmless) !== 0;
  });
  return [usable, flagField];
}

/** Older files count from 1993 and newer ones from 1958: the one that fits the granule is taken. */
function readTimes(container: Container, rows: number): RowTimes {
  const startMs = granuleStartMs(container);
  const dataset = findDataset(container, 'scan_start_time');
  const seconds = dataset && readDoubles(dataset);
  const fitting = [0, TAI58_AT_1993_S]
    .map((origin) => seconds?.map((value) => tai93ToUtcMs(value - origin)))
    .find((times) => times && Math.abs(validRange(times)[1] - startMs) < HOUR_MS);
  if (fitting) return { rowTimes: spreadOverRows(fitting, rows) };
  return {
    rowTimes: new Float64Array(rows).map(
      (_, row) => startMs + Math.floor(row / rowsPerScan) * SCAN_PERIOD_MS,
    ),
    estimated: {
      times: "The file has no usable scan times; they are counted from the granule's start.",
    },
  };
}

function granule(
  container: Container,
  { rows, cols }: SwathArrays,
  level: string,
): Omit<Swath, 'role' | 'fields'> {
  const platform = platformOf(container);
  const prefix = PREFIXES.find(([pattern]) => pattern.test(platform))?.[1] ?? 'VNP';
  return {
    ...productBase(
      container,
      `VIIRS ${level === '02' ? 'L1b' : 'geolocation'} (${prefix}${level}MOD)`,
    ),
    kind: 'swath',
    family: 'VIIRS L1b',
    geolocationName: `${prefix}03MOD`,
    sensor: 'VIIRS',
    instrument: 'VIIRS',
    platform,
    rows,
    cols,
    scans: { rowsPerScan, rowsCut: 0 },
    ...readTimes(container, rows),
  };
}

function firstBand(container: Container): string | undefined {
  return VIIRS_BANDS.map(({ nativeName }) => nativeName).find((band) =>
    hasDatasets(container, band, `${band}_brightness_temperature_lut`),
  );
}

export const viirsL1b: ProductReader = {
  recognises: (container) => firstBand(container) !== undefined,
  read(container) {
    const arrays = new SwathArrays(container, firstBand(container) as string);
    const bands = VIIRS_BANDS.flatMap((info) => readBand(container, arrays, info));
    const fields = fieldMap([...bands, ...arrays.optional(VIIRS_REFLECTANCES)]);
    return { ...granule(container, arrays, '02'), role: 'measurements', fields };
  },
};

/** Only where the file says in words what its classes are. */
function readLand(container: Container, arrays: SwathArrays): Field | undefined {
  const mask = findDataset(container, 'land_water_mask');
  const classes = mask && flagMeanings(mask)?.filter(({ meaning }) => LAND.test(meaning));
  if (!mask || !classes?.length) return undefined;
  const isLand = (code: number): number => Number(classes.some((flag) => flagHolds(flag, code)));
  return arrays.field(neutralField('land'), mask, checkedPacking(mask, isLand));
}

export const viirsGeolocation: ProductReader = {
  recognises: (container) =>
    hasDatasets(container, 'geolocation_data/latitude', 'geolocation_data/sensor_zenith'),
  read(container) {
    const arrays = new SwathArrays(container, 'latitude');
    const angles = arrays.optional(Object.fromEntries(ANGLES.map((name) => [name, name])));
    const fields = fieldMap([
      ...arrays.positions('latitude', 'longitude'),
      ...angles,
      readLand(container, arrays),
    ]);
    return { ...granule(container, arrays, '03'), role: 'geolocation', fields };
  },
};
