import { mode } from 'd3-array';
import { lazy } from '../../../shared/lazy';
import type { LidarColumn, LidarLayer, LidarTrack } from '../../../shared/model';
import type { Container, NumberArray } from '../../containers/container';
import { findDataset, readNumbers } from '../../containers/lookup';
import { type ProductReader, productBase } from '../reader';
import { describeFeature, FEATURE, featureType, isIceCirrus } from './features';
import { readTrack, recordArray } from './track';

const RECORD_LENGTH = 5515;
/** The entry of `Lidar_Data_Altitudes` that is the mask's highest bin. */
const FIRST_ALTITUDE = 33;

/** A record is three blocks of profiles, each profile running from the top down. */
const BLOCKS = [
  { start: 0, profiles: 3, bins: 55, topKm: 30.1, binKm: 0.18 },
  { start: 165, profiles: 5, bins: 200, topKm: 20.2, binKm: 0.06 },
  { start: 1165, profiles: 15, bins: 290, topKm: 8.2, binKm: 0.03 },
];

/** One height of the mask, with the places in a record of the profiles that cover it. */
interface Level {
  topKm: number;
  baseKm: number;
  elements: number[];
}

function readLevels(container: Container): Level[] {
  const table = findDataset(container, 'Lidar_Data_Altitudes');
  const centresKm = table && readNumbers(table).subarray(FIRST_ALTITUDE);
  return BLOCKS.flatMap((block) =>
    Array.from({ length: block.bins }, (_, bin) => ({ block, bin })),
  ).map(({ block, bin }, level) => {
    const centreKm = centresKm?.[level] ?? block.topKm - (bin + 0.5) * block.binKm;
    return {
      topKm: centreKm + block.binKm / 2,
      baseKm: centreKm - block.binKm / 2,
      elements: Array.from(
        { length: block.profiles },
        (_, at) => block.start + at * block.bins + bin,
      ),
    };
  });
}

/** The commonest cloud at this height; one shot is enough. Failing that, the commonest aerosol. */
function featureAt(record: NumberArray, level: Level): number | undefined {
  const flags = level.elements.map((element) => record[element]);
  for (const type of [FEATURE.cloud, FEATURE.aerosol, FEATURE.stratospheric]) {
    const found = flags.filter((value) => featureType(value) === type);
    if (found.length) return mode(found);
  }
  return undefined;
}

/** Joins neighbouring heights that hold the same kind of feature. */
function findLayers(record: NumberArray, levels: Level[]): LidarLayer[] {
  const layers: LidarLayer[] = [];
  let current: LidarLayer | undefined;
  for (const level of levels) {
    const flags = featureAt(record, level);
    if (flags === undefined) {
      current = undefined;
    } else if (current?.description === describeFeature(flags)) {
      current.baseKm = level.baseKm;
    } else {
      const description = describeFeature(flags);
      current = {
        type: featureType(flags) === FEATURE.cloud ? 'cloud' : 'aerosol',
        description,
        topKm: level.topKm,
        baseKm: level.baseKm,
        topTemperatureK: Number.NaN,
        opticalDepth: Number.NaN,
        opaque: description.includes('opaque'),
        cirrusByType: isIceCirrus(flags),
      };
      layers.push(current);
    }
  }
  return layers;
}

function read(container: Container): LidarTrack {
  const track = readTrack(container);
  const levels = readLevels(container);
  const dataset = recordArray(container, 'Feature_Classification_Flags', track.records);
  const mask = lazy(() => readNumbers(dataset));

  function column(index: number): LidarColumn {
    const record = mask().subarray(index * RECORD_LENGTH, (index + 1) * RECORD_LENGTH);
    const complete = record.some((flags) => featureType(flags) === FEATURE.surface);
    return { layers: findLayers(record, levels), complete };
  }

  return {
    ...productBase(container, 'CALIOP vertical feature mask'),
    ...track,
    column,
    caveat:
      'The feature mask has no temperature or optical depth: cirrus is told by phase and subtype.',
  };
}

export const caliopVfm: ProductReader = {
  name: 'CALIOP VFM',
  recognises: (container) =>
    findDataset(container, 'Feature_Classification_Flags')?.shape[1] === RECORD_LENGTH,
  read,
};
