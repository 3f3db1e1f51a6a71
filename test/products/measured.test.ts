/** Expected figures were read from the same files with netCDF4-python and numpy. */
import { describe, expect, test } from 'vitest';
import { coastlineLandMask } from '../../src/main/collocation/land-mask';
import { sunDirection, zenithDeg } from '../../src/main/physics/sun';
import { biasTable } from '../../src/main/questions/bias/table';
import { describeSubject } from '../../src/main/questions/info';
import { Session } from '../../src/main/questions/session';
import { vectorAt } from '../../src/shared/model/sphere';
import { hasShared, SAMPLES } from '../support/samples';

const open = (...names) => Session.open(names.map((name) => SAMPLES[name]));

describe.skipIf(!hasShared)('measured files', () => {
  test.each([
    ['modis', 'sst', 314_120, 277.899, '2019-08-05T13:52'],
    ['amsr2', 'sst', 105_536, 279.196, '2019-08-21T17:48'],
    ['tmi', 'sst', 243_536, 297.452, '2014-08-19T00:28'],
    ['vgac', 'bt11', 8_719, 270.352, '2018-11-01T10:42'],
  ])('%s: %s has %d valid pixels with mean %d K', async (file, name, valid, mean, start) => {
    const info = describeSubject(await open(file), {});
    const field = info.fields.find((one) => one.name === name);
    expect(field.valid).toBe(valid);
    expect(field.mean).toBeCloseTo(mean, 3);
    expect(info.start).toContain(start);
    expect(info.synthetic).toBe(false);
  });

  test.each([
    ['avhrr', 'swath', 'bt11', 4_499, 208.02, 290.25],
    ['navo', 'swath', 'sst', 8_294, 276.2, 285.85],
    ['mur25', 'grid', 'sst', 692_675, 271.35, 305.25],
    ['murTile', 'grid', 'sst', 2_601, 291.86, 292.56],
  ])('%s opens as a %s', async (file, kind, name, valid, min, max) => {
    const info = describeSubject(await open(file), {});
    const field = info.fields.find((one) => one.name === name);
    expect([info.kind, field.valid]).toEqual([kind, valid]);
    expect(field.min).toBeCloseTo(min, 2);
    expect(field.max).toBeCloseTo(max, 2);
  });

  test("VIIRS NLSST is 0.227 ± 0.150 K above NAVO's own SST", async () => {
    const run = (await open('navo')).run({ retrieval: 'viirs-nlsst' });
    const { overall, bins } = biasTable(run, { reference: 'sst', minQuality: 0 });
    expect(overall.count).toBe(8294);
    expect(overall.mean).toBeCloseTo(0.227, 3);
    expect(overall.std).toBeCloseTo(0.15, 3);
    // The file was cut from one side of the track.
    expect(bins.every(({ from }) => from >= 0)).toBe(true);
  });

  test('scans are found in files that were cut', async () => {
    expect((await open('modis')).granule.swath.scans).toEqual({ rowsPerScan: 10, rowsCut: 3 });
    expect((await open('navo')).granule.swath.scans).toEqual({ rowsPerScan: 16, rowsCut: 0 });
  });

  test('cloudy MODIS values below valid_min are out of range, not fill', async () => {
    const sst = (await open('modis')).run({}).field('sst');
    expect(
      sst.values().filter((_, index) => sst.pixel(index).missing === 'out of range'),
    ).toHaveLength(123_843);
  });

  test("REMSS's flags give the level that it states on every AMSR2 pixel", async () => {
    const { scene } = (await open('amsr2')).run({});
    const withSst = (name) =>
      scene.values(name).filter((_, index) => !Number.isNaN(scene.values('sst')[index]));
    expect(
      Buffer.from(withSst('flag_quality')).equals(Buffer.from(withSst('producer_quality'))),
    ).toBe(true);
  });

  test('TMI, whose level is fill, is judged by its flags, in words', async () => {
    const session = await open('tmi');
    expect(
      session
        .run({})
        .scene.values('quality')
        .filter((level) => level === 5),
    ).toHaveLength(157_902);
    const probe = session.probe({}, 1509, 52);
    expect(probe.producer_flags.flatMap(({ meanings }) => meanings)).toContain(
      'observation is bad: rain',
    );
    expect(probe.values.quality).toBe(2);
    expect(probe.warnings.join()).toMatch(/fill on 231,575 pixels/);
  });

  test('a reference from another day or place is warned of', async () => {
    expect((await open('navo', 'mur25')).caveats().warnings.join()).toMatch(
      /another day: it is 217 days before/,
    );
    expect((await open('navo', 'murTile')).run({}).caveats().warnings.join()).toMatch(
      /another place/,
    );
  });

  test('the VFM has cloud in 222 of its 223 records', async () => {
    const info = describeSubject(await open('vfm'), {});
    expect(info).toMatchObject({ kind: 'lidar', rows: 223, start: '2013-05-06T17:37:54.274Z' });
    expect(info.fields.find(({ name }) => name === 'cloud_top').valid).toBe(222);
    expect(info.classes.thin_cirrus).toBeUndefined();
  });

  test("our solar zenith agrees with the AVHRR producer's", async () => {
    const { granule } = await open('avhrr');
    const { rowTimes, cols } = granule.swath;
    for (const [index, stated] of granule.scene.values('solar_zenith').entries()) {
      const sun = sunDirection(rowTimes[Math.floor(index / cols)]);
      expect(Math.abs(zenithDeg(vectorAt(granule.vectors(), index), sun) - stated)).toBeLessThan(
        0.05,
      );
    }
  });

  test("the coastline mask agrees with MUR's, whose cells are 25 km wide", async () => {
    const [grid] = (await open('mur25')).inputs.products;
    const mask = grid.fields.get('mask').window({ row: 0, col: 0, rows: 720, cols: 1440 }).values();
    const lat = mask.map((_, cell) => grid.lat[Math.floor(cell / 1440)]);
    const lon = mask.map((_, cell) => grid.lon[cell % 1440]);
    const ours = coastlineLandMask(lat, lon);
    // The two draw Antarctica's ice shelves differently.
    const compared = mask.filter((_, cell) => lat[cell] > -60).length;
    const agreeing = mask.filter(
      (code, cell) => lat[cell] > -60 && (code !== 1 && code !== 9) === (ours[cell] === 1),
    );
    expect(agreeing.length / compared).toBeGreaterThan(0.98);
  });
});
