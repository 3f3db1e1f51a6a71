/** The MODIS cloud mask (MOD35) and cloud properties (MOD06). */

import { fieldMap } from '../../../shared/model/fields';
import type { Field, FlagMeaning, Swath } from '../../../shared/model/products';
import type { PixelWindow } from '../../../shared/model/windows';
import type { Container, Dataset, NumberArray } from '../../containers/container';
import { findDataset, hasDatasets, requireDataset } from '../../containers/lookup';
import { planesOf } from '../../containers/planes';
import { storedImage } from '../image-field';
import { asUnsigned, FILL, modisPacking } from '../packing';
import { type ProductReader, productBase } from '../reader';
import { findRowTimes } from '../row-times';
import { nativeInfo, numbersIn, SwathArrays } from '../stored-field';
import { fieldsFromTies, repeatedField } from '../tie-points';
import { modisGranule, modisTieGrid, productCode, ROWS_PER_SCAN, TIE_STEP } from './metadata';

const DETERMINED = 1;

/** Meanings of a group of bits in the mask's first byte. None holds where it was not determined. */
function bits(shift: number, meanings: (string | undefined)[]): FlagMeaning[] {
  const mask = ((meanings.length - 1) << shift) | DETERMINED;
  return meanings.flatMap((meaning, code) =>
    meaning ? { meaning, mask, value: (code << shift) | DETERMINED } : [],
  );
}

const MASK_FLAGS: FlagMeaning[] = [
  { meaning: 'not determined', mask: DETERMINED, value: 0 },
  ...bits(1, ['cloudy', 'uncertain', 'probably clear', 'confidently clear']),
  ...bits(3, ['night', 'day']),
  ...bits(4, ['sun glint', undefined]),
  ...bits(5, ['snow or ice', undefined]),
  ...bits(6, ['sea or other water', 'coast', 'desert', 'land']),
];

const PHASES: FlagMeaning[] = Object.entries({
  0: 'clear',
  1: 'water',
  2: 'ice',
  3: 'mixed',
  6: 'undetermined',
}).map(([value, meaning]) => ({ meaning, mask: -1, value: Number(value) }));

const ANGLES = {
  sensor_zenith: 'Sensor_Zenith',
  sensor_azimuth: 'Sensor_Azimuth',
  solar_zenith: 'Solar_Zenith',
  solar_azimuth: 'Solar_Azimuth',
};

/** MOD35 has the byte index first, and MOD06 last. */
function firstMaskByte(container: Container): Dataset | undefined {
  const [mod35, mod06] = ['Cloud_Mask', 'Cloud_Mask_1km'].map((name) =>
    findDataset(container, name),
  );
  if (mod35?.shape.length === 3) return planesOf(mod35, 0)[0];
  return mod06?.shape.length === 3 ? planesOf(mod06, 2)[0] : undefined;
}

/** The bytes are stored as signed, with a valid range and a fill that only make sense unsigned. */
function maskFields(bytes: Dataset): Field[] {
  const [rows, cols] = bytes.shape;
  const read = (window: PixelWindow): NumberArray => asUnsigned(numbersIn(bytes, window));
  return [
    storedImage(
      { name: 'cloud_mask', label: 'Cloud mask (0 cloudy to 3 clear)', units: '' },
      { rows, cols },
      read,
      {
        decode: (byte) => (byte & DETERMINED ? (byte >> 1) & 0b11 : Number.NaN),
        whyMissing: () => 'not determined',
      },
    ),
    storedImage(
      { name: 'Cloud_Mask', label: 'Cloud mask, first byte', units: '', flags: MASK_FLAGS },
      { rows, cols },
      read,
      {
        decode: (byte) => byte,
        whyMissing: () => FILL,
      },
    ),
  ];
}

function scaledFields(container: Container, arrays: SwathArrays): Field[] {
  const handled = ['Latitude', 'Longitude', 'Scan_Start_Time', ...Object.values(ANGLES)];
  return container.datasets
    .filter((dataset) => arrays.fits(dataset) && !handled.includes(dataset.name))
    .map((dataset) => {
      const flags = dataset.name.startsWith('Cloud_Phase_Infrared') ? PHASES : undefined;
      return arrays.field(
        { ...nativeInfo(dataset), label: dataset.name.replaceAll('_', ' '), flags },
        dataset,
        modisPacking(dataset),
      );
    });
}

function read(container: Container): Swath {
  const coarse = new SwathArrays(container, 'Latitude');
  const geometry = [
    ...coarse.positions('Latitude', 'Longitude'),
    ...coarse.optional(ANGLES, modisPacking),
  ];
  const mask = firstMaskByte(container);
  const gridFor = ({ shape }: Dataset): ReturnType<typeof modisTieGrid> =>
    shape.length === 2 ? modisTieGrid([coarse.rows, coarse.cols], shape[0], shape[1]) : undefined;
  const template = [...(mask ? [mask] : []), ...container.datasets].find(gridFor);
  const grid = template && gridFor(template);
  const arrays = new SwathArrays(container, template ?? requireDataset(container, 'Latitude'));

  const fields = grid
    ? [
        ...fieldsFromTies(fieldMap(geometry), grid),
        ...scaledFields(container, coarse).map((field) => repeatedField(field, grid)),
      ]
    : geometry;
  const times = findRowTimes(container, arrays.rows, arrays.cols);
  const isMask = hasDatasets(container, 'Cloud_Mask');
  return {
    ...productBase(
      container,
      isMask
        ? `MODIS cloud mask (${productCode(container, '35')})`
        : `MODIS clouds (${productCode(container, '06')})`,
    ),
    ...modisGranule(container),
    role: 'cloud',
    rows: arrays.rows,
    cols: arrays.cols,
    scans: { rowsPerScan: grid ? ROWS_PER_SCAN : ROWS_PER_SCAN / TIE_STEP, rowsCut: 0 },
    rowTimes: times.rowTimes,
    fields: fieldMap([
      ...(mask && arrays.fits(mask) ? maskFields(mask) : []),
      ...scaledFields(container, arrays),
      ...fields,
    ]),
    estimated: {
      ...times.estimated,
      positions: grid && 'Positions and angles are interpolated from the 5 km grid.',
    },
  };
}

export const modisCloud: ProductReader = {
  recognises: (container) =>
    findDataset(container, 'Latitude')?.shape.length === 2 &&
    (firstMaskByte(container) !== undefined ||
      ['Cloud_Top_Temperature', 'Cloud_Optical_Thickness', 'Cloud_Phase_Infrared'].some((name) =>
        findDataset(container, name),
      )),
  read,
};
