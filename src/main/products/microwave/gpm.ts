/** GPM Level 1B and 1C. Each group of channels has positions of its own; S1's make the swath. */
import { fieldMap, resampledField } from '../../../shared/model/fields';
import { lazy } from '../../../shared/model/lazy';
import type { Field, FlagMeaning, Swath } from '../../../shared/model/products';
import { distanceKm, toVectors, vectorAt } from '../../../shared/model/sphere';
import type { Container, Dataset } from '../../containers/container';
import { findDataset } from '../../containers/lookup';
import { planesOf } from '../../containers/planes';
import { asRowTimes } from '../cf-time';
import { checkedPacking, FILL, flagPacking, type Packing } from '../packing';
import { fileHeader, type ProductReader, productBase, UNKNOWN_PLATFORM } from '../reader';
import { calendarTimes } from '../row-times';
import { SwathArrays } from '../stored-field';
import { microwaveChannel } from './channels';

const AMSR = ['10.65V 10.65H', '18.7V 18.7H', '23.8V 23.8H', '36.5V 36.5H', '89V 89H'];

/** The channels of S1, S2 and so on. GMI's 166 and 183 GHz and AMSR's second horn are left out. */
const GROUPS: Record<string, string[]> = {
  TMI: ['10.65V 10.65H', '19.35V 19.35H 21.3V 37V 37H', '85.5V 85.5H'],
  GMI: ['10.65V 10.65H 18.7V 18.7H 23.8V 36.64V 36.64H 89V 89H'],
  AMSRE: AMSR,
  AMSR2: AMSR,
};

/** Within the smallest footprint that S1 has on any of these. */
const FURTHEST_SAMPLE_KM = 8;
const QUALITY_FLAGS: FlagMeaning[] = [
  { meaning: 'good', mask: -1, value: 0 },
  { meaning: 'error: do not use', mask: 0x80, value: 0x80 },
];

/** Every fill in these files is negative. */
function positive(dataset: Dataset): Packing {
  return {
    ...checkedPacking(dataset, (value) => (value >= 0 ? value : Number.NaN)),
    whyMissing: () => FILL,
  };
}

function findCube(container: Container, group: string): Dataset | undefined {
  return findDataset(container, `${group}/Tc`) ?? findDataset(container, `${group}/Tb`);
}

function groupVectors(arrays: SwathArrays, group: string): Float32Array {
  const [lat, lon] = arrays.positions(`${group}/Latitude`, `${group}/Longitude`);
  return toVectors(lat.values(), lon.values());
}

/** For each pixel of S1, the nearest sample of another group in the same scan; -1 if none is near. */
function nearestSamples(main: SwathArrays, other: SwathArrays, group: string): Int32Array {
  const [targets, samples] = [groupVectors(main, 'S1'), groupVectors(other, group)];
  const nearest = new Int32Array(main.rows * main.cols).fill(-1);
  for (let row = 0; row < Math.min(main.rows, other.rows); row++) {
    // Both run along the scan in the same direction, so the search never has to turn back.
    let sample = row * other.cols;
    for (let index = row * main.cols; index < (row + 1) * main.cols; index++) {
      const away = (at: number): number =>
        distanceKm(vectorAt(targets, index), vectorAt(samples, at));
      if (Number.isNaN(targets[3 * index])) continue;
      while (
        sample + 1 < (row + 1) * other.cols &&
        (away(sample + 1) < away(sample) || Number.isNaN(away(sample)))
      )
        sample++;
      if (away(sample) <= FURTHEST_SAMPLE_KM) nearest[index] = sample;
    }
  }
  return nearest;
}

function readGroup(
  container: Container,
  main: SwathArrays,
  group: string,
  channels: string[],
): Field[] {
  const cube = findCube(container, group);
  if (cube?.shape[2] !== channels.length) return [];
  const arrays = new SwathArrays(container, `${group}/Latitude`);
  const fields = planesOf(cube, 2).map((plane, at) =>
    arrays.field(
      microwaveChannel(Number.parseFloat(channels[at]), channels[at].slice(-1)),
      plane,
      positive(plane),
    ),
  );
  if (group === 'S1') return fields;
  const nearest = lazy(() => nearestSamples(main, arrays, group));
  return fields.map((field) =>
    resampledField(field, main.rows * main.cols, (index) => nearest()[index]),
  );
}

/** Angles are given for each distinct beam; the first is that of the lowest channel. */
function readAngle(
  container: Container,
  arrays: SwathArrays,
  name: string,
  variable: string,
): Field | undefined {
  const dataset = findDataset(container, variable);
  const plane = dataset?.shape.length === 3 ? planesOf(dataset, 2)[0] : dataset;
  return plane && arrays.field(name, plane, positive(plane));
}

function instrumentOf(container: Container): string {
  return fileHeader(container, 'InstrumentName')?.replace('-', '') ?? '';
}

function read(container: Container): Swath {
  const instrument = instrumentOf(container);
  const arrays = new SwathArrays(container, 'S1/Latitude');
  const quality = findDataset(container, 'S1/Quality');
  const level = findDataset(container, 'S1/Tc') ? '1C' : '1B';
  const times = calendarTimes(container, 'S1/ScanTime/') ?? new Float64Array();
  return {
    ...productBase(container, `GPM ${level} (${instrument})`),
    kind: 'swath',
    role: 'measurements',
    instrument,
    platform: fileHeader(container, 'SatelliteName') ?? UNKNOWN_PLATFORM,
    rows: arrays.rows,
    cols: arrays.cols,
    rowTimes: asRowTimes(container, times, arrays.rows),
    fields: fieldMap([
      ...arrays.positions('S1/Latitude', 'S1/Longitude'),
      ...GROUPS[instrument].flatMap((channels, at) =>
        readGroup(container, arrays, `S${at + 1}`, channels.split(' ')),
      ),
      readAngle(container, arrays, 'sensor_zenith', 'S1/incidenceAngle'),
      readAngle(container, arrays, 'glint_angle', 'S1/sunGlintAngle'),
      quality &&
        arrays.field(
          { name: 'Quality', label: 'Quality code', units: '', flags: QUALITY_FLAGS },
          quality,
          flagPacking(quality),
        ),
    ]),
    assumptions:
      GROUPS[instrument].length > 1
        ? [
            `Channels above 10 GHz are the nearest sample of the same scan, within ${FURTHEST_SAMPLE_KM} km.`,
          ]
        : [],
    warnings: instrument.startsWith('AMSR')
      ? ['GPM files of AMSR have no 6.9 GHz channel, the main one for SST.']
      : [],
  };
}

export const gpm: ProductReader = {
  recognises: (container) =>
    findCube(container, 'S1') !== undefined && Object.hasOwn(GROUPS, instrumentOf(container)),
  read,
};
