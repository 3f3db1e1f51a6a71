/** Expected values follow from the formulas in scripts/fixtures/infrared.py and modis.py. */
import { describe, expect, test } from 'vitest';
import { flagWords, near, openFixtures } from '../support/products';

describe.each(['avhrr-fdr.nc', 'avhrr-pps.nc'])('%s', (name) => {
  test('temperatures, angles and line times', async () => {
    expect((await openFixtures(name)).probe({}, 3, 1)).toMatchObject({
      time: '2016-06-01T05:55:02.920Z',
      values: near({ bt37: 294.46, bt11: 293.46, bt12: 292.46, sensor_zenith: 10.31, lat: 0.03 }),
    });
  });

  test('lines that send channel 3A have no 3.7 µm temperature, and the formula is named', async () => {
    const probe = (await openFixtures(name)).probe({}, 2, 1);
    expect(probe.missing.bt37).toBe('channel 3A in use');
    expect(probe.values.sst_retrieved).toBeGreaterThan(293);
    expect(probe.retrieval.name).toMatch(/AVHRR|Pathfinder/);
  });
});

test('an AVHRR line with a fatal error has no temperatures', async () => {
  const probe = (await openFixtures('avhrr-fdr.nc')).probe({}, 5, 0);
  expect(probe.missing.bt11).toBe('fatal error on this scan line');
});

test.each(['virs.hdf', 'virs.h5'])('%s: radiances become temperatures', async (name) => {
  const session = await openFixtures(name);
  const probe = session.probe({}, 1, 130);
  expect(probe).toMatchObject({
    time: '1999-09-06T01:02:03.305Z',
    values: near({ bt37: 296, bt11: 295, bt12: 294, sensor_zenith: 0 }, 2),
  });
  expect(probe.assumptions.join()).toMatch(/approximate/);
  expect(session.probe({}, 0, 0).missing.bt11).toBe('fill');
});

test('VIRS has its own screen and algorithm, and azimuths from its geometry', async () => {
  const session = await openFixtures('virs.hdf');
  expect(session.run({}).resolved.recipe).toMatchObject({
    screen: 'virs',
    retrieval: 'virs-nlsst',
  });
  // The scan runs eastwards along the equator, so from its ends the satellite is east and west.
  const azimuths = [1, 260].map((col) => session.probe({}, 0, col).values.sensor_azimuth);
  expect(azimuths).toEqual([expect.closeTo(90, 1), expect.closeTo(-90, 1)]);
});

describe('OBPG L2', () => {
  test.each(['obpg-l2.nc', 'obpg-l2.hdf'])('%s: Celsius, and 0 is its best level', async (name) => {
    const session = await openFixtures(name);
    expect(session.probe({}, 2, 3)).toMatchObject({
      time: '2016-06-01T05:55:01.420Z',
      values: near({ sst: 293.265, lat: 0.02, lon: -149.97 }),
    });
    const levels = [0, 1, 2, 3, 4].map((col) => session.probe({}, 1, col).values.quality);
    expect(levels).toEqual([5, 4, 3, 2, 1]);
  });

  test('its reference is used, and bit 15 decodes', async () => {
    const probe = (await openFixtures('obpg-l2.nc')).probe({}, 1, 3);
    expect(probe.values).toMatchObject(near({ sst: 293.215, sst_reference: 293.715 }));
    expect(flagWords(probe, 'flags_sst').join()).toMatch(/^[^,]*BTNONUNIF\),[^,]*CLOUD\)$/);
  });
});

test('the 4 µm fields of a MODIS L2P are a second SST, not a band', async () => {
  const { values, bands } = (await openFixtures('modis-l2p-night.nc')).probe({}, 0, 0);
  expect(values).toMatchObject(
    near({
      sst: 293.15,
      sea_surface_temperature_4um: 293.65,
      quality: 5,
      quality_level_4um: 3,
      sses_bias_4um: -0.03,
    }),
  );
  expect(bands).toEqual([]);
});

describe('MODIS cloud products', () => {
  test.each(['cloud-mask.hdf', 'cloud-properties.hdf'])('%s: the mask in words', async (name) => {
    const session = await openFixtures(name);
    const probes = [0, 1, 2, 3].map((col) => session.probe({}, 0, col));
    expect(probes.map((probe) => flagWords(probe, 'Cloud_Mask'))).toEqual([
      ['cloudy', 'day', 'sea or other water'],
      ['confidently clear', 'day', 'sea or other water'],
      ['confidently clear', 'day', 'land'],
      ['not determined'],
    ]);
    expect(probes.map(({ values }) => values.cloud_mask)).toEqual([0, 3, 3, null]);
  });

  test('MYD06 joins its L1b, with the offset subtracted before scaling', async () => {
    const session = await openFixtures('cloud-properties.hdf', 'l1b-aqua.hdf');
    const probe = session.probe({}, 4, 4);
    expect(probe.values).toMatchObject(
      near({ Cloud_Top_Temperature: 262.25, Cloud_Optical_Thickness: 0.74, bt11: 295.921 }),
    );
    expect(flagWords(probe, 'Cloud_Phase_Infrared')).toEqual(['ice']);
    expect(session.probe({}, 5, 5).values.Cloud_Top_Temperature).toBeCloseTo(262.36, 3);
    expect(session.probe({}, 19, 23).missing.Cloud_Top_Temperature).toBe('fill');
  });

  test('the mask of another satellite is left out, with a warning', async () => {
    const session = await openFixtures('l1b-terra.hdf', 'cloud-mask.hdf');
    expect(session.caveats().warnings.join()).toMatch(/cloud-mask\.hdf is not used.*Aqua/);
    expect(session.probe({}, 0, 0).values).not.toHaveProperty('cloud_mask');
  });
});

test('an unknown product opens by its attributes, with repeated flags and bit 31', async () => {
  const session = await openFixtures('unknown-swath.nc');
  const probe = session.probe({}, 2, 3);
  expect(probe.values).toMatchObject(near({ chlorophyll: 1.23, lat: 0.02, lon: -149.97 }));
  expect(flagWords(probe, 'flags')).toEqual(['SPARE (bit 1)', 'SPARE (bit 3)', 'LAST']);
  expect(session.probe({}, 0, 0).missing.chlorophyll).toBe('fill');
});
