import { copyFileSync, existsSync, linkSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { readHeader } from '../../src/main/archive/catalogue/file-header';
import { pairFiles } from '../../src/main/archive/catalogue/pair';
import { scanFolders } from '../../src/main/archive/catalogue/scan';
import { openContainer } from '../../src/main/containers/open';
import { fixture, SAMPLES, scratchFolder } from '../support/samples';

vi.stubEnv('SWATHSCOPE_CACHE', scratchFolder());
const scan = (folder) => scanFolders([folder], {}, () => undefined);
const HOUR = 3_600_000;

test('companions are paired by time and place', () => {
  const box = (west) => [
    [west, 0],
    [west + 20, 0],
    [west + 20, 20],
    [west, 20],
  ];
  const file = (path, hours, kind, more) => ({
    path,
    fingerprint: path,
    product: kind,
    kind,
    span: [hours * HOUR, hours * HOUR + 300_000],
    fields: ['sst'],
    outline: [],
    ...more,
  });
  const modis = { family: 'MODIS', role: 'measurements', platform: 'Aqua', size: '1' };
  const geolocation = { ...modis, role: 'geolocation', fields: ['lat'] };
  const { granules, unused } = pairFiles([
    file('second', 30, 'swath', { ...modis, outline: box(-60) }),
    file('first', 2, 'swath', { ...modis, outline: box(170) }),
    file('copy', 2, 'swath', { ...modis, fingerprint: 'first' }),
    file('geo', 2, 'swath', geolocation),
    file('next geo', 2.08, 'swath', geolocation),
    file('Terra geo', 2, 'swath', { ...geolocation, platform: 'Terra' }),
    ...[-36, -12, 12, 36].map((hours) => file(`L4 at ${hours}`, hours, 'grid')),
    file('tile', 30, 'grid', { size: 'small', outline: box(-175) }),
    file('lidar', 2.1, 'lidar', { outline: [[-179, 10]] }),
    file('far lidar', 30, 'lidar', { outline: [[100, 10]] }),
    file('year of buoys', 0, 'points', { span: [-4000 * HOUR, 4000 * HOUR], outline: box(-65) }),
  ]);
  expect(
    granules.map(({ path, companions }) => [path, ...companions.map((one) => one.path).sort()]),
  ).toEqual([
    ['first', 'L4 at -12', 'L4 at 12', 'geo', 'lidar', 'tile'],
    ['second', 'L4 at 12', 'L4 at 36', 'year of buoys'],
  ]);
  expect(unused.map(({ path }) => path)).toEqual([
    'copy',
    'next geo',
    'Terra geo',
    'L4 at -36',
    'far lidar',
  ]);
});

test('1,000 files are listed, and a bad one is named', async () => {
  const folder = scratchFolder();
  copyFileSync(fixture('l1b-aqua.hdf'), join(folder, '0'));
  for (let number = 1; number < 999; number++)
    linkSync(join(folder, '0'), join(folder, String(number)));
  writeFileSync(join(folder, 'empty'), '');
  const listed = await scan(folder);
  expect(listed.granules).toHaveLength(1);
  expect(listed.skipped.filter(({ reason }) => reason.includes('a copy of'))).toHaveLength(998);
  expect(listed.skipped[0]).toEqual({
    path: join(folder, 'empty'),
    reason: 'the file is empty',
    unreadable: true,
  });
  expect(await scan(folder)).toEqual(listed);
});

test('listing reads no image but a small one of positions or times', async () => {
  const paths = [
    ...readdirSync(fixture(''))
      .filter((name) => /\.(hdf|h5|nc)$/.test(name))
      .map(fixture),
    ...Object.values(SAMPLES).filter(existsSync),
  ];
  const images = [];
  let swaths = 0;
  for (const path of paths) {
    const container = await openContainer(path).catch(() => undefined);
    const read = [];
    for (const dataset of container?.datasets ?? []) {
      const original = dataset.read;
      dataset.read = (slab) => {
        read.push(dataset);
        return original(slab);
      };
    }
    const header = await Promise.resolve()
      .then(() => readHeader(container, {}))
      .catch(() => undefined);
    container?.close();
    if (!['swath', 'grid'].includes(header?.kind)) continue;
    swaths++;
    const isSmallPositions = ({ name, shape, attributes }) =>
      /lat|lon|geoloc|time/i.test(
        `${name} ${attributes.standard_name} ${attributes.units}`.replace(/degrees_\w+/, 'lat'),
      ) && shape.reduce((a, b) => a * b) <= 120_000;
    images.push(
      ...read
        .filter((one) => one.shape.filter((size) => size > 3).length > 1 && !isSmallPositions(one))
        .map(({ name }) => `${basename(path)}: ${name}`),
    );
  }
  expect(swaths).toBeGreaterThan(15);
  expect(images).toEqual([]);
});
