import type { QualityBy } from './judges';
import type { FieldInfo } from './products';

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
  bt104: ['10.4 µm temperature', 'K'],
  reflectance_678: ['0.68 µm reflectance', ''],
  reflectance_748: ['0.75 µm reflectance', ''],
  cirrus_reflectance: ['1.38 µm reflectance', ''],
  sst_climatology: ['Climatological SST', 'K'],
  cloud_vote: ["Cloud trees' vote (cloud at 0 or less)", ''],
  green_reflectance: ['Green reflectance', ''],
  blue_reflectance: ['Blue reflectance', ''],
  mirror_angle: ['Mirror angle', '°'],
  altitude: ['Instrument altitude', 'km'],
  roll: ['Roll', '°'],
  pitch: ['Pitch', '°'],
  heading: ['Heading', '°'],
  aircraft_lat: ['Aircraft latitude', '°'],
  aircraft_lon: ['Aircraft longitude', '°'],
  sst_infrared: ['Infrared SST', 'K'],
  sst_debiased: ["Producer's SST − SSES bias", 'K'],
  microwave_difference: ['SST − microwave SST', 'K'],
  infrared_difference: ['SST − infrared SST', 'K'],
  other_swath_minutes: ['Time of the other swath, after this one', 'min'],
  insitu_sst: ['In situ SST', 'K'],
  depth: ['Depth', 'm'],
  rmse_tb: ['RMSE_TB', 'K'],
  wind_retrieved: ['Retrieved wind', 'm s⁻¹'],
  tcwv_retrieved: ['Retrieved water vapour', 'kg m⁻²'],
  cloud_water_retrieved: ['Retrieved cloud water', 'kg m⁻²'],
  sst_sensitivity: ['Sensitivity to the true SST', ''],
  converged: ['Converged', ''],
  uncertainty_random: ['Random uncertainty', 'K'],
  uncertainty_local: ['Locally systematic uncertainty', 'K'],
  sea_ice: ['Sea ice fraction', ''],
  wind_east: ['Eastward wind', 'm s⁻¹'],
  wind_north: ['Northward wind', 'm s⁻¹'],
  relative_wind_direction: ['Satellite azimuth − wind direction', '°'],
  time: ['Time', 'h since 1970'],
  local_time: ['Local mean solar time', 'h'],
  land_distance: ['Distance to land', 'km'],
  cloud_distance: ['Distance to cloud', 'pixels'],
  scan_side: ['Side of scan', ''],
  lidar_cirrus_depth: ["Lidar's cirrus optical depth", ''],
  detector: ['Detector', ''],
  mirror_side: ['Mirror side', ''],
  ascending: ['Ascending pass', ''],
  reflection_lat: ['Geostationary reflection latitude', '°'],
  reflection_lon: ['Geostationary reflection longitude', '°'],
  ...Object.fromEntries(
    Object.entries({ '06': 6.9, 10: 10.7, 18: 18.7, 23: 23.8, 36: 36.5, 89: 89 }).flatMap(
      ([family, gHz]) =>
        ['v', 'h'].map((plane) => [
          `tb${family}${plane}`,
          [`${gHz} GHz ${plane.toUpperCase()} (tb${family}${plane})`, 'K'],
        ]),
    ),
  ),
  cirrus_bias: ['Estimated cold bias of thin cirrus', 'K'],
  sst_corrected: ['SST corrected for thin cirrus', 'K'],
  lidar_optical_depth: ["Lidar's cloud optical depth", ''],
  lidar_top_height: ["Lidar's cloud top", 'km'],
};

/** Only tests and retrievals read these. */
const INTERNAL_FIELDS: typeof NEUTRAL_FIELDS = {
  sst_tested: ['SST', 'K'],
  sst_expected: ['Reference or climatology', 'K'],
  signed_zenith: ['Sensor zenith', '°'],
  sst_long_wave: ['NLSST', 'K'],
  short_wave_gap: ['NLSST − short-wave SST', 'K'],
  tree_vapour: ['Water vapour', 'kg m⁻²'],
  tree_bt40: ['4.0 µm temperature', 'K'],
  sound_bt40: ['4.0 µm temperature', 'K'],
  month_index: ['Month, from 0', ''],
  sun_latitude: ["Sun's latitude", '°'],
  red_saturated: ['Saturation at 0.68 µm', ''],
};

export const isInternalField = (name: string): boolean => Object.hasOwn(INTERNAL_FIELDS, name);

const KNOWN_FIELDS = new Map(
  Object.entries({ ...NEUTRAL_FIELDS, ...DERIVED_FIELDS, ...INTERNAL_FIELDS }),
);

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

/** A pixel that nobody judged has level 5 too, and must not be called best. */
export function qualityNames(by?: QualityBy): string[] {
  if (by === 'nobody') return QUALITY_NAMES.with(5, 'not screened');
  return by === 'mixed' ? QUALITY_NAMES.with(5, 'passed or not screened') : QUALITY_NAMES;
}
