import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { beforeAll, describe, expect, test } from 'vitest';
import { parseCsv, swathscope, swathscopeJson } from '../support/cli';
import { infraredTable } from '../support/reference-tables';
import { fixture, hasShared, SAMPLES, saved, scratchFolder } from '../support/samples';
import { writeL2p, writeLidar } from '../support/write-scenes';

const KM = 180 / Math.PI / 6371;
const simulate = (rows) =>
  parseCsv(swathscope('simulate', 'cirrus', saved('clouds.csv', Papa.unparse(rows))).stdout);

describe('simulate cirrus', () => {
  test.skipIf(!hasShared).each(['cirrus_grid.csv', 'cirrus_random.csv'])(
    'agrees with SBDART on %s',
    (name) => {
      const expected = infraredTable(name).filter((row) => row.ice_model === 'yang_mix');
      // The grid's radii follow from the temperature, so they are left to the model.
      const found = simulate(
        expected.map((row) => (name.includes('grid') ? { ...row, reff_um: '' } : row)),
      );
      const biases = Object.keys(expected[0]).filter((key) => key.startsWith('bias_'));
      const errors = biases.map(
        (key) =>
          Math.hypot(...expected.map((row, at) => found[at][key] - row[key])) /
          Math.sqrt(expected.length),
      );
      console.log(
        `${name}, rms in K:`,
        errors.map((error, at) => `${biases[at]} ${error.toFixed(3)}`).join(', '),
      );
      expect(errors).toHaveLength(5);
      expect(Math.max(...errors)).toBeLessThan(0.2);
    },
  );

  test("gives the paper's 1.8 K at 16 km, and over 6 K at most", () => {
    const [high, low, none] = simulate(
      [
        [16, 0.3],
        [13, 0.3],
        [13, 0],
      ].map(([top_km, tau_vis]) => ({ top_km, tau_vis, zenith_deg: 0 })),
    );
    expect(high.bias_modis_nlsst).toBeCloseTo(1.8, 0.7);
    expect(
      Math.min(low.bias_modis_nlsst, low.bias_avhrr_nlsst, low.bias_viirs_nlsst),
    ).toBeGreaterThan(6);
    expect(none.bias_modis_nlsst).toBeCloseTo(0, 3);
  });

  test.each([
    ['top_km,tau_vis,zenith_deg\n16000,0.1,0', 1, 'line 2: "16000" in the column "top_km"'],
    ['top_km,tau_vis,zenith_deg,atmosphere\n16,0.1,0,mars', 1, 'no atmosphere "mars"'],
    ['top_km,tau_vis,zenith_deg\n16,2,0', 0, '1 of 1 clouds lie beyond'],
  ])('says what is wrong with %j', (text, code, message) => {
    const { status, stderr } = swathscope('simulate', 'cirrus', saved('clouds.csv', text));
    expect([status, stderr]).toEqual([code, expect.stringContaining(message)]);
  });
});

describe('collocate', () => {
  const cirrus = (top, depth) => ({ layers: [{ top, celsius: -62.85, depth }] });
  /** Northwards along the date line. Record n lies over rows 5n to 5n + 4. */
  const SKIES = [
    {},
    cirrus(14, 0.1),
    cirrus(14, 0.02),
    cirrus(14, 0.2),
    cirrus(12, 1.5),
    { layers: [{ top: 2, celsius: 10, depth: 4, opaque: 1, flags: 66 }] },
    { layers: [{ top: 3, celsius: 5, depth: 3, opaque: 1, flags: 3 }] },
    {},
  ];
  const LEVELS = [5, 5, 5, 4, 2, 1, 5, 2];
  const records = (seconds = 75) =>
    [{}, ...SKIES, {}].map((sky, at) => ({ lat: (5 * at - 3) * KM, lon: 180, seconds, ...sky }));

  /** Columns 19 and 20 are 0.5 km from the track, and the next are 1.5 km. The sea cools 6 K per unit of depth. */
  function writeSwath(firstRow, rows, { stepKm = 1, zenith = 0 } = {}) {
    const record = (row) => Math.floor((row + firstRow) / 5);
    const variables = {
      lat: (row) => (row + firstRow) * KM * stepKm,
      lon: (_, col) => (((col - 19.5) * KM * stepKm + 360) % 360) - 180,
      sea_surface_temperature: (row) => 300 - 6 * (SKIES[record(row)].layers?.[0].depth ?? 0),
      quality_level: (row) => LEVELS[record(row)],
      satellite_zenith_angle: (_, col) => zenith + (zenith && (col - 19.5) / 20),
    };
    return writeL2p(rows, 40, variables, { sensor: 'MODIS', platform: 'Aqua' });
  }

  let [swath, lidar, whole] = [];
  beforeAll(async () => {
    [swath, lidar] = [await writeSwath(0, 40), await writeLidar(records())];
    whole = swathscopeJson('collocate', swath, lidar);
  });

  test('counts pixels by class; a blocked beam is not clear', () => {
    expect(whole).toMatchObject({
      count: 50,
      clear: 10,
      unknown: 10,
      cloud: 30,
      cirrus: 30,
      thin_cirrus: 30,
      subvisual: 10,
    });
    const row = (quality) =>
      whole.table.find((one) => one.quality === quality && one.basin === 'pacific');
    expect(row('5').mean_thin_depth).toBeCloseTo(0.06, 6);
    expect(row('2')).toMatchObject({ count: 20, cirrus: 10, thin_cirrus: 0 });
    expect(whole.cells.map(({ lat, lon, count }) => [lat, lon, count])).toEqual([
      [0, -180, 25],
      [0, 175, 25],
    ]);
    expect(whole.histograms.top_km).toEqual([{ from: 14, to: 14.5, count: 30 }]);
    expect(whole.histograms.optical_depth.map(({ from }) => from)).toEqual([0.02, 0.1, 0.2]);
  });

  test('40 km of track are too few patches for an interval', () => {
    expect(whole.shares.cirrus).toEqual({ mean: 30 / 40, interval: null, patches: 1 });
    expect(whole.regression.sst.interval).toBeNull();
  });

  test("recovers the planted slope, and scores the producer's level", () => {
    expect(whole.regression.sst.slope).toBeCloseTo(-6, 3);
    expect(whole.skill[0]).toMatchObject({
      hits: 20,
      misses: 30,
      false_alarms: 10,
      correct_clear: 10,
    });
    expect(whole.skill[0].by_depth.map(({ from, detected }) => [from, detected])).toEqual([
      [0.01, 0],
      [0.1, 0],
      [0.2, 0],
      [1, 10],
      [2, 10],
    ]);
  });

  test.skipIf(!hasShared)("relative and absolute bias are those of SBDART's matrix", () => {
    const grid = infraredTable('cirrus_grid.csv').filter(
      (row) => row.ice_model === 'yang_mix' && row.top_km === 14 && row.zenith_deg === 0,
    );
    const at = (depth) => grid.find((row) => row.tau_vis === depth).bias_modis_nlsst;
    const relative = ((at(0.01) + at(0.03)) / 2 + at(0.1) + at(0.2)) / 3;
    const found = whole.cold_bias[0];
    expect(found).toMatchObject({ retrieval: 'modis-nlsst', quality: '4+', basin: 'global' });
    expect(found.relative).toBeCloseTo(relative, 1);
    expect(found.absolute).toBeCloseTo((relative * 30) / 40, 1);
  });

  test('two granules and two half orbits, in any order, give the same statistics', async () => {
    const halves = [await writeLidar(records().slice(0, 3)), await writeLidar(records().slice(3))];
    const split = swathscopeJson(
      'collocate',
      await writeSwath(0, 17),
      halves[1],
      await writeSwath(17, 23),
      halves[0],
      lidar,
    );
    expect(split.granules).toBe(2);
    for (const key of ['count', 'cells', 'histograms', 'skill', 'frequencies'])
      expect(split[key]).toEqual(whole[key]);
    expect(split.regression.sst.slope).toBeCloseTo(whole.regression.sst.slope, 6);
  });

  test('the distance can be set, and a coarse pixel widens it', async () => {
    expect(swathscopeJson('collocate', swath, lidar, '--km', 1.6).count).toBe(100);
    const coarse = swathscopeJson('collocate', await writeSwath(0, 4, { stepKm: 10 }), lidar);
    expect(coarse).toMatchObject({ limits: { km: 10 }, count: 8 });
  });

  test('each pixel gets a bias and a corrected SST, in the table, the probe and the netCDF', () => {
    const [table, netcdf] = ['pixels.csv', 'out.nc'].map((name) => join(scratchFolder(), name));
    swathscope('collocate', swath, lidar, '-o', table, '--min-quality', 0);
    const rows = parseCsv(readFileSync(table, 'utf8'));
    const at = (wanted) => rows.find(({ row, col }) => row === wanted && col === 20);
    expect(rows[0].notes).toMatch(/SYNTHETIC.*simulated, not measured.*MODIS NLSST stands in/);
    // SBDART gives 2.0 K for this cloud over the tropical atmosphere.
    expect(Math.abs(at(7).cirrus_bias - 2)).toBeLessThan(0.2);
    expect(at(7).sst_corrected).toBeCloseTo(299.4 + at(7).cirrus_bias, 3);
    expect([at(2).cirrus_bias, at(22).cirrus_bias, at(32).sst_corrected]).toEqual([0, null, null]);

    const probe = swathscopeJson('probe', swath, lidar, '--row', 7, '--col', 20);
    expect([probe.values.cirrus_bias, probe.lidar.collocated]).toEqual([at(7).cirrus_bias, true]);
    swathscope('process', swath, lidar, '-o', netcdf);
    const written = swathscopeJson('probe', netcdf, '--row', 7, '--col', 20).values;
    expect(written.sst_corrected).toBeCloseTo(at(7).sst_corrected, 2);
  });

  test('parallax moves a cloud away from the satellite by its height times tan(zenith)', async () => {
    const table = join(scratchFolder(), 'pixels.csv');
    swathscope(
      'collocate',
      await writeSwath(0, 40, { zenith: 45 }),
      lidar,
      '--parallax',
      '-o',
      table,
    );
    const columns = (wanted) =>
      parseCsv(readFileSync(table, 'utf8'))
        .filter(({ row }) => row === wanted)
        .map(({ col }) => col);
    expect([columns(2), columns(12)]).toEqual([
      [19, 20],
      [33, 34],
    ]);
  });

  test('with no overlap, it gives the nearest approach', async () => {
    const late = await writeLidar(records(5400));
    expect(swathscope('collocate', swath, late).stderr).toContain(
      'nearest approach is 0.5 km, 90.0 minutes after',
    );
    expect(swathscopeJson('collocate', swath, late, '--minutes', 91).count).toBe(50);
    const far = await writeLidar(records(-120).map((record) => ({ ...record, lon: 179 })));
    const { count, nearest_approach } = swathscopeJson('collocate', swath, far);
    // A leap second lies between the two.
    expect([count, Math.round(60 * nearest_approach.minutes)]).toEqual([0, -119]);
    expect(nearest_approach.km).toBeCloseTo(111.19 - 19.5, 1);
  });

  test("a screen's tests are scored one by one", () => {
    const files = ['l1b-aqua.hdf', 'geolocation-aqua.hdf', 'cloud-layers.hdf'].map(fixture);
    const loose = saved('recipe.json', '{"thresholds": {"HISENZ.max": -1}}');
    const { skill, clear, ...counts } = swathscopeJson(
      'collocate',
      ...files,
      '--recipe',
      loose,
      '--min-quality',
      1,
    );
    // The fixture's one land pixel lies under cloud, and is not judged.
    const cloud = counts.cloud - 1;
    expect(cloud * clear).toBeGreaterThan(0);
    expect(skill.find(({ id }) => id === 'HISENZ')).toMatchObject({
      hits: cloud,
      misses: 0,
      false_alarms: clear,
    });
    expect(skill.find(({ id }) => id === 'CLOUD')).toMatchObject({
      hits: 0,
      misses: 0,
      not_run: cloud + clear,
    });
  });

  test.skipIf(!hasShared)('with the feature mask alone, depth is said to be unknown', async () => {
    const variables = {
      lat: (row) => -8 + row * 2 * KM,
      lon: (_, col) => -57.6 + col * KM,
      sea_surface_temperature: () => 300,
    };
    const result = swathscopeJson(
      'collocate',
      await writeL2p(130, 70, variables),
      SAMPLES.vfm,
      ...['--minutes', 1e7, '--screen', 'none'],
    );
    expect(result.cirrus_unknown_depth).toBeGreaterThan(0);
    expect([result.thin_cirrus, result.cold_bias[0].absolute]).toEqual([0, null]);
    expect(result.warnings.join()).toContain('optical depth is unknown');
  });

  test('without a lidar file, it asks for one', () => {
    expect(swathscope('collocate', swath)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Give a CALIOP'),
    });
  });
});
