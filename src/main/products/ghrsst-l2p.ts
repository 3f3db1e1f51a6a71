import { neutralField } from '../../shared/model/field-names';
import { fieldMap } from '../../shared/model/fields';
import { NOT_AVAILABLE, TOP_LEVELS } from '../../shared/model/judges';
import { lazy } from '../../shared/model/lazy';
import type { Field, ImageField, Swath } from '../../shared/model/products';
import type { PixelWindow } from '../../shared/model/windows';
import type { Container, Dataset } from '../containers/container';
import { findDataset, hasDatasets, requireDataset, textAttribute } from '../containers/lookup';
import { withAxesIn } from '../containers/transposed';
import { subtract } from '../kernels/arrays';
import { SCANNERS } from '../physics/scan-geometry';
import { offsetDecoder, readCfTimes } from './cf-time';
import { findScans } from './find-scans';
import { flagMeanings } from './flag-meanings';
import { imageField } from './image-field';
import { cfPacking, FILL, flagPacking, temperaturePacking } from './packing';
import { instrumentOf, type ProductReader, platformOf, productBase, sensorNamed } from './reader';
import { qualityFromRemssFlags } from './remss-quality';
import { firstInEachRowOf, granuleStartMs } from './row-times';
import { nativeInfo, SwathArrays } from './stored-field';
import { factorOf, type Measure } from './units';

const NEUTRAL_NAMES: Record<string, string> = {
  solar_zenith_angle: 'solar_zenith',
  water_vapor: 'tcwv',
  wind_speed: 'wind_speed',
};

const MEASURES: Record<string, Measure | undefined> = {
  satellite_zenith_angle: 'angle',
  solar_zenith_angle: 'angle',
  dt_analysis: 'difference',
  sses_bias: 'difference',
  sses_standard_deviation: 'difference',
  water_vapor: 'vapour',
  wind_speed: 'speed',
};

/** Neutral name and nominal wavelength. "4um" is the 3.7 µm band. */
const BANDS: Record<string, [string, number]> = {
  brightness_temperature_4um: ['bt37', 3.7],
  brightness_temperature_03um7: ['bt37', 3.7],
  brightness_temperature_03um9: ['bt39', 3.9],
  brightness_temperature_08um6: ['bt85', 8.6],
  brightness_temperature_11um: ['bt11', 10.8],
  brightness_temperature_12um: ['bt12', 12.0],
};

const LAND_BIT = 2;
const NO_TIME =
  'The file has no variable "time", so its times count from the start that its attributes give, if any.';

function readField(container: Container, arrays: SwathArrays, dataset: Dataset): ImageField {
  const { name } = dataset;
  if (name === 'sea_surface_temperature') {
    return arrays.field('sst', dataset, temperaturePacking(container.path, dataset));
  }
  if (name === 'sea_surface_temperature_4um') {
    // A second SST, not a brightness temperature.
    const info = { name, label: "Producer's 4 µm SST", units: 'K' };
    return arrays.field(info, dataset, temperaturePacking(container.path, dataset));
  }
  if (name in BANDS) {
    const [neutral, wavelengthUm] = BANDS[name];
    const nativeName = name.replace('brightness_temperature_', '');
    const info = { ...neutralField(neutral), wavelengthUm, nativeName };
    return arrays.field(info, dataset, temperaturePacking(container.path, dataset));
  }
  const measure = MEASURES[name];
  const factor =
    (measure && factorOf(measure, textAttribute(dataset.attributes, 'units') ?? '')) ?? 1;
  if (name === 'satellite_zenith_angle') {
    // Some producers sign it by the side of the track.
    return arrays.field(
      'sensor_zenith',
      dataset,
      cfPacking(dataset, (value) => Math.abs(factor * value)),
    );
  }
  const flags = flagMeanings(dataset);
  if (name === 'quality_level' && topLevelOf(dataset) !== TOP_LEVELS.nobody) {
    return arrays.field({ ...neutralField('producer_quality'), flags: flags ?? [] }, dataset);
  }
  if (flags || name === 'l2p_flags') {
    return arrays.field(
      { ...nativeInfo(dataset), flags: flags ?? [] },
      dataset,
      flagPacking(dataset),
    );
  }
  return arrays.field(
    NEUTRAL_NAMES[name] ?? { ...nativeInfo(dataset), ...(factor !== 1 && { units: 'K' }) },
    dataset,
    cfPacking(dataset, (value) => factor * value),
  );
}

/** `dt_analysis` is the SST minus the producer's reference analysis. */
export function ownReference(sst: ImageField, deviation: ImageField): ImageField {
  const { rows, cols } = sst.image;
  const read = (window: PixelWindow): Float32Array =>
    subtract(sst.image.read(window), deviation.image.read(window));
  const nativeName = 'sea_surface_temperature − dt_analysis';
  return imageField(
    { ...neutralField('sst_reference'), nativeName },
    { rows, cols, read },
    (index) => {
      const [first, second] = [sst.pixel(index), deviation.pixel(index)];
      const [value, missing] = [
        Math.fround(first.value - second.value),
        first.missing ?? second.missing,
      ];
      return missing ? { value, missing } : { value };
    },
  );
}

function landFromFlags(container: Container, arrays: SwathArrays): ImageField {
  const flags = requireDataset(container, 'l2p_flags');
  const { decode } = flagPacking(flags);
  return arrays.field('land', flags, {
    decode: (bits) => (Number.isNaN(decode(bits)) ? Number.NaN : Number((bits & LAND_BIT) !== 0)),
    whyMissing: () => FILL,
  });
}

/** Coverage attributes may describe a larger granule, so times come from the pixels. */
function readRowTimes(
  referenceMs: number,
  rows: number,
  timeOf: (offset: number) => number,
  offsets?: ImageField,
): Float64Array {
  const firsts = offsets ? firstInEachRowOf(offsets.image) : new Float64Array();
  if (firsts.every(Number.isNaN)) return new Float64Array(rows).fill(referenceMs);
  return firsts.map(timeOf);
}

/** Our own export says so where nobody screened its pixels. */
function topLevelOf(levels?: Dataset): string | undefined {
  return levels && textAttribute(levels.attributes, 'flag_meanings')?.split(' ').at(-1);
}

function missingLevels(
  container: Container,
  fields: Map<string, Field>,
): Pick<Swath, 'warnings' | 'gapCounts'> {
  const topLevel = topLevelOf(findDataset(container, 'quality_level'));
  if (topLevel === TOP_LEVELS.nobody)
    return { warnings: ['The file was written unscreened, so its SST may include cloud.'] };
  if (!fields.has('producer_quality'))
    return { warnings: ['The file has no quality_level, so its SST may include cloud.'] };
  const remedy = fields.has('flag_quality') ? '; there, its l2p_flags give the level' : '';
  const message = (pixels: string): string =>
    `The producer's quality_level is fill on ${pixels} that have an SST${remedy}.`;
  const warnings =
    topLevel === TOP_LEVELS.mixed
      ? ['The file says that some of its pixels of level 5 were not screened.']
      : [];
  return { warnings, gapCounts: [{ present: 'sst', absent: 'producer_quality', message }] };
}

/** GHRSST's rows, "nj", are along the track. A file that was transposed is turned back. */
function alongTrack(container: Container): Container {
  const datasets = container.datasets.map((dataset) => {
    const { dimensions = [], shape } = dataset;
    const others = dimensions.filter((name) => name !== 'nj' && name !== 'ni');
    const order = [...others, 'nj', 'ni'];
    const isImage =
      order.length === dimensions.length &&
      others.every((name) => shape[dimensions.indexOf(name)] === 1);
    return isImage && `${order}` !== `${dimensions}` ? withAxesIn(dataset, order) : dataset;
  });
  return { ...container, datasets };
}

function read(stored: Container): Swath {
  const container = alongTrack(stored);
  const isTurned = findDataset(stored, 'lat') !== findDataset(container, 'lat');
  const attribute = (name: string): string | undefined => textAttribute(container.attributes, name);
  const arrays = new SwathArrays(container, 'lat');
  const positions = arrays.positions('lat', 'lon');
  const storedSst = requireDataset(container, 'sea_surface_temperature');
  const ofSst = (name: string): string | undefined => textAttribute(storedSst.attributes, name);
  const sst = readField(container, arrays, storedSst);
  const others = container.datasets
    .filter((dataset) => arrays.fits(dataset))
    .filter(
      ({ attributes }) => !(attribute('swathscope_version') && attributes.source === NOT_AVAILABLE),
    )
    .filter(({ name }) => !['lat', 'lon', 'sea_surface_temperature'].includes(name));
  const fields = fieldMap([
    ...positions,
    sst,
    ...others.map((dataset) => readField(container, arrays, dataset)),
  ]);
  const deviation = fields.get('dt_analysis');
  if (deviation) fields.set('sst_reference', ownReference(sst, deviation));
  const flags = fields.get('l2p_flags');
  if (flags) fields.set('land', landFromFlags(container, arrays));
  if (flags && attribute('institution') === 'REMSS')
    fields.set('flag_quality', qualityFromRemssFlags(flags));

  const instrument = instrumentOf(container);
  const sensor = sensorNamed(instrument);
  const time = findDataset(container, 'time');
  const [referenceMs] = time ? readCfTimes(container, time) : [granuleStartMs(container)];
  const offsets = fields.get('sst_dtime');
  const decode = offsets && offsetDecoder(container.path, requireDataset(container, 'sst_dtime'));
  const timeOf = (offset: number): number => decode?.(offset, referenceMs) ?? referenceMs;
  const { rows, cols } = arrays;
  // These two decode images, which the listing of a folder must not.
  const scans = lazy(() => sensor && findScans(positions, SCANNERS[sensor].rowsPerScan));
  const rowTimes = lazy(() => readRowTimes(referenceMs, rows, timeOf, offsets));
  return {
    ...productBase(container, `GHRSST L2P (${instrument})`),
    kind: 'swath',
    role: 'measurements',
    sensor,
    instrument,
    platform: platformOf(container),
    rows,
    cols,
    get scans() {
      return scans();
    },
    get rowTimes() {
      return rowTimes();
    },
    pixelTime: offsets && ((index) => timeOf(offsets.pixel(index).value)),
    fields,
    stated: {
      standard_name: ofSst('standard_name'),
      depth: ofSst('depth'),
      license: attribute('license'),
      acknowledgment: attribute('acknowledgment'),
      references: attribute('references'),
    },
    estimated: time ? undefined : { times: NO_TIME },
    assumptions: [
      ...(isTurned
        ? ['The file is stored as ni × nj. Rows here are its nj, along the track.']
        : []),
      ...(attribute('swathscope_assumptions')?.split('\n') ?? []).map(
        (line) => `When this file was made: ${line}`,
      ),
    ],
    ...missingLevels(container, fields),
  };
}

export const ghrsstL2p: ProductReader = {
  recognises: (container) =>
    hasDatasets(container, 'sea_surface_temperature', 'lon') &&
    (hasDatasets(container, 'time') || hasDatasets(container, 'sst_dtime', 'quality_level')) &&
    findDataset(container, 'lat')?.shape.length === 2 &&
    !/^(trajectory|timeSeries)/i.test(textAttribute(container.attributes, 'featureType') ?? ''),
  read,
};
