/** What a user may say about an L2P file that is to be written. */
import type { Region } from './figures';

export interface L2pOptions {
  region?: Region;
  /** Global attributes, by name. */
  attributes?: Record<string, string>;
}

/** These follow from the data, and a user's word would make the file contradict itself. */
const MEASURED =
  /^(swathscope_|geospatial_|time_coverage_|(north|south|east|west)ernmost_|_|(start_time|stop_time|Conventions|processing_level|cdm_data_type|gds_version_id|featureType)$)/;

/** Why a user may not set it. */
export function attributeFault(name: string, value: string): string | undefined {
  if (MEASURED.test(name)) return `${name} is worked out from the data`;
  if (!/^[A-Za-z]\w{0,200}$/.test(name)) return 'a name has only letters, digits and _';
  if (name === 'file_quality_level' && !/^[0-3]$/.test(value)) return `${name} runs from 0 to 3`;
  return value.trim() ? undefined : `${name} has no value`;
}
