/** GHRSST's gridded levels: the L4 analyses, and the L3 maps of observations. */
import { FileError } from '../../../shared/model/errors';
import { neutralField } from '../../../shared/model/field-names';
import { fieldMap } from '../../../shared/model/fields';
import type { Grid } from '../../../shared/model/products';
import type { Container, Dataset } from '../../containers/container';
import { hasDatasets, requireDataset, textAttribute } from '../../containers/lookup';
import { layoutOf } from '../generic/coordinates';
import { temperaturePacking } from '../packing';
import { instrumentOf, type ProductReader } from '../reader';
import { readCfGrid } from './cf-grid';

function readGhrsst(
  container: Container,
  sstName: string,
  product: string,
  nature: Grid['nature'],
): Grid {
  // Refuses units that are not a temperature; none at all means kelvin.
  temperaturePacking(container.path, requireDataset(container, sstName));
  const repair = (dataset: Dataset): Dataset =>
    dataset.name === sstName
      ? { ...dataset, attributes: { units: 'K', ...dataset.attributes } }
      : dataset;
  const grid = readCfGrid(container, { product, nature, repair });
  if (!grid.fields.has('sst'))
    throw new FileError(container.path, `"${sstName}" does not lie on its latitude and longitude`);
  const fields = [...grid.fields.values()].map((field) =>
    field.name === 'quality_level' ? { ...field, ...neutralField('producer_quality') } : field,
  );
  return { ...grid, fields: fieldMap(fields) };
}

export const ghrsstL4: ProductReader = {
  recognises: (container) =>
    hasDatasets(container, 'analysed_sst') && layoutOf(container) === 'grid',
  read: (container) => readGhrsst(container, 'analysed_sst', 'GHRSST L4', 'analysis'),
};

export function isObservedGrid(container: Container): boolean {
  const level = textAttribute(container.attributes, 'processing_level') ?? '';
  return (
    hasDatasets(container, 'sea_surface_temperature') &&
    (hasDatasets(container, 'quality_level') || /^L3[UCS]?$/.test(level))
  );
}

export const ghrsstL3: ProductReader = {
  recognises: (container) => isObservedGrid(container) && layoutOf(container) === 'grid',
  read(container) {
    const level = textAttribute(container.attributes, 'processing_level') ?? 'L3';
    return {
      ...readGhrsst(container, 'sea_surface_temperature', `GHRSST ${level}`, 'observation'),
      instrument: instrumentOf(container),
    };
  },
};
