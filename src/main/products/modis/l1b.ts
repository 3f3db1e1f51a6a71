import { fieldMap } from '../../../shared/model/fields';
import type { Field, Swath } from '../../../shared/model/products';
import type { Container } from '../../containers/container';
import { findDataset, hasDatasets } from '../../containers/lookup';
import { type ProductReader, productBase } from '../reader';
import { SwathArrays } from '../stored-field';
import { fieldsFromTies } from '../tie-points';
import { readGeometry } from './geolocation';
import {
  modisGranule,
  modisTieGrid,
  productCode,
  readMirrorSide,
  readPlatform,
  readRowTimes,
} from './metadata';
import { readThermalBands, readVisibleBands } from './radiances';

function tiePointFields(container: Container, rows: number, cols: number): Field[] {
  const grid = modisTieGrid(findDataset(container, 'Latitude')?.shape ?? [], rows, cols);
  if (!grid) return [];
  return fieldsFromTies(readGeometry(new SwathArrays(container, 'Latitude')), grid);
}

function read(container: Container): Swath {
  const { rows, cols } = new SwathArrays(container, 'EV_1KM_Emissive');
  const platform = readPlatform(container);
  const { rowTimes, estimated } = readRowTimes(container, 'EV Sector Start Time', rows);
  const geometry = tiePointFields(container, rows, cols);
  const { bands, readAhead } = readThermalBands(container, platform ?? 'Terra');
  const geolocationName = productCode(container, '03');
  const positions = `Positions and angles are interpolated from the 5 km tie points. Open the ${geolocationName} file for exact ones.`;
  return {
    ...productBase(container, `MODIS L1b (${productCode(container, '021KM')})`),
    ...modisGranule(container),
    role: 'measurements',
    geolocationName,
    rows,
    cols,
    rowTimes,
    readAhead,
    fields: fieldMap([
      ...geometry,
      ...bands,
      ...readVisibleBands(container),
      readMirrorSide(container, rows, cols),
    ]),
    estimated: { ...estimated, positions: geometry.length ? positions : undefined },
    warnings: platform
      ? []
      : [
          "The platform is unknown, so Terra's band constants are used; for Aqua they are up to 0.4 K off.",
        ],
  };
}

export const modisL1b: ProductReader = {
  recognises: (container) => hasDatasets(container, 'EV_1KM_Emissive'),
  read,
};
