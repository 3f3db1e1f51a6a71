/** The stratifications of Ricciardulli & Wentz 2004, section 6, and Høyer et al. 2019, section 3. */
import type { BiasOptions } from './bias';

export interface BiasPreset extends Pick<BiasOptions, 'bin' | 'split' | 'splitAt' | 'where'> {
  label: string;
  by: string;
}

const LOW_WIND = [{ field: 'wind_speed', max: 3 }];

export const BIAS_PRESETS: Record<string, BiasPreset> = {
  'scan-angle': { label: 'Scan angle', by: 'scan_angle', bin: 5 },
  'scan-angle-vapour': {
    label: 'Scan angle, by water vapour',
    by: 'scan_angle',
    bin: 5,
    split: 'tcwv',
    splitAt: [20, 50],
  },
  zenith: { label: 'Sensor zenith', by: 'sensor_zenith', bin: 5 },
  column: { label: 'Column', by: 'column' },
  latitude: { label: 'Latitude', by: 'lat', bin: 2 },
  vapour: { label: 'Water vapour', by: 'tcwv', bin: 2 },
  wind: {
    label: 'Wind, by day and night',
    by: 'wind_speed',
    bin: 1,
    split: 'solar_zenith',
    splitAt: [90],
  },
  'local-time': { label: 'Local time, in low wind', by: 'local_time', bin: 1, where: LOW_WIND },
  land: { label: 'Distance to land', by: 'land_distance', bin: 25 },
  striping: { label: 'Detector and mirror side', by: 'detector', bin: 1, split: 'mirror_side' },
  'cloud-fraction': { label: 'Cloud fraction', by: 'footprint_cloud_fraction', bin: 0.1 },
  'ice-water-path': {
    label: 'Ice water path',
    by: 'footprint_ice_water_path',
    bin: 50,
    where: [{ field: 'footprint_ice_water_path_count', min: 1 }],
  },
  'opaque-top': { label: 'Opaque top height', by: 'footprint_opaque_top', bin: 2 },
  'deep-convection': { label: 'Deep convection', by: 'footprint_deep_convection', bin: 1 },
  time: { label: 'Time', by: 'time', bin: 24 },
};

export function presetNeeds({ by, split, where = [] }: BiasPreset): string[] {
  return [by, ...(split ? [split] : []), ...where.map(({ field }) => field)];
}
