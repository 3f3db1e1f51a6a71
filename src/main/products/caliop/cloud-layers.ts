import { FileError } from '../../../shared/errors';
import type { LidarColumn, LidarLayer, LidarTrack } from '../../../shared/model';
import { ZERO_CELSIUS_K } from '../../../shared/units';
import type { Container } from '../../containers/container';
import { findDataset, hasDatasets, readNumbers, requireDataset } from '../../containers/lookup';
import { cfPacking, unpack } from '../packing';
import { type ProductReader, productBase } from '../reader';
import { describeFeature, FEATURE, featureType, isIceCirrus } from './features';
import { readTrack, recordArray } from './track';

const CLOUD_LAYER_SLOTS = 10;
/** Fills and retrieval-failure codes, which not every variable declares, lie below this. */
const LEAST_REAL_VALUE = -200;

function read(container: Container): LidarTrack {
  const track = readTrack(container);
  const { records } = track;

  /** One value for each slot of each record; all NaN if a subset left the variable out. */
  function perLayer(name: string): Float32Array {
    const dataset = findDataset(container, name);
    if (!dataset) return new Float32Array(records * CLOUD_LAYER_SLOTS).fill(Number.NaN);
    if (`${dataset.shape}` !== `${records},${CLOUD_LAYER_SLOTS}`) {
      throw new FileError(container.path, `"${name}" is not ${records} × ${CLOUD_LAYER_SLOTS}`);
    }
    const real = (value: number): number => (value > LEAST_REAL_VALUE ? value : Number.NaN);
    return unpack(readNumbers(dataset), cfPacking(dataset, real));
  }

  const layerCounts = readNumbers(recordArray(container, 'Number_Layers_Found', records));
  const flags = readNumbers(recordArray(container, 'Feature_Classification_Flags', records));
  const tops = perLayer('Layer_Top_Altitude');
  const bases = perLayer('Layer_Base_Altitude');
  const topsCelsius = perLayer('Layer_Top_Temperature');
  const depths = perLayer('Feature_Optical_Depth_532');
  const opacities = perLayer('Opacity_Flag');

  function layer(slot: number): LidarLayer {
    return {
      type: featureType(flags[slot]) === FEATURE.cloud ? 'cloud' : 'aerosol',
      description: describeFeature(flags[slot]),
      topKm: tops[slot],
      baseKm: bases[slot],
      topTemperatureK: topsCelsius[slot] + ZERO_CELSIUS_K,
      opticalDepth: depths[slot] >= 0 ? depths[slot] : Number.NaN,
      opaque: opacities[slot] === 1,
      cirrusByType: isIceCirrus(flags[slot]),
    };
  }

  function column(record: number): LidarColumn {
    const count = layerCounts[record];
    if (!(count >= 0 && count <= CLOUD_LAYER_SLOTS)) return { layers: [], complete: false };
    const layers = Array.from({ length: count }, (_, at) => layer(record * CLOUD_LAYER_SLOTS + at));
    return { layers, complete: !layers.some(({ opaque }) => opaque) };
  }

  return {
    ...productBase(container, 'CALIOP 5 km cloud layer'),
    ...track,
    column,
    caveat:
      'The 5 km layer product leaves out small low clouds, so no layer does not prove a clear sky.',
  };
}

export const caliopCloudLayers: ProductReader = {
  name: 'CALIOP 5 km cloud layer',
  // The aerosol layer product has the same names with 8 slots; read as cloud, it would seem clear.
  recognises: (container) =>
    hasDatasets(container, 'Number_Layers_Found', 'Feature_Classification_Flags', 'Latitude') &&
    findDataset(container, 'Layer_Top_Altitude')?.shape[1] === CLOUD_LAYER_SLOTS &&
    requireDataset(container, 'Latitude').shape[1] === 3,
  read,
};
