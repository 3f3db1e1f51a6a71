/** NASA OBPG Level 2 SST, in netCDF-4 or the older HDF4. */

import { FileError } from '../../shared/model/errors';
import { neutralField } from '../../shared/model/field-names';
import { fieldMap } from '../../shared/model/fields';
import { lazy } from '../../shared/model/lazy';
import type { Field, FlagMeaning, Swath } from '../../shared/model/products';
import { DAY_MS, ZERO_CELSIUS_K } from '../../shared/model/units';
import type { Container, Dataset } from '../containers/container';
import {
  findDataset,
  hasDatasets,
  leafName,
  numberAttribute,
  readNumbers,
  requireDataset,
} from '../containers/lookup';
import { SCANNERS } from '../physics/scan-geometry';
import { asRowTimes, readDoubles } from './cf-time';
import { findScans } from './find-scans';
import { flagMeanings } from './flag-meanings';
import { asImage } from './image-field';
import { checkedPacking, flagPacking, type Packing } from './packing';
import { instrumentOf, type ProductReader, platformOf, productBase, sensorNamed } from './reader';
import { nativeInfo, SwathArrays } from './stored-field';
import { evenTies, fieldsFromTies } from './tie-points';

const SST_FLAGS: FlagMeaning[] = [
  'masked (ISMASKED)',
  'unusable temperature (BTBAD)',
  'temperature out of range (BTRANGE)',
  'band difference out of range (BTDIFF)',
  'SST out of range (SSTRANGE)',
  'far from the reference (SSTREFDIFF)',
  'differs from the short-wave SST (SST4DIFF)',
  'differs strongly from the short-wave SST (SST4VDIFF)',
  'not uniform (BTNONUNIF)',
  'very uneven (BTVNONUNIF)',
  '4 µm band difference is off (BT4REFDIFF)',
  'red band not uniform (REDNONUNIF)',
  'high view angle (HISENZ)',
  'very high view angle (VHISENZ)',
  'very far from the reference (SSTREFVDIFF)',
  'cloud by the decision tree (CLOUD)',
].map((meaning, bit) => ({ meaning, mask: 1 << bit, value: 1 << bit }));

const LEVELS: FlagMeaning[] = ['best', 'good', 'questionable', 'bad', 'not processed'].map(
  (word, value) => ({
    meaning: `${word} (OBPG level ${value}; 0 is best)`,
    mask: -1,
    value,
  }),
);

/** In order of preference; the last two are separate night-time products. */
const SST_NAMES = ['sst', 'sst4', 'sst_triple'];
const LAND_BIT = 2;

/** HDF4-era files call their scaling `slope` and `intercept`. */
function scaledPacking(dataset: Dataset, added = 0): Packing {
  const attribute = (name: string): number | undefined => numberAttribute(dataset.attributes, name);
  const scale = attribute('scale_factor') ?? attribute('slope') ?? 1;
  const offset = attribute('add_offset') ?? attribute('intercept') ?? 0;
  return checkedPacking(dataset, (stored) => stored * scale + offset + added);
}

function readFields(arrays: SwathArrays, dataset: Dataset, sstName: string): Field[] {
  const name = leafName(dataset);
  const info = nativeInfo({ ...dataset, name });
  if (name === sstName)
    return [arrays.field('sst', dataset, scaledPacking(dataset, ZERO_CELSIUS_K))];
  if (name === 'sstref')
    return [arrays.field('sst_reference', dataset, scaledPacking(dataset, ZERO_CELSIUS_K))];
  if (name === 'senz') return [arrays.field('sensor_zenith', dataset, scaledPacking(dataset))];
  if (name === `qual_${sstName}`) {
    // OBPG's scale runs the other way from GHRSST's.
    const reversed = checkedPacking(dataset, (level) =>
      level >= 0 && level < LEVELS.length ? 5 - level : Number.NaN,
    );
    return [
      arrays.field(
        { ...neutralField('producer_quality'), nativeName: `5 − ${name}` },
        dataset,
        reversed,
      ),
      arrays.field({ ...info, flags: LEVELS }, dataset, flagPacking(dataset)),
    ];
  }
  if (name.startsWith('flags_sst')) {
    return [arrays.field({ ...info, flags: SST_FLAGS }, dataset, flagPacking(dataset))];
  }
  if (name === 'l2_flags') {
    const isLand = {
      ...flagPacking(dataset),
      decode: (bits: number) => Number((bits & LAND_BIT) !== 0),
    };
    return [
      arrays.field({ ...info, flags: flagMeanings(dataset) ?? [] }, dataset, flagPacking(dataset)),
      arrays.field('land', dataset, isLand),
    ];
  }
  // Biases and spreads in Celsius are the same numbers in kelvin.
  const units = /^(bias|stdv)_/.test(name) ? 'K' : info.units;
  return [arrays.field({ ...info, units }, dataset, scaledPacking(dataset))];
}

/** Older files give positions at control columns only. */
function readPositions(container: Container, { rows, cols }: SwathArrays): Field[] {
  const stored = new SwathArrays(container, 'latitude');
  const positions = stored.positions('latitude', 'longitude');
  if (stored.rows === rows && stored.cols === cols) return positions;
  const ties = Array.from(readNumbers(requireDataset(container, 'cntl_pt_cols')), (col) => col - 1);
  if (stored.rows !== rows || ties.length !== stored.cols) {
    throw new FileError(
      container.path,
      'its positions match neither its pixels nor its control points',
    );
  }
  return fieldsFromTies(fieldMap(positions), {
    along: evenTies(rows, 0, 1, rows),
    across: { ties, pixels: cols },
  });
}

function readLineTimes(container: Container): Float64Array {
  const [years, days, milliseconds] = ['year', 'day', 'msec'].map((name) =>
    readDoubles(requireDataset(container, name)),
  );
  return years.map((year, row) =>
    year > 0 ? Date.UTC(year, 0) + (days[row] - 1) * DAY_MS + milliseconds[row] : Number.NaN,
  );
}

function findSst(container: Container): string | undefined {
  return SST_NAMES.find((name) => findDataset(container, name));
}

function read(container: Container): Swath {
  const sstName = findSst(container) as string;
  const arrays = new SwathArrays(container, sstName);
  const { rows, cols } = arrays;
  const positions = readPositions(container, arrays);
  const instrument = instrumentOf(container);
  const sensor = sensorNamed(instrument);
  const others = container.datasets.filter(
    (one) => arrays.fits(one) && !/^(lat|long)itude$/.test(leafName(one)),
  );
  const interpolated = requireDataset(container, 'latitude').shape[1] !== cols;
  const scans = lazy(
    () =>
      sensor &&
      findScans(
        positions.map((one) => asImage(one, arrays)),
        SCANNERS[sensor].rowsPerScan,
      ),
  );
  return {
    ...productBase(container, `OBPG L2 ${sstName.toUpperCase()} (${instrument})`),
    kind: 'swath',
    role: 'measurements',
    sensor,
    instrument,
    platform: platformOf(container, 'Mission'),
    rows,
    cols,
    get scans() {
      return scans();
    },
    rowTimes: asRowTimes(container, readLineTimes(container), rows),
    fields: fieldMap([
      ...positions,
      ...others.flatMap((dataset) => readFields(arrays, dataset, sstName)),
    ]),
    assumptions: interpolated ? ['Positions are interpolated between control points.'] : [],
  };
}

export const obpgL2: ProductReader = {
  recognises: (container) =>
    findSst(container) !== undefined &&
    hasDatasets(container, 'latitude', 'longitude', 'year', 'day', 'msec'),
  read,
};
