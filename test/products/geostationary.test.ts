import { describe, expect, test } from 'vitest';
import { coordinateSeen, scanAngleOf, scanAnglesOf } from '../../src/main/physics/fixed-grid';
import { Session } from '../../src/main/questions/session';
import { openFixtures } from '../support/products';
import { fixture, PYTHON, python } from '../support/samples';
import { writeL2p } from '../support/write-scenes';

const GOES_WEST = { lonDeg: -137, heightM: 35786023, equatorM: 6378137, poleM: 6356752.31414 };

/** PROJ's longitude and latitude for each of the 12 × 12 pixels of abi-sst-disc.nc; null in space. */
function projDisc(sweep) {
  const script = `
import json, math, pyproj
h = 35786023
geos = pyproj.Proj(proj='geos', h=h, lon_0=-137, a=6378137, b=6356752.31414, sweep='${sweep}')
places = [geos(h * 0.027 * (col - 5.5), h * 0.027 * (5.5 - row), inverse=True) for row in range(12) for col in range(12)]
print(json.dumps([place if math.isfinite(place[0]) else None for place in places]))`;
  return JSON.parse(python('-c', script));
}

describe.skipIf(!PYTHON)('the fixed grid agrees with PROJ', () => {
  test('over the disc of an ABI file', async () => {
    const { fields, pixelAt } = (await openFixtures('abi-sst-disc.nc')).inputs.swath;
    for (const [index, place] of projDisc('x').entries()) {
      const ours = ['lon', 'lat'].map((name) => fields.get(name).values()[index]);
      expect(ours).toEqual(place?.map((deg) => expect.closeTo(deg, 4)) ?? [Number.NaN, Number.NaN]);
      if (place) expect(pixelAt({ lon: place[0], lat: place[1] })).toBe(index);
    }
    expect(pixelAt({ lon: 43, lat: 0 })).toBeUndefined();
  });

  test('for an imager that sweeps about y', () => {
    const view = { ...GOES_WEST, sweep: 'y' };
    const [lon, lat] = projDisc('y')[2 * 12 + 9];
    const [x, y] = [0.027 * 3.5, 0.027 * 3.5];
    const seen = (which) => coordinateSeen(view, scanAngleOf(x), scanAngleOf(y), which);
    expect({ lon: seen('lon'), lat: seen('lat') }).toEqual({
      lon: expect.closeTo(lon, 6),
      lat: expect.closeTo(lat, 6),
    });
    expect(scanAnglesOf(view, { lon, lat })).toEqual({
      x: expect.closeTo(x, 8),
      y: expect.closeTo(y, 8),
    });
  });
});

test("ABI's SST counts are unsigned, and a flagged pixel has no value", async () => {
  const sst = (await openFixtures('abi-sst-disc.nc')).inputs.swath.fields.get('sst');
  expect(sst.pixel(5 * 12 + 5)).toMatchObject({
    stored: 48055,
    value: expect.closeTo(180 + 48055 * 0.00244163, 3),
  });
  expect(sst.pixel(11).missing).toBe('not good by DQF');
});

test('any netCDF variable may be marked as unsigned, with its fill and range', async () => {
  const path = await writeL2p(1, 3, {
    lat: () => 0,
    lon: (_, col) => col / 100,
    sea_surface_temperature: {
      values: Int16Array.of(60000, 65535, 65533),
      attributes: {
        units: 'K',
        scale_factor: 0.005,
        _Unsigned: 'true',
        _FillValue: Int16Array.of(-1),
        valid_range: Int16Array.of(0, -6),
      },
    },
  });
  const sst = (await Session.open([path])).inputs.swath.fields.get('sst');
  expect([...sst.values()]).toEqual([300, Number.NaN, Number.NaN]);
  expect([1, 2].map((index) => sst.pixel(index).missing)).toEqual(['fill', 'out of range']);
});

test('images of one band are blended in time at a swath, and other bands kept apart', async () => {
  // 05:55:01, a quarter of the way between band 13's images. By PROJ, their row 5, column 5 is here.
  const path = await writeL2p(1, 2, {
    lat: () => 0.0091,
    lon: (_, col) => -149.704 + col,
    sea_surface_temperature: () => 300,
    sst_dtime: () => (Date.UTC(2016, 5, 1, 5, 55, 1) - Date.UTC(2017, 0, 1)) / 1000,
  });
  const images = ['abi-13-after.nc', 'abi-14.nc', 'abi-13-before.nc'].map(fixture);
  const session = await Session.open([...images, path]);
  expect(session.probe({}, 0, 0).values).toMatchObject({
    geo_CMI_C13: expect.closeTo(90 + (3055 + 100) / 16, 1),
    geo_CMI_C14: expect.closeTo(90 + 1055 / 16, 3),
  });
  expect(session.probe({}, 0, 1).values.geo_CMI_C13).toBeNull();
});
