/** A small synthetic archive. Granule n lies at n° N, and is n / 4 K warmer than the analysis and its buoy. */
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './samples';
import { writeL2p, writeL4 } from './write-scenes';

export const GRANULES = 8;

export function writeGranule(number) {
  return writeL2p(10, 10, {
    lat: (row) => number + row / 100,
    lon: (_, col) => 30 * number - 170 + col / 100,
    sea_surface_temperature: () => 290 + number / 4,
    quality_level: () => 5,
  });
}

export async function writeArchive() {
  const folder = scratchFolder();
  const buoys = ['time,lat,lon,sst'];
  for (let number = 0; number < GRANULES; number++) {
    mkdirSync(join(folder, String(number)));
    copyFileSync(await writeGranule(number), join(folder, String(number), 'granule.nc'));
    buoys.push(`2017-01-01T00:00Z,${number + 0.05},${30 * number - 169.95},290`);
  }
  const axis = (count, first) => Array.from({ length: count }, (_, at) => first + 10 * at);
  copyFileSync(await writeL4(axis(5, -20), axis(36, -175), () => 290), join(folder, 'analysis.nc'));
  writeFileSync(join(folder, 'buoys.csv'), `${buoys.join('\n')}\n`);
  copyFileSync(join(folder, '0/granule.nc'), join(folder, 'copy.nc'));
  writeFileSync(join(folder, 'cut.nc'), readFileSync(join(folder, 'copy.nc')).subarray(0, 3000));
  return folder;
}
