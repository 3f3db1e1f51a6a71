import { FileError } from '../../../shared/model/errors';
import type { LidarTrack } from '../../../shared/model/products';
import type { Container, Dataset } from '../../containers/container';
import { readNumbers, requireDataset } from '../../containers/lookup';
import { tai93ToUtcMs } from '../../physics/time';
import type { Packing } from '../packing';
import { latitudePacking, longitudePacking } from '../stored-field';

/** A variable with one row for each record. */
export function recordArray(container: Container, name: string, records: number): Dataset {
  const dataset = requireDataset(container, name);
  if (dataset.shape[0] === records) return dataset;
  throw new FileError(container.path, `"${name}" has ${dataset.shape[0]} records, not ${records}`);
}

/** Of the first, middle and last shot of each record, where a file gives three. */
function middleShots(dataset: Dataset, decode: Packing['decode']): Float64Array {
  const values = readNumbers(dataset);
  const [records, shots = 1] = dataset.shape;
  return new Float64Array(records).map((_, record) =>
    decode(values[record * shots + (shots >> 1)]),
  );
}

export function readTrack(
  container: Container,
): Pick<LidarTrack, 'kind' | 'records' | 'lat' | 'lon' | 'times'> {
  const lat = requireDataset(container, 'Latitude');
  const [records] = lat.shape;
  const lon = recordArray(container, 'Longitude', records);
  return {
    kind: 'lidar',
    records,
    lat: Float32Array.from(middleShots(lat, latitudePacking(lat).decode)),
    lon: Float32Array.from(middleShots(lon, longitudePacking(lon).decode)),
    times: middleShots(recordArray(container, 'Profile_Time', records), tai93ToUtcMs),
  };
}
