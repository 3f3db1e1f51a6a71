import { findDataset } from '../../src/main/containers/lookup';
import { openContainer } from '../../src/main/containers/open';

const NEEDED = [
  ['EV_1KM_Emissive', 'EV_1KM_Emissive_Uncert_Indexes'],
  ['Latitude', 'Longitude', 'SensorZenith', 'SolarZenith', 'Land/SeaMask'],
];

/** Seconds that one core takes to read and inflate the streams that the job needs, from the L1b and its geolocation. */
export async function inflatingSeconds(paths: string[]): Promise<number> {
  const containers = await Promise.all(NEEDED.map((_, at) => openContainer(paths[at])));
  const start = performance.now();
  for (const [at, container] of containers.entries()) {
    for (const name of NEEDED[at]) findDataset(container, name)?.read();
    container.close();
  }
  return (performance.now() - start) / 1000;
}
