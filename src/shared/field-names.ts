import type { FieldInfo } from './model';

/** Label and units of each sensor-neutral field name. */
const NEUTRAL_FIELDS: Record<string, [label: string, units: string]> = {
  lat: ['Latitude', '°'],
  lon: ['Longitude', '°'],
  sensor_zenith: ['Sensor zenith', '°'],
  sensor_azimuth: ['Sensor azimuth', '°'],
  solar_zenith: ['Solar zenith', '°'],
  solar_azimuth: ['Solar azimuth', '°'],
  scan_angle: ['Scan angle', '°'],
  column: ['Column', ''],
  land: ['Land', ''],
  land_percent: ['Land in the footprint', '%'],
  glint_angle: ['Glint angle', '°'],
  glint: ['Glint coefficient', 'sr⁻¹'],
  bt37: ['3.7 µm temperature', 'K'],
  bt39: ['3.9 µm temperature', 'K'],
  bt40: ['4.0 µm temperature', 'K'],
  bt67: ['6.7 µm temperature', 'K'],
  bt85: ['8.5 µm temperature', 'K'],
  bt11: ['11 µm temperature', 'K'],
  bt12: ['12 µm temperature', 'K'],
  bt134: ['13.4 µm temperature', 'K'],
  bt136: ['13.6 µm temperature', 'K'],
  red_reflectance: ['Red reflectance', ''],
  swir_reflectance: ['1.6 µm reflectance', ''],
  sst_microwave: ['Microwave SST', 'K'],
  quality_index: ['Quality index (1 best, 10 worst)', ''],
  sst: ["Producer's SST", 'K'],
  sst_retrieved: ['Retrieved SST', 'K'],
  sst_reference: ['Reference SST', 'K'],
  sst_difference: ['SST − reference', 'K'],
  tcwv: ['Water vapour', 'kg m⁻²'],
  wind_speed: ['Wind speed', 'm s⁻¹'],
  quality: ['Quality', ''],
  producer_quality: ["Producer's quality", ''],
  flag_quality: ["Quality by the producer's flags", ''],
};

/** These are not reserved: a file's variable of the same name keeps it. */
const DERIVED_FIELDS: typeof NEUTRAL_FIELDS = {
  cirrus_bias: ['Estimated cold bias of thin cirrus', 'K'],
  sst_corrected: ['SST corrected for thin cirrus', 'K'],
  lidar_optical_depth: ["Lidar's cloud optical depth", ''],
  lidar_top_height: ["Lidar's cloud top", 'km'],
};

const KNOWN_FIELDS = new Map(Object.entries({ ...NEUTRAL_FIELDS, ...DERIVED_FIELDS }));

export function neutralField(name: string): FieldInfo {
  const [label, units] = KNOWN_FIELDS.get(name) ?? [name, ''];
  return { name, label, units };
}

/** Keeps a file's variable from being taken for the neutral field that it shares a name with. */
export function ownName(info: FieldInfo): FieldInfo {
  return Object.hasOwn(NEUTRAL_FIELDS, info.name) ? { ...info, name: `file_${info.name}` } : info;
}

/** GHRSST's scale, indexed by level. */
export const QUALITY_NAMES = ['no data', 'bad', 'worst', 'low', 'acceptable', 'best'];
