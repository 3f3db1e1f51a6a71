import { FileError } from '../../shared/errors';
import { neutralField } from '../../shared/field-names';
import { fieldMap } from '../../shared/fields';
import type { Grid } from '../../shared/model';
import type { Container } from '../containers/container';
import { findDataset, hasDatasets, requireDataset } from '../containers/lookup';
import { readCfTimes } from './cf-time';
import { fitsGrid, gridField, readAxis } from './grid-arrays';
import { cfPacking, temperaturePacking } from './packing';
import { type ProductReader, productBase } from './reader';
import { nativeInfo } from './stored-field';

function read(container: Container): Grid {
  const lat = readAxis(container, 'lat');
  const lon = readAxis(container, 'lon');
  const sst = requireDataset(container, 'analysed_sst');
  if (!fitsGrid(sst, lat, lon)) {
    throw new FileError(
      container.path,
      `"analysed_sst" is ${sst.shape.join(' × ')}, not one map of ${lat.count} × ${lon.count}`,
    );
  }
  const others = container.datasets.filter((set) => set !== sst && fitsGrid(set, lat, lon));
  return {
    ...productBase(container, 'GHRSST L4'),
    kind: 'grid',
    lat,
    lon,
    time: readCfTimes(container, requireDataset(container, 'time'))[0],
    fields: fieldMap([
      gridField(neutralField('sst'), sst, temperaturePacking(container.path, sst)),
      ...others.map((dataset) => gridField(nativeInfo(dataset), dataset, cfPacking(dataset))),
    ]),
  };
}

export const ghrsstL4: ProductReader = {
  name: 'GHRSST L4',
  recognises: (container) =>
    hasDatasets(container, 'analysed_sst', 'lon') &&
    findDataset(container, 'lat')?.shape.length === 1,
  read,
};
