import { join } from 'node:path';
import type { DemoName } from '../../shared/api/session';
import { lazy } from '../../shared/model/lazy';
import type { NetcdfContent } from '../containers/netcdf-writer';
import { makeFolder } from '../export/replace-file';
import { saveOutput } from '../export/write-output';
import { buoyTable, microwaveContent } from './companion-files';
import {
  aerosolContent,
  analysisContent,
  LAUNCHES_S,
  navigationText,
  sondeContent,
  weatherContent,
} from './flight/companion-files';
import { spectraContent } from './flight/spectra-file';
import { l4Content } from './l4-file';
import { lidarContent } from './lidar-file';
import { geolocationContent, l1bContent } from './modis-files';
import { type Observation, observe } from './observe';

type Files = Record<string, (observation: () => Observation) => NetcdfContent | string>;

const GRANULE: Files = {
  'MYD021KM.A2012228.1350.SYNTHETIC.nc': (observation) => l1bContent(observation()),
  'MYD03.A2012228.1350.SYNTHETIC.nc': (observation) => geolocationContent(observation()),
  'L4_GHRSST.20120815.SYNTHETIC.nc': l4Content,
  'CAL_LID_L2_05kmCLay.2012-08-15.SYNTHETIC.nc': lidarContent,
  // These sort after the others, so that `DIR/*` has the MODIS swath as its subject.
  'SST_L2P_AMSR2.20120815.SYNTHETIC.nc': microwaveContent,
  'SST_buoys.20120815.SYNTHETIC.csv': buoyTable,
};

const FLIGHT: Files = {
  'spectra.20070429.SYNTHETIC.nc': spectraContent,
  'navigation.20070429.SYNTHETIC.ict': navigationText,
  'L4_GHRSST.20070429.SYNTHETIC.nc': analysisContent,
  'weather.20070429.SYNTHETIC.nc': weatherContent,
  'aerosol.20070429.SYNTHETIC.nc': aerosolContent,
  ...Object.fromEntries(
    LAUNCHES_S.map((seconds, at) => [`sonde${at + 1}.SYNTHETIC.nc`, () => sondeContent(seconds)]),
  ),
};

const DEMOS: Record<DemoName, Files> = { demo: GRANULE, 'demo-flight': FLIGHT };

/** The swath first. */
export function demoPaths(demo: DemoName, folder: string): string[] {
  return Object.keys(DEMOS[demo]).map((name) => join(folder, name));
}

export async function writeDemo(demo: DemoName, folder: string): Promise<string[]> {
  makeFolder(folder);
  const observation = lazy(observe);
  for (const [name, make] of Object.entries(DEMOS[demo]))
    await saveOutput(join(folder, name), make(observation));
  return demoPaths(demo, folder);
}
