import { fieldMap } from '../../../shared/model/fields';
import { lazy } from '../../../shared/model/lazy';
import type { Field, Swath } from '../../../shared/model/products';
import { DAY_MS, HOUR_MS } from '../../../shared/model/units';
import type { Container, Dataset } from '../../containers/container';
import { findDataset, hasDatasets, requireDataset } from '../../containers/lookup';
import { asRowTimes, readDoubles } from '../cf-time';
import { storedIn, withoutPixels } from '../image-field';
import { cfPacking, FILL, OUT_OF_RANGE, type Packing } from '../packing';
import { type ProductReader, platformOf, productBase } from '../reader';
import { SwathArrays } from '../stored-field';
import { VIIRS_BANDS, VIIRS_REFLECTANCES } from './bands';

const TIME_ORIGIN_MS = Date.UTC(2010, 0, 1);

const ANGLES = {
  sensor_zenith: 'vza',
  sensor_azimuth: 'azi',
  solar_zenith: 'sza',
  solar_azimuth: 'azn',
};

/** The table is indexed by the unscaled count. Files without a fill store 0 at the swath's edge. */
function tablePacking(counts: Dataset, table: Dataset): Packing {
  const temperatures = lazy(() => readDoubles(table));
  return {
    decode: (count) => (count > 0 ? (temperatures()[count] ?? Number.NaN) : Number.NaN),
    whyMissing: (count) => (count > 0 ? OUT_OF_RANGE : FILL),
    radiance: cfPacking(counts).decode,
  };
}

function readBands(container: Container, arrays: SwathArrays): (Field | undefined)[] {
  return VIIRS_BANDS.map((info) => {
    const counts = findDataset(container, info.nativeName);
    const table = findDataset(container, `${info.nativeName}_LUT`);
    return counts && table && arrays.field(info, counts, tablePacking(counts, table));
  });
}

/** Angles and reflectance, which are also 0 where nothing was measured. */
function readGeometry(container: Container, arrays: SwathArrays): Field[] {
  const angles = Object.entries(ANGLES).map(([name, variable]) =>
    arrays.field(name, requireDataset(container, variable)),
  );
  // These say "percent" but scale to fractions.
  const reflectances = arrays.optional(VIIRS_REFLECTANCES);
  return [...angles, ...reflectances].map((field) =>
    withoutPixels(field, FILL, (window) => {
      const stored = angles.map((angle) => storedIn(angle, window));
      return (index) => stored.every((angle) => angle[index] === 0);
    }),
  );
}

function read(container: Container): Swath {
  const arrays = new SwathArrays(container, 'lat');
  // The units of these two are not valid CF.
  const [originDays] = readDoubles(requireDataset(container, 'proj_time0'));
  const times = readDoubles(requireDataset(container, 'time')).map(
    (hours) => TIME_ORIGIN_MS + originDays * DAY_MS + hours * HOUR_MS,
  );
  return {
    ...productBase(container, 'VIIRS VGAC'),
    kind: 'swath',
    role: 'measurements',
    sensor: 'VIIRS',
    instrument: 'VIIRS',
    platform: platformOf(container),
    rows: arrays.rows,
    cols: arrays.cols,
    rowTimes: asRowTimes(container, times, arrays.rows),
    fields: fieldMap([
      ...arrays.positions('lat', 'lon'),
      ...readBands(container, arrays),
      ...readGeometry(container, arrays),
    ]),

    warnings: [
      'VGAC pixels are averages over about 4 km; uniformity limits were set for 750 m pixels.',
    ],
  };
}

export const viirsVgac: ProductReader = {
  recognises: (container) => hasDatasets(container, 'M15', 'M15_LUT', 'proj_time0'),
  read,
};
