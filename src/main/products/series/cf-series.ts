/** Records in netCDF: CF's points, trajectories, stations and profiles, and those of Argo and OceanSITES. */
import { greatest } from 'd3-array';
import { FileError } from '../../../shared/model/errors';
import { neutralField } from '../../../shared/model/field-names';
import { resampledField } from '../../../shared/model/fields';
import { lazy } from '../../../shared/model/lazy';
import type { Field, Series } from '../../../shared/model/products';
import { offer, type ReadOptions } from '../../../shared/model/read-options';
import {
  type Container,
  type Dataset,
  type NumberArray,
  valueCount,
} from '../../containers/container';
import { leafName, readNumbers, readStrings, textAttribute } from '../../containers/lookup';
import { isNamedTime, readDoubles, timeDecoderOf, whyNoTime } from '../cf-time';
import { type Coordinates, findCoordinates, layoutOf } from '../generic/coordinates';
import { interpreter } from '../generic/variables';
import { byTimeAndPlace, findSurface, type Samples } from '../in-situ/surface';
import { adjustedOf, isNumeric, waterTemperatures } from '../in-situ/variables';
import { type ProductReader, productBase } from '../reader';
import { latitudePacking, longitudePacking, storedField } from '../stored-field';
import { temperatureScale } from '../units';
import { CfSamples } from './cf-samples';
import { zoneOfTime } from './cf-zone';
import { type Index, recordIndex, type Shaped } from './record-index';
import { firstRecords, withoutNamesakes } from './series';
import { UTC } from './zones';

/** A month of iQuam has about 30 million. */
const MAX_RECORDS = 2 ** 27;
const PLATFORM_NAMES = /^(platform_id|platform_number|platform_code)$/i;

interface Description {
  product: string;
  kind: Series['kind'];
  /** Corrects what the product's attributes leave out. */
  repair?(dataset: Dataset): Dataset;
  /** Takes over a variable that the product gives a meaning of its own. */
  special?(dataset: Dataset, read: () => NumberArray): Field | undefined;
  /** It holds only SSTs, and its reader applies the flags of these names. */
  surfaceFlags?: RegExp;
}

/** How the values of the template fall into records and levels. */
type Levels = Pick<Samples, 'records' | 'levels' | 'sampleOf'>;

/** A level axis is one along which the time and position stay, and no ragged array runs. */
function levelsOf(container: Container, template: Shaped, place: Dataset[]): Levels {
  const { shape } = template;
  const indexes = place.map((one) => recordIndex(container, one, template));
  const isRagged = container.datasets.some(
    ({ attributes }) => attributes.sample_dimension ?? attributes.instance_dimension,
  );
  const axis = shape.findIndex((size, at) => {
    const next = valueCount(shape.slice(at + 1));
    return size > 1 && !isRagged && indexes.every((index) => index?.(next) === index?.(0));
  });
  const [levels, run] = axis < 0 ? [1, 1] : [shape[axis], valueCount(shape.slice(axis + 1))];
  return {
    records: valueCount(shape) / levels,
    levels,
    sampleOf: (record, level) => (Math.floor(record / run) * levels + level) * run + (record % run),
  };
}

/** For a file with no SST. Stations have fewer positions than records, and may share one list of times. */
function widestVariable(numeric: Dataset[], lat: Dataset, time?: Dataset): Dataset {
  const fitsBoth = ({ dimensions }: Dataset): boolean =>
    `${dimensions?.toSorted()}` ===
    `${[...(lat.dimensions ?? []), ...(time?.dimensions ?? [])].toSorted()}`;
  return greatest([lat, ...(time ? [time] : []), ...numeric.filter(fitsBoth)], ({ shape }) =>
    valueCount(shape),
  ) as Dataset;
}

function platformsOf(
  container: Container,
  template: Shaped,
  sampleOf: Index,
  records: number,
): Series['platforms'] {
  const names =
    container.datasets.find(
      (one) =>
        PLATFORM_NAMES.test(leafName(one)) ||
        /^(timeseries|trajectory)_id$/.test(textAttribute(one.attributes, 'cf_role') ?? ''),
    ) ?? container.datasets.find(({ attributes }) => attributes.cf_role === 'profile_id');
  const code = textAttribute(container.attributes, 'platform_code');
  if (!names) return code ? lazy(() => new Array(records).fill(code)) : undefined;
  return lazy(() => {
    const texts = readStrings(names).map((text) => text.trim());
    // Characters have a last dimension of their own.
    const rank = texts.length === valueCount(names.shape) ? names.shape.length : -1;
    const index = recordIndex(
      container,
      { shape: names.shape.slice(0, rank), dimensions: names.dimensions?.slice(0, rank) },
      template,
    );
    return Array.from(
      { length: records },
      (_, record) => texts[index?.(sampleOf(record)) ?? -1] ?? '',
    );
  });
}

function noSstWarnings(numeric: Dataset[]): string[] {
  const likely = numeric.filter(
    ({ name, attributes }) =>
      temperatureScale(textAttribute(attributes, 'units') ?? '') &&
      !/\b(air|dew|dry)|air_?t/i.test(
        `${name} ${attributes.standard_name} ${attributes.long_name}`,
      ),
  );
  if (likely.length === 0) return [];
  return [
    `No variable is named or labelled as the water's temperature. ${offer(
      'sstColumn',
      likely.slice(0, 8).map(({ name }) => name),
    )}.`,
  ];
}

export function readCfSeries(
  original: Container,
  { product, kind, repair, special, surfaceFlags }: Description,
  options: ReadOptions = {},
): Series {
  const container = { ...original, datasets: original.datasets.map((one) => repair?.(one) ?? one) };
  const { lat, lon } = findCoordinates(container) as Coordinates;
  const numeric = container.datasets.filter(isNumeric);
  const time = greatest(
    numeric.filter((one) => timeDecoderOf(one) && !/bnds|bounds/i.test(one.name)),
    ({ shape, name }) => valueCount(shape) + (/^(time|juld)$/i.test(name) ? 0.5 : 0),
  );
  const place = time ? [lat, lon, time] : [lat, lon];
  const named = numeric.filter(({ name }) => name === options.sstColumn);
  const [sst, ...otherSensors] = kind === 'points' ? [...named, ...waterTemperatures(numeric)] : [];
  const template = sst ?? widestVariable(numeric, lat, time);
  if (valueCount(template.shape) > MAX_RECORDS)
    throw new FileError(
      container.path,
      `it has ${valueCount(template.shape)} records; the limit is ${MAX_RECORDS}`,
    );
  const clock = time ?? numeric.find(isNamedTime);
  const layout = levelsOf(container, template, clock ? [lat, lon, clock] : place);
  const zone = time ? zoneOfTime(container, time, options) : UTC;
  const { records } = layout;
  const firstSample: Index = (record) => layout.sampleOf(record, 0);

  function perRecord(dataset: Dataset, field: Field, sampleOf = firstSample): Field {
    const index = recordIndex(container, dataset, template);
    if (!index) {
      throw new FileError(
        container.path,
        `"${dataset.name}" is ${dataset.shape.join(' × ')} and "${template.name}" ${template.shape.join(' × ')}, so their records cannot be matched`,
      );
    }
    const isSame = layout.levels === 1 && `${dataset.shape}` === `${template.shape}`;
    return isSame ? field : resampledField(field, records, (record) => index(sampleOf(record)));
  }

  const positions = [
    perRecord(
      lat,
      storedField(neutralField('lat'), () => readNumbers(lat), latitudePacking(lat)),
    ),
    perRecord(
      lon,
      storedField(neutralField('lon'), () => readNumbers(lon), longitudePacking(lon)),
    ),
  ];
  const times = lazy(() => {
    const [decode, index] = time
      ? [timeDecoderOf(time), recordIndex(container, time, template)]
      : [];
    const values = new Float64Array(records).fill(Number.NaN);
    if (!time || !decode || !index) return values;
    const adjusted = adjustedOf(container, time);
    const [raw, better] = [readDoubles(time), adjusted && readDoubles(adjusted)];
    return values.map((_, record) => {
      const at = index(firstSample(record));
      const count = Number.isFinite(better?.[at]) ? (better?.[at] as number) : raw[at];
      return zone.toUtc(decode(count ?? Number.NaN));
    });
  });

  const gathered = sst && new CfSamples(container, sst, options, surfaceFlags);
  if (sst && layout.levels > 1 && !gathered?.depth) {
    throw new FileError(
      container.path,
      `"${sst.name}" has ${layout.levels} values at each time and place, and no variable is named as their depth. Name it with --depth-column`,
    );
  }
  const surface =
    gathered &&
    findSurface(
      {
        ...gathered.read(place),
        ...layout,
        isAllSurface: surfaceFlags !== undefined,
        compareCasts: surfaceFlags
          ? undefined
          : byTimeAndPlace(times(), ...positions.map((one) => one.values())),
      },
      options,
    );
  const interpret = interpreter(container, null);
  const hasOwnShape = ({ shape }: Dataset): boolean =>
    `${shape}` === `${template.shape}` || (layout.levels > 1 && `${shape}` === `${records}`);
  const fields = numeric
    .filter(
      (one) =>
        hasOwnShape(one) &&
        !timeDecoderOf(one) &&
        !place.includes(one) &&
        (one !== sst || one.name !== 'sst'),
    )
    .filter((one) => recordIndex(container, one, template))
    .map((dataset) => {
      const read = (): NumberArray => readNumbers(dataset);
      const { info, packing } = interpret(dataset);
      const field = special?.(dataset, read) ?? storedField(info, read, packing);
      return perRecord(dataset, field, surface && ((record) => surface.chosen[record]));
    });

  const spare = otherSensors
    .filter((one) => one !== sst && one !== adjustedOf(container, sst))
    .map(({ name }) => `"${name}"`);
  const series: Series = {
    ...productBase(container, product),
    kind,
    records,
    times,
    platforms: platformsOf(container, template, firstSample, records),
    fields: withoutNamesakes([...positions, ...(surface?.fields ?? []), ...fields]),
    rejection: surface?.rejection,
    warnings: [
      ...(time ? [] : [whyNoTime(container, 'No variable gives the time of its records.')]),
      ...(sst || kind !== 'points' ? [] : noSstWarnings(numeric)),
      ...(gathered?.findings.warnings ?? []),
      ...(surface?.warnings ?? []),
    ],
    assumptions: [
      ...(spare.length
        ? [`The SST is "${sst.name}", and not ${spare.join(' or ')}. --sst-column takes another.`]
        : []),
      ...(zone === UTC ? [] : [`The times are taken to be in ${zone.name}.`]),
      ...(surface?.assumptions ?? []),
    ],
  };
  const placeReadings = place.map(({ name, attributes }, at) => ({
    heading: name,
    role: ['latitude', 'longitude', 'time'][at],
    read_as: textAttribute(attributes, 'units') ?? '',
  }));
  const reading = lazy(() => ({
    columns: [...placeReadings, ...(gathered?.readings ?? [])],
    records: firstRecords(series),
  }));
  return kind === 'points' ? { ...series, reading } : series;
}

function productOf({ attributes }: Container): string {
  const [type, conventions, dataType] = ['featureType', 'Conventions', 'data_type'].map((name) =>
    textAttribute(attributes, name),
  );
  if (/^Argo/i.test(conventions ?? ''))
    return `Argo ${type === 'trajectory' ? 'trajectory' : 'profiles'}`;
  if (type) return `CF ${type}`;
  return /OceanSITES/i.test(`${conventions} ${dataType}`) ? 'OceanSITES series' : 'Generic points';
}

export const cfPoints: ProductReader = {
  recognises: (container) => layoutOf(container) === 'points',
  read(container, options) {
    const isProfile = /^profile$/i.test(textAttribute(container.attributes, 'featureType') ?? '');
    const isOfAir = isProfile && waterTemperatures(container.datasets).length === 0;
    return readCfSeries(
      container,
      { product: productOf(container), kind: isOfAir ? 'sounding' : 'points' },
      options,
    );
  },
};
