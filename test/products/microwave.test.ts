/** Expected values follow from scripts/fixtures/microwave.py and from RSS's published scaling. */

import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { openProduct } from '../../src/main/inputs/open-product';
import { probeRecord } from '../../src/main/questions/probe-record';
import { near, openFixtures } from '../support/products';
import { saved } from '../support/samples';

test('AMSR-E: the offset is added after scaling, in the low-resolution swath', async () => {
  const session = await openFixtures('amsre-l2a.hdf');
  expect(session.probe({}, 0, 0)).toMatchObject({
    time: '2016-06-01T05:55:01.420Z',
    values: near({ tb06v: 216.85, tb36h: 150, lat: 0, sensor_zenith: 55, land_percent: 9 }),
  });
  expect(session.probe({}, 0, 1).missing.tb06v).toBe('fill');
});

test('AMSR2 L1B: the low frequencies lie on the even samples of the 89 GHz horn', async () => {
  const session = await openFixtures('amsr2-l1b.h5');
  expect(session.probe({}, 2, 3)).toMatchObject({
    time: '2016-06-01T05:55:04.420Z',
    values: near({ tb06v: 160.23, tb07v: 161.23, tb89v: 260.26, lon: -149.94, sensor_zenith: 55 }),
  });
  expect(session.probe({}, 0, 0).missing.tb06v).toBe('fill');
});

test('AMSR2 L1R: channels are taken at the footprint of 6.9 GHz', async () => {
  const { values } = (await openFixtures('amsr2-l1r.h5')).probe({}, 2, 3);
  expect(values).toMatchObject(near({ tb06v: 160.23, tb36h: 150.23 }));
});

/** No observation, but at 0.125° N, 210.125° E, where each map has one of `cell`'s bytes. */
async function bytemap(name, rows, cell) {
  const bytes = Buffer.alloc(cell.length * rows * 1440, 254);
  for (const [map, byte] of cell.entries()) bytes[(map * rows + rows / 2) * 1440 + 840] = byte;
  const grid = await openProduct(saved(name, gzipSync(bytes)));
  return probeRecord(grid, { at: [0.1, -149.9] });
}

test('a daily RSS bytemap keeps its passes apart, and is dated by its name', async () => {
  const passes = [59, 200, 35, 40, 100, 15, 0, 180, 251, 45, 40, 100, 15, 20];
  expect(await bytemap('F12_20140819v7.1.gz', 720, passes)).toMatchObject({
    time: '2014-08-19T12:00:00.000Z',
    values: near({
      lat: 0.125,
      sst: 300.15,
      hour_pass1: 18,
      wind_speed: 8,
      cloud_liquid_water: 0.1,
    }),
    missing: { sst_pass1: 'rain' },
  });
});

test('an averaged version 4 bytemap has no time layer, and no offset on cloud water', async () => {
  expect(await bytemap('TMI_20140819v4_d3d.gz', 320, [200, 35, 40, 100, 15, 255])).toMatchObject({
    time: '2014-08-18T12:00:00.000Z',
    values: near({ lat: 0.125, sst: 300.15, tcwv: 30, cloud_liquid_water: 0.15 }),
    missing: { rain_rate: 'land' },
  });
});
