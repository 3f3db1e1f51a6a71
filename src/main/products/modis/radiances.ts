import { FileError } from '../../../shared/model/errors';
import { neutralField } from '../../../shared/model/field-names';
import type { Confirm, Field, FieldInfo, ImageField, Swath } from '../../../shared/model/products';
import type { PixelWindow } from '../../../shared/model/windows';
import type { Container, Dataset, NumberArray } from '../../containers/container';
import {
  findDataset,
  numbersAttribute,
  readNumbers,
  requireDataset,
  textAttribute,
} from '../../containers/lookup';
import { anyHasBits } from '../../kernels/arrays';
import { bytes } from '../../kernels/workspace';
import { brightnessTemperatureK, type PlanckBand, wavelengthUm } from '../../physics/planck';
import { storedImage, withoutPixels } from '../image-field';
import { asUnsigned, FILL, type Packing } from '../packing';
import { type ModisPlatform, modisBand, NEUTRAL_BAND_NAMES } from './bands';

const MAX_COUNT = 32767;
const MAX_DOOR_CLOSED_COUNT = 65500;
const UNUSABLE_UNCERTAINTY = 15;

const COUNT_FAULTS: Record<number, string> = {
  65535: FILL,
  65534: 'raw count missing',
  65533: 'saturated',
  65532: 'no zero point',
  65531: 'dead detector',
  65530: 'under the scaling range',
  65529: 'over the scaling range',
  65528: 'aggregation failed',
  65527: 'Earth-view sector rotated',
  65526: 'no calibration coefficient',
  65525: 'dead subframe',
  65524: 'both electronics sides on',
};

function whyMissing(count: number): string {
  if (count <= MAX_COUNT) return 'radiance not positive';
  if (count <= MAX_DOOR_CLOSED_COUNT) return 'nadir door closed';
  return COUNT_FAULTS[count] ?? 'reserved code';
}

/** One plane of a band × row × column cube. Converters may store the unsigned counts as signed. */
function countsIn(cube: Dataset, plane: number, window: PixelWindow): NumberArray {
  const slab = { start: [plane, window.row, window.col], count: [1, window.rows, window.cols] };
  return asUnsigned(readNumbers(cube, slab, bytes));
}

function bandImage(info: FieldInfo, cube: Dataset, plane: number, packing: Packing): ImageField {
  const [, rows, cols] = cube.shape;
  return storedImage(info, { rows, cols }, (window) => countsIn(cube, plane, window), packing);
}

interface CubeBand {
  band: string;
  plane: number;
  /** The offset is subtracted before scaling, unlike CF. */
  calibrate(count: number): number;
}

/** Bands are found by name, because a subset holds fewer. */
function listBands(container: Container, cube: Dataset, quantity: string): CubeBand[] {
  const names = textAttribute(cube.attributes, 'band_names')?.split(',') ?? [];
  const scales = numbersAttribute(cube.attributes, `${quantity}_scales`);
  const offsets = numbersAttribute(cube.attributes, `${quantity}_offsets`);
  if (
    cube.shape.length !== 3 ||
    [names, scales, offsets].some((list) => list.length !== cube.shape[0])
  ) {
    throw new FileError(
      container.path,
      `"${cube.name}" needs band_names, ${quantity}_scales and ${quantity}_offsets for each of its bands`,
    );
  }
  return names.map((band, plane) => ({
    band: band.trim(),
    plane,
    calibrate: (count) =>
      count <= MAX_COUNT ? scales[plane] * (count - offsets[plane]) : Number.NaN,
  }));
}

function bandInfo(band: string, constants: PlanckBand): FieldInfo {
  const um = Number(wavelengthUm(constants).toFixed(2));
  const named = NEUTRAL_BAND_NAMES[band]
    ? neutralField(NEUTRAL_BAND_NAMES[band])
    : { name: `bt_band${band}`, label: `${um} µm temperature`, units: 'K' };
  return { ...named, nativeName: `band ${band}`, wavelengthUm: um };
}

/** The index is the low half of a byte, so 15 has all of its bits. */
function hasUnusable({ buffer, byteOffset, byteLength }: NumberArray): boolean {
  return anyHasBits(new Uint8Array(buffer, byteOffset, byteLength), UNUSABLE_UNCERTAINTY);
}

export function readThermalBands(
  container: Container,
  platform: ModisPlatform,
): Pick<Swath, 'readAhead'> & { bands: Field[] } {
  const cube = requireDataset(container, 'EV_1KM_Emissive');
  const indexCube = findDataset(container, 'EV_1KM_Emissive_Uncert_Indexes');
  const uncertainty = indexCube && `${indexCube.shape}` === `${cube.shape}` ? indexCube : undefined;

  const bands = listBands(container, cube, 'radiance').map(({ band, plane, calibrate }) => {
    const constants = modisBand(platform, band);
    if (!constants) throw new FileError(container.path, `"${band}" is not a MODIS thermal band`);
    const field = bandImage(bandInfo(band, constants), cube, plane, {
      decode: (count) => brightnessTemperatureK(constants, calibrate(count)),
      radiance: calibrate,
      whyMissing,
    });
    if (!uncertainty) return field;
    return withoutPixels(field, 'uncertainty index 15', (window) => {
      const indexes = countsIn(uncertainty, plane, window);
      return hasUnusable(indexes)
        ? (index) => (indexes[index] & 0x0f) === UNUSABLE_UNCERTAINTY
        : undefined;
    });
  });

  function readAhead(names?: string[]): Confirm[] {
    const planes = [...bands.keys()].filter((plane) => names?.includes(bands[plane].name) ?? true);
    return [cube, uncertainty].flatMap(
      (one) => one?.readAhead?.(planes, names !== undefined) ?? [],
    );
  }
  return { bands, readAhead };
}

const SATURATED = 65533;

const VISIBLE_BANDS = [
  { name: 'red_reflectance', band: '1', variable: 'EV_250_Aggr1km_RefSB' },
  { name: 'green_reflectance', band: '4', variable: 'EV_500_Aggr1km_RefSB', auxiliary: true },
  { name: 'blue_reflectance', band: '3', variable: 'EV_500_Aggr1km_RefSB', auxiliary: true },
  { name: 'swir_reflectance', band: '6', variable: 'EV_500_Aggr1km_RefSB' },
  { name: 'reflectance_678', band: '14lo', variable: 'EV_1KM_RefSB' },
  { name: 'cirrus_reflectance', band: '26', variable: 'EV_1KM_RefSB' },
];

/** As π × radiance / solar irradiance. */
export function readVisibleBands(container: Container): Field[] {
  return VISIBLE_BANDS.flatMap(({ name, band, variable, auxiliary }) => {
    const cube = findDataset(container, variable);
    // A subset that has spoiled these bands still has its SST bands.
    if (!cube || (band !== '1' && !cube.attributes.reflectance_scales)) return [];
    const found = listBands(container, cube, 'reflectance').find((one) => one.band === band);
    if (!found) return [];
    const info = { ...neutralField(name), nativeName: `band ${band}`, auxiliary };
    const field = bandImage(info, cube, found.plane, { decode: found.calibrate, whyMissing });
    if (band !== '14lo') return field;
    const saturation = { decode: (count: number) => Number(count === SATURATED), whyMissing };
    return [field, bandImage(neutralField('red_saturated'), cube, found.plane, saturation)];
  });
}
