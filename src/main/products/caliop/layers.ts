import { FileError } from '../../../shared/model/errors';
import type { LidarColumn, LidarLayer, LidarTrack } from '../../../shared/model/products';
import { ZERO_CELSIUS_K } from '../../../shared/model/units';
import type { Container } from '../../containers/container';
import { findDataset, hasDatasets, readNumbers, requireDataset } from '../../containers/lookup';
import { cfPacking, unpack } from '../packing';
import { type ProductReader, productBase } from '../reader';
import { layerKind } from './features';
import { readTrack, recordArray } from './track';

/** Fills and retrieval-failure codes, which not every variable declares, lie below this. */
const LEAST_REAL_VALUE = -200;
/** The products give Celsius; no air is this warm in Celsius or this cold in kelvin. */
const LEAST_KELVIN = 100;
/** Høyer et al. 2019, Table 2-2. */
const WORST_ICE_PATH_ERROR = Math.fround(99.9);

function inKelvin(temperature: number): number {
  return temperature < LEAST_KELVIN ? temperature + ZERO_CELSIUS_K : temperature;
}

interface LayerProduct {
  name: string;
  caveat: string;
  /** Aerosol products, at 0, leave clouds out, so an empty column says nothing about them. */
  detail: number;
}

const SMALL_CLOUDS =
  'The 5 km layer products leave out small low clouds, so no layer does not prove a clear sky.';
const THIN_CLOUDS =
  'This product is averaged too little to show thin cirrus, so no layer does not prove a clear sky.';

/** The files do not name their product, but each has its own number of slots and of shots. */
function identify(slots: number, shots: number): LayerProduct {
  if (shots === 1)
    return {
      name: slots > 5 ? '1 km cloud layer' : '333 m layer',
      caveat: THIN_CLOUDS,
      detail: 1,
    };
  if (slots === 8)
    return {
      name: '5 km aerosol layer',
      caveat: 'The aerosol layer product does not list clouds.',
      detail: 0,
    };
  return {
    name: slots > 10 ? '5 km merged layer' : '5 km cloud layer',
    caveat: SMALL_CLOUDS,
    detail: 3,
  };
}

function read(container: Container): LidarTrack {
  const track = readTrack(container);
  const { records } = track;
  const [, slots] = requireDataset(container, 'Layer_Top_Altitude').shape;
  const { name, caveat, detail } = identify(
    slots,
    requireDataset(container, 'Latitude').shape[1] ?? 1,
  );

  /** One value for each slot of each record; all NaN if a subset left the variable out. */
  function perLayer(name: string): Float32Array {
    const dataset = findDataset(container, name);
    if (!dataset) return new Float32Array(records * slots).fill(Number.NaN);
    if (`${dataset.shape}` !== `${records},${slots}`) {
      throw new FileError(container.path, `"${name}" is not ${records} × ${slots}`);
    }
    const real = (value: number): number => (value > LEAST_REAL_VALUE ? value : Number.NaN);
    return unpack(readNumbers(dataset), cfPacking(dataset, real));
  }

  const layerCounts = readNumbers(recordArray(container, 'Number_Layers_Found', records));
  const flags = readNumbers(recordArray(container, 'Feature_Classification_Flags', records));
  const tops = perLayer('Layer_Top_Altitude');
  const bases = perLayer('Layer_Base_Altitude');
  const topTemperatures = perLayer('Layer_Top_Temperature');
  const depths = perLayer('Feature_Optical_Depth_532');
  const midTemperatures = perLayer('Midlayer_Temperature');
  const icePaths = perLayer('Ice_Water_Path');
  const iceErrors = perLayer('Ice_Water_Path_Uncertainty');
  const opacities = perLayer('Opacity_Flag');

  function layer(slot: number): LidarLayer {
    return {
      ...layerKind(flags[slot]),
      topKm: tops[slot],
      baseKm: bases[slot],
      topTemperatureK: inKelvin(topTemperatures[slot]),
      midTemperatureK: inKelvin(midTemperatures[slot]),
      opticalDepth: depths[slot] >= 0 ? depths[slot] : Number.NaN,
      opaque: opacities[slot] === 1,
      iceWaterPathGPerM2:
        icePaths[slot] >= 0 && !(iceErrors[slot] > WORST_ICE_PATH_ERROR)
          ? icePaths[slot]
          : Number.NaN,
    };
  }

  function column(record: number): LidarColumn {
    const count = layerCounts[record];
    if (!(count >= 0 && count <= slots)) return { layers: [], complete: false };
    const layers = Array.from({ length: count }, (_, at) => layer(record * slots + at));
    return { layers, complete: detail > 0 && !layers.some(({ opaque }) => opaque) };
  }

  return {
    ...productBase(container, `CALIOP ${name}`),
    ...track,
    column,
    caveat,
    detail,
    gives: {
      aerosol: /aerosol|merged/.test(name),
      iceWaterPath: hasDatasets(container, 'Ice_Water_Path'),
    },
  };
}

export const caliopLayers: ProductReader = {
  recognises: (container) =>
    hasDatasets(container, 'Number_Layers_Found', 'Feature_Classification_Flags', 'Latitude') &&
    findDataset(container, 'Layer_Top_Altitude')?.shape.length === 2,
  read,
};
