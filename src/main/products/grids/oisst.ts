/** NOAA's Reynolds OISST version 2: daily at a quarter degree, and weekly at one degree. */
import type { Grid } from '../../../shared/model/products';
import { DAY_MS } from '../../../shared/model/units';
import type { Container, Dataset } from '../../containers/container';
import { findDataset, hasDatasets, textAttribute } from '../../containers/lookup';
import { layoutOf } from '../generic/coordinates';
import type { ProductReader } from '../reader';
import { readCfGrid } from './cf-grid';

/** Differences in Celsius are the same in kelvin, and `ice` says "%" but scales to a fraction. */
const TRUE_UNITS: Record<string, string> = { anom: 'K', err: 'K', ice: '' };

function repair(dataset: Dataset): Dataset {
  const units = TRUE_UNITS[dataset.name];
  return units === undefined
    ? dataset
    : { ...dataset, attributes: { ...dataset.attributes, units } };
}

function descriptionOf(container: Container): string {
  const sst = findDataset(container, 'sst')?.attributes ?? {};
  const texts = [
    textAttribute(container.attributes, 'title'),
    textAttribute(sst, 'long_name'),
    textAttribute(sst, 'dataset'),
  ];
  return texts.join(' ');
}

function read(container: Container): Grid {
  const description = descriptionOf(container);
  const isOneDegree = findDataset(container, 'sst')?.shape.at(-1) === 360;
  if (/month/i.test(description))
    return readCfGrid(container, { product: 'OISST, monthly', nature: 'analysis', repair });
  const weekly = /week/i.test(description) || (isOneDegree && !/daily/i.test(description));
  const lengthMs = (weekly ? 7 : 1) * DAY_MS;
  const grid = readCfGrid(container, {
    product: `OISST, ${weekly ? 'weekly' : 'daily'}`,
    nature: 'analysis',
    repair,
    middleOf: (timeMs) => (timeMs % DAY_MS === 0 ? timeMs + lengthMs / 2 : timeMs),
  });
  if (!weekly) return grid;
  return {
    ...grid,
    assumptions: [
      ...grid.assumptions,
      'Weekly OISST fills land with interpolated values, and without bounds each date is taken as the start of its week.',
    ],
  };
}

export const oisst: ProductReader = {
  recognises: (container) =>
    hasDatasets(container, 'sst') &&
    layoutOf(container) === 'grid' &&
    (hasDatasets(container, 'anom', 'err') ||
      /\bOI(SST)?\b|optimum interp|reynolds|weekly/i.test(descriptionOf(container))),
  read,
};
