/** TRMM VIRS 1B01, version 7 in HDF4 and V07 in HDF5. */

import { FileError } from '../../shared/model/errors';
import { neutralField } from '../../shared/model/field-names';
import { fieldMap, validRange } from '../../shared/model/fields';
import type { Field, Swath } from '../../shared/model/products';
import type { Container, Dataset } from '../containers/container';
import { hasDatasets, textAttribute } from '../containers/lookup';
import { planesOf } from '../containers/planes';
import { brightnessTemperatureK } from '../physics/planck';
import { SCANNERS, zenithFromScanAngleDeg } from '../physics/scan-geometry';
import { asRowTimes } from './cf-time';
import { pixelwiseImage } from './image-field';
import { FILL } from './packing';
import { fileHeader, type ProductReader, productBase } from './reader';
import { calendarTimes } from './row-times';
import { SwathArrays } from './stored-field';

const CHANNELS: [plane: number, name: string, wavelengthUm: number][] = [
  [2, 'bt37', 3.75],
  [3, 'bt11', 10.8],
  [4, 'bt12', 12.0],
];

/** Plane, name, and the Sun's irradiance near 0.63 and 1.6 µm in W m⁻² µm⁻¹, to about 3 %. */
const SOLAR_CHANNELS: [number, string, number][] = [
  [0, 'red_reflectance', 1650],
  [1, 'swir_reflectance', 245],
];

const EDGE_ANGLE_DEG = 45;
/** The orbit was raised during August 2001. */
const BOOST_MS = Date.UTC(2001, 7, 15);
const EARLY_ALTITUDE_KM = 350;

function findRadiances(container: Container): Dataset | undefined {
  return container.datasets.find(
    ({ shape }) => shape.length === 3 && shape[1] === SCANNERS.VIRS.cols && shape[2] === 5,
  );
}

/** To W m⁻² sr⁻¹ µm⁻¹. Version 7 states no units, and uses mW cm⁻². */
function radianceFactor(container: Container, cube: Dataset): number {
  const units =
    textAttribute(cube.attributes, 'units') ?? textAttribute(cube.attributes, 'Units') ?? 'mW/cm2';
  if (cube.type.startsWith('float') && /^mW.*cm/i.test(units)) return 10;
  if (cube.type.startsWith('float') && /^W(atts?)?[\s/.]*\(?m/i.test(units)) return 1;
  throw new FileError(
    container.path,
    `"${cube.name}" holds ${cube.type} in "${units}", which is not understood. Version 6 is not read; use version 7`,
  );
}

function readChannels(container: Container, arrays: SwathArrays, cube: Dataset): Field[] {
  const factor = radianceFactor(container, cube);
  const planes = planesOf(cube, 2);
  const reflectances = SOLAR_CHANNELS.map(([plane, name, irradiance]) =>
    arrays.field(name, planes[plane], {
      decode: (stored) => (stored < -9000 ? Number.NaN : (Math.PI * stored * factor) / irradiance),
      whyMissing: () => FILL,
    }),
  );
  const temperatures = CHANNELS.map(([plane, name, wavelengthUm]) => {
    const band = { wavenumberPerCm: 1e4 / wavelengthUm, slope: 1, interceptK: 0 };
    const info = { ...neutralField(name), nativeName: `channel ${plane + 1}`, wavelengthUm };
    return arrays.field(info, planes[plane], {
      decode: (stored) => brightnessTemperatureK(band, stored * factor),
      radiance: (stored) => stored * factor,
      whyMissing: (stored) => (stored < -9000 ? FILL : 'radiance not positive'),
    });
  });
  return [...temperatures, ...reflectances];
}

function nominalZenith({ rows, cols }: SwathArrays, altitudeKm: number): Field {
  const zenithOf = (col: number): number =>
    zenithFromScanAngleDeg(EDGE_ANGLE_DEG * Math.abs((2 * col) / (cols - 1) - 1), altitudeKm);
  const info = { ...neutralField('sensor_zenith'), nativeName: 'calculated' };
  return pixelwiseImage(info, { rows, cols }, (index) => {
    const value = Math.fround(zenithOf(index % cols));
    return Number.isNaN(value) ? { value, missing: FILL } : { value };
  });
}

function read(container: Container): Swath {
  const arrays = new SwathArrays(container, 'Latitude');
  const rowTimes = asRowTimes(
    container,
    calendarTimes(container) ?? new Float64Array(),
    arrays.rows,
  );
  const altitudeKm =
    validRange(rowTimes)[0] < BOOST_MS ? EARLY_ALTITUDE_KM : SCANNERS.VIRS.altitudeKm;
  return {
    ...productBase(container, 'TRMM VIRS 1B01'),
    kind: 'swath',
    role: 'measurements',
    sensor: 'VIRS',
    instrument: 'VIRS',
    platform: 'TRMM',
    altitudeKm,
    rows: arrays.rows,
    cols: arrays.cols,
    rowTimes,
    fields: fieldMap([
      ...arrays.positions('Latitude', 'Longitude'),
      ...readChannels(container, arrays, findRadiances(container) as Dataset),
      nominalZenith(arrays, altitudeKm),
    ]),
    assumptions: [
      'VIRS temperatures are approximate: they invert Planck at the nominal wavelengths, with no band correction. Its reflectances use round solar irradiances.',
      `The view angle is estimated from the column, for a scan of ±${EDGE_ANGLE_DEG}° from ${altitudeKm} km.`,
    ],
    warnings: ['The VIRS reader has not been checked against a measured file.'],
  };
}

export const virs: ProductReader = {
  recognises: (container) =>
    findRadiances(container) !== undefined &&
    hasDatasets(container, 'Latitude') &&
    /1B01|VIRS/i.test(fileHeader(container, 'AlgorithmID') ?? 'VIRS'),
  read,
};
