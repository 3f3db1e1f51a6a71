/** Records in netCDF: CF's points, trajectories and stations. */
import { greatest } from 'd3-array';
import { FileError } from '../../../shared/model/errors';
import { neutralField } from '../../../shared/model/field-names';
import { fieldMap, resampledField } from '../../../shared/model/fields';
import { lazy } from '../../../shared/model/lazy';
import type { Field, Series } from '../../../shared/model/products';
import {
  type Container,
  type Dataset,
  type NumberArray,
  valueCount,
} from '../../containers/container';
import { readNumbers, readStrings, textAttribute } from '../../containers/lookup';
import { readDoubles, timeDecoderOf } from '../cf-time';
import { type Coordinates, findCoordinates, layoutOf } from '../generic/coordinates';
import { interpreter } from '../generic/variables';
import { type ProductReader, productBase } from '../reader';
import { latitudePacking, longitudePacking, storedField } from '../stored-field';
import { recordIndex } from './record-index';
import { IN_SITU_SST } from './series';

/** Saildrone's sensors in the water, whose names change from mission to mission. */
const WATER_TEMPERATURES = /^(TEMP_(CTD|CTD_RBR|SBE37)_MEAN|sea_water_temperature)$/;

/** A month of iQuam has about 30 million. */
const MAX_RECORDS = 2 ** 27;

interface Description {
  product: string;
  kind: Series['kind'];
  /** Corrects what the product's attributes leave out. */
  repair?(dataset: Dataset): Dataset;
  /** Takes over a variable that the product gives a meaning of its own. */
  special?(dataset: Dataset, read: () => NumberArray): Field | undefined;
}

function isNumeric({ type }: Dataset): boolean {
  return type !== 'other' && type !== 'char';
}

function findSstName(datasets: Dataset[]): string | undefined {
  const named = (pattern: RegExp): Dataset | undefined =>
    datasets.find(({ name, attributes }) =>
      [name, textAttribute(attributes, 'standard_name') ?? ''].some((one) => pattern.test(one)),
    );
  return (
    named(/^(sst|sea_surface_temperature)$/i) ??
    datasets.find(({ name }) => WATER_TEMPERATURES.test(name)) ??
    named(WATER_TEMPERATURES)
  )?.name;
}

export function readCfSeries(
  container: Container,
  { product, kind, repair, special }: Description,
): Series {
  const datasets = container.datasets.map((dataset) => repair?.(dataset) ?? dataset);
  const { lat, lon } = findCoordinates(container) as Coordinates;
  const numeric = datasets.filter(isNumeric);
  const time = greatest(
    numeric.filter(timeDecoderOf),
    ({ shape, name }) => valueCount(shape) + (name === 'time' ? 0.5 : 0),
  );
  const sstName = kind === 'points' ? findSstName(numeric) : undefined;
  // Stations have fewer positions than records, and may share one list of times.
  const fitsBoth = ({ dimensions }: Dataset): boolean =>
    `${dimensions?.toSorted()}` ===
    `${[...(lat.dimensions ?? []), ...(time?.dimensions ?? [])].toSorted()}`;
  const template = greatest(
    [lat, ...(time ? [time] : []), ...numeric.filter(fitsBoth)],
    ({ shape }) => valueCount(shape),
  ) as Dataset;
  const records = valueCount(template.shape);
  if (records > MAX_RECORDS) {
    throw new FileError(container.path, `it has ${records} records; the limit is ${MAX_RECORDS}`);
  }
  const interpret = interpreter(container, sstName ?? null);

  function perRecord(dataset: Dataset, field: Field): Field | undefined {
    if (`${dataset.shape}` === `${template.shape}`) return field;
    const index = recordIndex(container, dataset, valueCount(dataset.shape), template);
    return index && resampledField(field, records, index);
  }

  const fields = numeric
    .filter((dataset) => `${dataset.shape}` === `${template.shape}` && !timeDecoderOf(dataset))
    .filter(({ name }) => name !== lat.name && name !== lon.name)
    .map((dataset) => {
      const read = (): NumberArray => readNumbers(dataset);
      const { info, packing } = interpret(dataset);
      return (
        special?.(dataset, read) ??
        storedField(info.name === 'sst' ? { ...info, ...IN_SITU_SST } : info, read, packing)
      );
    });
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
  if (positions.includes(undefined))
    throw new FileError(container.path, 'its positions cannot be matched to its records');

  function spread<T>(dataset: Dataset, values: ArrayLike<T>, missing: T): T[] {
    const index = recordIndex(container, dataset, values.length, template);
    return Array.from({ length: records }, (_, record) => values[index?.(record) ?? -1] ?? missing);
  }

  const names = datasets.find(
    ({ name, attributes }) =>
      name === 'platform_id' || /_id$/.test(textAttribute(attributes, 'cf_role') ?? ''),
  );
  const decode = time && timeDecoderOf(time);
  return {
    ...productBase(container, product),
    kind,
    records,
    times: lazy(() =>
      time && decode
        ? Float64Array.from(spread(time, readDoubles(time).map(decode), Number.NaN))
        : new Float64Array(records).fill(Number.NaN),
    ),
    platforms: names && lazy(() => spread(names, readStrings(names), '')),
    fields: fieldMap([...positions, ...fields]),
    warnings: time ? [] : ['The file gives no time.'],
  };
}

export const cfPoints: ProductReader = {
  recognises: (container) => layoutOf(container) === 'points',
  read(container) {
    const type = textAttribute(container.attributes, 'featureType');
    return readCfSeries(container, {
      product: type ? `CF ${type}` : 'Generic points',
      kind: /^profile$/i.test(type ?? '') ? 'sounding' : 'points',
    });
  },
};
