/** Dropsondes after ASPEN's quality control. Their first record is at the sea, so time runs back. */
import { findDataset, hasDatasets } from '../../containers/lookup';
import { temperaturePacking } from '../packing';
import type { ProductReader } from '../reader';
import { nativeInfo, storedField } from '../stored-field';
import { readCfSeries } from './cf-series';

export const aspen: ProductReader = {
  recognises: (container) =>
    hasDatasets(container, 'pres', 'tdry', 'time', 'lat', 'lon') &&
    findDataset(container, 'pres')?.shape.length === 1,
  read: (container) =>
    readCfSeries(container, {
      product: 'Dropsonde (ASPEN)',
      kind: 'sounding',
      special: (dataset, read) =>
        dataset.name === 'tdry' || dataset.name === 'dp'
          ? storedField(
              { ...nativeInfo(dataset), units: 'K' },
              read,
              temperaturePacking(container.path, dataset),
            )
          : undefined,
    }),
};
