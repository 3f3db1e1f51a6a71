import { neutralField } from '../../../shared/model/field-names';
import { fieldMap } from '../../../shared/model/fields';
import type { Field, Swath } from '../../../shared/model/products';
import type { Container } from '../../containers/container';
import { findDataset, hasDatasets } from '../../containers/lookup';
import { checkedPacking, flagPacking, modisPacking } from '../packing';
import { type ProductReader, productBase } from '../reader';
import { SwathArrays } from '../stored-field';
import { modisGranule, productCode, readMirrorSide, readRowTimes } from './metadata';

const ANGLES = {
  sensor_zenith: 'SensorZenith',
  sensor_azimuth: 'SensorAzimuth',
  solar_zenith: 'SolarZenith',
  solar_azimuth: 'SolarAzimuth',
};

const ALWAYS_READ = ['Land/SeaMask', 'SolarZenith', 'SensorZenith', 'Latitude', 'Longitude'];

const SURFACES = [
  'shallow ocean',
  'land',
  'coast',
  'shallow inland water',
  'ephemeral water',
  'deep inland water',
  'continental ocean',
  'deep ocean',
];
const LAND_SURFACES = ['land', 'coast', 'ephemeral water'];

/** Positions and angles, which MOD03 and the L1b's tie points name alike. */
export function readGeometry(arrays: SwathArrays): Map<string, Field> {
  const angles = arrays.optional(ANGLES, modisPacking);
  return fieldMap([...arrays.positions('Latitude', 'Longitude'), ...angles]);
}

function readSurface(container: Container, arrays: SwathArrays): Field[] {
  const mask = findDataset(container, 'Land/SeaMask');
  if (!mask) return [];
  const flags = SURFACES.map((meaning, value) => ({ meaning, mask: 0xff, value }));
  const isLand = (code: number): number =>
    code < SURFACES.length ? Number(LAND_SURFACES.includes(SURFACES[code])) : Number.NaN;
  return [
    arrays.field(neutralField('land'), mask, checkedPacking(mask, isLand)),
    arrays.field(
      { name: 'Land/SeaMask', label: 'Land/sea mask', units: '', flags },
      mask,
      flagPacking(mask),
    ),
  ];
}

function read(container: Container): Swath {
  const arrays = new SwathArrays(container, 'Latitude');

  return {
    ...productBase(container, `MODIS geolocation (${productCode(container, '03')})`),
    ...modisGranule(container),
    role: 'geolocation',
    readAhead() {
      for (const name of ALWAYS_READ) findDataset(container, name)?.readAhead?.();
      return [];
    },
    rows: arrays.rows,
    cols: arrays.cols,

    ...readRowTimes(container, 'EV start time', arrays.rows),
    fields: fieldMap([
      ...readGeometry(arrays).values(),
      ...readSurface(container, arrays),
      readMirrorSide(container, arrays.rows, arrays.cols),
    ]),
  };
}

export const modisGeolocation: ProductReader = {
  recognises: (container) =>
    hasDatasets(container, 'Latitude', 'Longitude', 'SensorZenith') &&
    (hasDatasets(container, 'EV start time') || hasDatasets(container, 'Land/SeaMask')),
  read,
};
