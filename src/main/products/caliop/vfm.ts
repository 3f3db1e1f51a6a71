import { lazy } from '../../../shared/model/lazy';
import type { LidarTrack } from '../../../shared/model/products';
import type { Container, NumberArray } from '../../containers/container';
import { findDataset, readNumbers } from '../../containers/lookup';
import { type ProductReader, productBase } from '../reader';
import { featureTrack, type Level } from './feature-columns';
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

function read(container: Container): LidarTrack {
  const track = readTrack(container);
  const levels = readLevels(container);
  const dataset = recordArray(container, 'Feature_Classification_Flags', track.records);
  const mask = lazy(() => readNumbers(dataset));

  const recordAt = (index: number): NumberArray =>
    mask().subarray(index * RECORD_LENGTH, (index + 1) * RECORD_LENGTH);

  return {
    ...productBase(container, 'CALIOP vertical feature mask'),
    ...track,
    ...featureTrack(recordAt, levels, true),
    caveat:
      'The feature mask has no temperature or optical depth: cirrus is told by phase and subtype.',
  };
}

export const caliopVfm: ProductReader = {
  recognises: (container) =>
    findDataset(container, 'Feature_Classification_Flags')?.shape[1] === RECORD_LENGTH,
  read,
};
