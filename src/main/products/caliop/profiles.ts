/** The 5 km cloud and aerosol profile products, of which the feature in each bin is read. */
import { FileError } from '../../../shared/model/errors';
import { lazy } from '../../../shared/model/lazy';
import type { LidarTrack } from '../../../shared/model/products';
import type { Container } from '../../containers/container';
import { hasDatasets, readNumbers, requireDataset } from '../../containers/lookup';
import { type ProductReader, productBase } from '../reader';
import { featureTrack } from './feature-columns';
import { readTrack, recordArray } from './track';

const FEATURES = 'Atmospheric_Volume_Description';

function read(container: Container): LidarTrack {
  const track = readTrack(container);
  const dataset = recordArray(container, FEATURES, track.records);
  // Low bins are classified in two halves.
  const [, bins, halves = 1] = dataset.shape;
  const centresKm = readNumbers(requireDataset(container, 'Lidar_Data_Altitudes'));
  if (centresKm.length !== bins)
    throw new FileError(container.path, `it has ${centresKm.length} altitudes for ${bins} bins`);
  const levels = Array.from(centresKm, (centreKm, bin) => ({
    topKm: (centreKm + (centresKm[bin - 1] ?? centreKm)) / 2,
    baseKm: (centreKm + (centresKm[bin + 1] ?? centreKm)) / 2,
    elements: Array.from({ length: halves }, (_, half) => bin * halves + half),
  }));
  const features = lazy(() => readNumbers(dataset));
  const length = bins * halves;
  return {
    ...productBase(container, 'CALIOP 5 km profile'),
    ...track,
    ...featureTrack(
      (record) => features().subarray(record * length, (record + 1) * length),
      levels,
      false,
    ),
    caveat: 'Only the features of a profile product are read: cirrus is told by phase and subtype.',
  };
}

export const caliopProfiles: ProductReader = {
  recognises: (container) => hasDatasets(container, FEATURES, 'Profile_Time'),
  read,
};
