import { expect, test } from 'vitest';
import { classifyColumn } from '../../src/main/collocation/lidar-track';
import { Session } from '../../src/main/questions/session';
import { fixture } from '../support/samples';

const open = () => Session.open([fixture('l1b-aqua.hdf'), fixture('cloud-layers.hdf')]);

test('columns are classed as in Marquis et al. 2017', async () => {
  expect((await open()).overpasses[0].summary().classes).toEqual([
    'clear',
    'thin_cirrus', // a depth of exactly 0.3
    'other_cirrus', // two layers of 0.2, one topping out at exactly -37 °C
    'other_cloud', // ice, but at -36.9 °C
    'other_cloud', // thin cirrus over water cloud
    'other_cirrus', // opaque
    'cirrus_unknown_depth', // the retrieval of its depth failed
  ]);
});

test('a blocked beam is not clear sky', () => {
  expect(classifyColumn({ layers: [], complete: false })).toBe('unknown');
});

test('a pixel gets the layers above it, by its distance to the line between records', async () => {
  const session = await open();
  const { lidar } = session.probe({}, 6, 12);
  expect(lidar).toMatchObject({ record: 1, offset_s: 75, class: 'thin_cirrus' });
  expect(lidar.distance_km).toBeCloseTo(1.112, 2);
  expect(lidar.layers).toMatchObject([{ top_km: 15, top_temperature: 203.15, optical_depth: 0.3 }]);
  const far = session.probe({}, 6, 1);
  expect(far.lidar).toBeNull();
  expect(far.lidar_distance_km).toBeCloseTo(11.12, 1);
});

test('an aerosol layer file is not taken for a cloudless one', async () => {
  const session = await Session.open([fixture('aerosol-layers.hdf')]);
  expect(session.overpasses[0].summary().classes[0]).toBe('unknown');
});

test.each([
  ['cloud-layers-v5.hdf', '5 km cloud layer', 'thin_cirrus'],
  ['merged-layers.hdf', '5 km merged layer', 'thin_cirrus'],
  ['cloud-layers-1km.hdf', '1 km cloud layer', 'cirrus_unknown_depth'],
  ['cloud-layers-333m.hdf', '333 m layer', 'cirrus_unknown_depth'],
])('%s is the %s product, and aerosol is not cloud', async (name, product, second) => {
  const session = await Session.open([fixture('l1b-aqua.hdf'), fixture(name)]);
  expect(session.inputs.files[1].product).toBe(`CALIOP ${product}`);
  expect(session.overpasses[0].summary().classes.slice(0, 2)).toEqual(['clear', second]);
  expect(session.probe({}, 6, 12).lidar.layers[0]).toMatchObject({
    top_km: 15,
    top_temperature: 203.15,
  });
});

test('the last of 60,000 records is found', async () => {
  const session = await Session.open([fixture('l1b-aqua.hdf'), fixture('long-track.hdf')]);
  expect(session.probe({}, 10, 11).lidar).toMatchObject({ record: 59_999, class: 'thin_cirrus' });
});
