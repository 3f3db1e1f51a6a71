/** A small synthetic archive. Granule n lies at n° N, and is n / 4 K warmer than the analysis and its buoy. */
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { randomLcg, randomNormal } from 'd3-random';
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

export const ODD_DAY = '2017-01-05';

/** Seven days of two granules: one by day, 0.3 K warm, north of the equator, and one by night, 0.2 K cold. One night is 1 K colder still. */
export async function writeDailyArchive() {
  const folder = scratchFolder();
  const normal = randomNormal.source(randomLcg(0.4))(0, 0.1);
  for (let day = 0; day < 7; day++) {
    for (const isNight of [false, true]) {
      const biasK = isNight ? -0.2 - Number(day === 4) : 0.3;
      const variables = {
        lat: (row) => (isNight ? -10 : 0.1) + row / 2,
        lon: (_, col) => -130 + col / 2,
        sea_surface_temperature: () => 290 + biasK + 0.02 * (day % 3) + normal(),
        satellite_zenith_angle: (_, col) => 5 * Math.abs(col - 9.5),
        solar_zenith_angle: () => (isNight ? 130 : 40),
        quality_level: () => 5,
      };
      const seconds = 1136073600 + 86_400 * day + 3600 * Number(isNight);
      const granule = await writeL2p(20, 20, variables, { sensor: 'AVHRR' }, seconds);
      copyFileSync(granule, join(folder, `${day}-${isNight ? 'night' : 'day'}.nc`));
    }
    const analysis = await writeL4([-20, 20], [-140, -110], () => 290, {
      seconds: 1136073600 + 86_400 * day,
    });
    copyFileSync(analysis, join(folder, day ? `analysis-${day}.nc` : 'analysis.nc'));
  }
  return folder;
}
