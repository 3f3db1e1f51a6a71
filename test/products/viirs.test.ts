/** Expected values follow from the formulas in scripts/fixtures/viirs.py. */
import { describe, expect, test } from 'vitest';
import { validRange } from '../../src/shared/model/fields';
import { flagWords, near, openFixtures } from '../support/products';

describe('NASA L1b', () => {
  const open = () => openFixtures('viirs-geolocation.nc', 'viirs-l1b.nc');

  test('temperatures are looked up by the unscaled count, at the positions of the 03 file', async () => {
    const probe = (await open()).probe({}, 17, 2);
    expect(probe).toMatchObject({ scan: 2, detector: 2, time: '2016-06-01T05:55:03.206Z' });
    expect(probe.values).toMatchObject(
      near({ bt11: 291.2969, bt12: 290.2969, lat: 0.17, lon: -149.98, sensor_zenith: 11.72 }),
    );
    expect(probe.bands[0]).toMatchObject({ count: 36172, ...near({ radiance: 9.053 }) });
    expect(probe.values.sst_retrieved).toBeGreaterThan(291);
  });

  test('faults keep their reasons, and low gain is no fault', async () => {
    const session = await open();
    expect([0, 1, 2, 3, 4].map((col) => session.probe({}, 0, col).missing.bt11)).toEqual([
      'bow-tie deleted',
      'fill',
      'out of range',
      'flagged as poor quality',
      undefined,
    ]);
  });

  test('the missing geolocation is asked for by name', async () => {
    const session = await openFixtures('viirs-l1b.nc');
    expect(() => session.run({})).toThrow(/viirs-l1b\.nc.*VJ103MOD/);
  });
});

describe('NOAA SDR', () => {
  const open = () => openFixtures('sdr-m15.h5', 'sdr-geolocation.h5', 'sdr-m13-m16.h5');

  test.each([
    ['followed at once by the next', open, 16],
    ['padded with fill', () => openFixtures('sdr-padded.h5'), 32],
  ])('after a short granule %s, rows take their own scale and position', async (_, open, next) => {
    const session = await open();
    expect(session.probe({}, 15, 4).values).toMatchObject(
      near({ bt11: 293.385, bt12: 292.885, bt40: 291.54, lat: 0.15 }),
    );
    expect(session.probe({}, next, 4)).toMatchObject({
      time: '2016-06-01T05:55:03.206Z',
      values: near({ bt11: 280.82, bt12: 279.82, lat: 0.16 }),
    });
    expect(session.probe({}, next + 31, 4).values).toMatchObject(near({ bt11: 282.37, lat: 0.47 }));
  });

  test('fills are told apart, in counts and in floats', async () => {
    const session = await open();
    expect(session.probe({}, 0, 0).missing).toMatchObject({
      bt11: 'bow-tie deleted',
      bt40: 'bow-tie deleted',
    });
    expect(session.probe({}, 0, 1).missing.bt11).toBe('raw count missing');
  });

  test('a count of 367 K with poor quality is flagged, has no SST and is out of the range', async () => {
    const session = await open();
    const probe = session.probe({}, 0, 2);
    expect(flagWords(probe, 'M15_QF1')).toEqual(['poor calibration']);
    expect(probe.values).toMatchObject({ bt11: null, sst_retrieved: null });
    const [, warmest] = validRange(session.run({}).scene.values('bt11'));
    expect(warmest).toBeCloseTo(293.4025, 3);
  });

  test('the missing geolocation is asked for by the name that the file gives', async () => {
    const session = await openFixtures('sdr-m15.h5');
    expect(() => session.run({})).toThrow(/GMTCO_npp_d20160601\.h5/);
  });
});

test.each([
  ['viirs-l1b-solar.nc', 'viirs-geolocation.nc'],
  ['sdr-solar.h5', 'sdr-m15.h5', 'sdr-geolocation.h5'],
])('%s gives the solar bands that the cloud trees read', async (solar, ...others) => {
  const { values } = (await openFixtures(...others, solar)).probe({}, 5, 5);
  expect(values).toMatchObject(
    near(
      {
        red_reflectance: 0.05,
        reflectance_748: 0.06,
        cirrus_reflectance: 0.09,
        swir_reflectance: 0.1,
      },
      6,
    ),
  );
});
