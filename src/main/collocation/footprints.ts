/** Cloud and aerosol over a microwave footprint: Table 2-2 of Høyer et al. 2019. */
import { max, mean, sum } from 'd3-array';
import type { LidarColumn, LidarLayer } from '../../shared/model/products';

/** Records, and 5 km MODIS pixels along and across the track. */
export const FOOTPRINT = { records: 15, rows: 15, cols: 9 };

export interface FootprintVariable<Part> {
  name: string;
  label: string;
  units: string;
  of(parts: Part[]): number;
}

/** Where a part has no value: `zero` counts it as 0, as the paper's µEXT does; `skip` is its µPIX. */
function spread<Part>(
  name: string,
  label: string,
  units: string,
  missing: 'zero' | 'skip',
  read: (part: Part) => number,
): FootprintVariable<Part>[] {
  const valid = (parts: Part[]): number[] =>
    parts.map(read).filter((value) => !Number.isNaN(value));
  const used = (parts: Part[]): number[] =>
    missing === 'zero' ? parts.map((part) => read(part) || 0) : valid(parts);
  const deviation = (values: number[]): number => {
    const centre = mean(values) ?? Number.NaN;
    return Math.sqrt(mean(values, (value) => (value - centre) ** 2) ?? Number.NaN);
  };
  return [
    { name, label, units, of: (parts) => mean(used(parts)) ?? Number.NaN },
    { name: `${name}_std`, label: `${label}, sd`, units, of: (parts) => deviation(used(parts)) },
    {
      name: `${name}_count`,
      label: `${label}, count`,
      units: '',
      of: (parts) => valid(parts).length,
    },
  ];
}

function counted<Part>(
  name: string,
  label: string,
  holds: (part: Part) => boolean,
): FootprintVariable<Part> {
  return { name, label, units: '', of: (parts) => parts.filter(holds).length };
}

type LayerTest = (layer: LidarLayer) => boolean;

const cloudsIn = ({ layers }: LidarColumn): LidarLayer[] =>
  layers.filter(({ type }) => type === 'cloud');
const has =
  (test: LayerTest) =>
  (column: LidarColumn): boolean =>
    cloudsIn(column).some(test);
const any: LayerTest = () => true;
const opaque: LayerTest = (layer) => layer.opaque;
const notDeep: LayerTest = (layer) => !layer.deepConvection;

const icePath =
  (test: LayerTest) =>
  (column: LidarColumn): number => {
    const layers = cloudsIn(column).filter(
      (layer) => layer.ice && layer.iceWaterPathGPerM2 >= 0 && test(layer),
    );
    return layers.length ? sum(layers, (layer) => layer.iceWaterPathGPerM2) : Number.NaN;
  };

const top =
  (test: LayerTest) =>
  (column: LidarColumn): number =>
    max(
      cloudsIn(column).filter((layer) => layer.topKm > 0 && test(layer)),
      ({ topKm }) => topKm,
    ) ?? Number.NaN;

export const CLOUD_VARIABLES: FootprintVariable<LidarColumn>[] = [
  counted('clear_records', 'Clear records', (column) => column.complete && !has(any)(column)),
  counted('cloud_records', 'Cloudy records', has(any)),
  counted(
    'deep_convection',
    'Records of deep convection',
    has((layer) => layer.deepConvection),
  ),
  counted(
    'ice_records',
    'Records of ice cloud',
    has((layer) => layer.ice),
  ),
  counted('opaque_records', 'Records of opaque cloud', has(opaque)),
  counted(
    'transparent_records',
    'Records of transparent cloud',
    (column) => has(any)(column) && !has(opaque)(column),
  ),
  ...spread('cloud_top', 'Cloud top', 'km', 'skip', top(any)),
  ...spread('opaque_top', 'Opaque cloud top', 'km', 'skip', top(opaque)),
  ...spread(
    'opaque_top_no_deep',
    'Opaque top without deep convection',
    'km',
    'skip',
    top((layer) => opaque(layer) && notDeep(layer)),
  ),
];

export const ICE_VARIABLES: FootprintVariable<LidarColumn>[] = [
  ...spread('ice_water_path', 'Ice water path', 'g m⁻²', 'zero', icePath(any)),
  ...spread(
    'ice_water_path_no_deep',
    'Ice water path without deep convection',
    'g m⁻²',
    'zero',
    icePath(notDeep),
  ),
];

export const AEROSOL_VARIABLES: FootprintVariable<LidarColumn>[] = [
  counted('aerosol_records', 'Records of aerosol', ({ layers }) =>
    layers.some(({ description }) => description === 'aerosol'),
  ),
];

/** By the MOD06 variable that each is made from. */
export const IMAGER_VARIABLES: Record<string, FootprintVariable<number>[]> = {
  Cloud_Fraction: spread('cloud_fraction', 'Cloud fraction', '', 'zero', Number),
  Cloud_Optical_Thickness: spread(
    'optical_thickness',
    'Cloud optical thickness',
    '',
    'zero',
    Number,
  ),
  Cloud_Phase_Infrared: [
    counted('clear_pixels', 'Clear MODIS pixels', (phase) => phase === 0),
    counted('water_pixels', 'MODIS pixels of water cloud', (phase) => phase === 1),
    counted('ice_pixels', 'MODIS pixels of ice cloud', (phase) => phase === 2 || phase === 3),
  ],
};
