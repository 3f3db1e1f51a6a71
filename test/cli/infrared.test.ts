/** Fitting, simulating, verifying and comparing, on synthetic inputs. */
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { mean } from 'd3-array';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { Session } from '../../src/main/questions/session';
import { swathscope, swathscopeJson } from '../support/cli';
import { near, openFixtures } from '../support/products';
import { infraredTable } from '../support/reference-tables';
import { fixture, hasShared, SAMPLES, SHARED, sample, saved } from '../support/samples';
import { matchupTable, writeSimulation } from '../support/write-scenes';

const GRANULE = ['l1b-aqua.hdf', 'geolocation-aqua.hdf'].map(fixture);
const rowsOf = ({ stdout }) =>
  Papa.parse(stdout, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;

describe('fit', () => {
  test('recovers planted coefficients past the exclusions, and writes them as a recipe', () => {
    const table = saved('matchups.csv', matchupTable());
    const output = join(dirname(table), 'coefficients.json');
    const result = swathscopeJson('fit', table, '--form', 'modis-sst4', '-o', output);
    expect(result.excluded).toEqual({ missing: 1, wind: 1, reference: 1 });
    expect(result.held_out).toMatchObject({ count: 60, ...near({ rms: 0 }) });
    expect(JSON.parse(readFileSync(output, 'utf8')).coefficients.sets.all).toEqual(
      [3, 0.995, 0.6, 1.5].map((value) => expect.closeTo(value, 3)),
    );

    expect(swathscope('info', ...GRANULE, '--recipe', output).stderr).toMatch(
      /modis-sst4 needs 3.9 µm/,
    );
  });

  test('a day-and-night form keeps the published set that it has no rows for', () => {
    const table = saved('matchups.csv', matchupTable());
    const output = join(dirname(table), 'coefficients.json');
    const { warnings, recipe } = swathscopeJson('fit', table, '--form', 'virs-mcsst', '-o', output);
    expect(warnings.join()).toMatch(/day equation, which keeps/);
    const own = saved('recipe.json', JSON.stringify({ screen: 'none', coefficients: output }));
    const probe = swathscopeJson('probe', ...GRANULE, '--row', 5, '--col', 5, '--recipe', own);
    expect(probe.retrieval.terms.slice(0, 6).map(({ coefficient }) => coefficient)).toEqual(
      recipe.coefficients.sets.night,
    );
    expect(probe.assumptions.join()).toMatch(/Fitted to 60 rows of matchups\.csv/);
  });

  test.each([
    [matchupTable().replace('insitu_sst', 'buoy'), /no column "insitu_sst".*--truth/],
    [matchupTable().split('\n').slice(0, 9).join('\n'), /rows are usable/],
    [matchupTable().replace(/\n2\d\d\./, '\n21.'), /line 3.*from 150 to 400/],
    [matchupTable().replace('\n280.5', '\n#DIV/0!'), /line 3: "#DIV/],
  ])('a bad table is refused (%#)', (content, cause) => {
    const { status, stderr } = swathscope('fit', saved('bad.csv', content), '--form', 'modis-sst4');
    expect([status, stderr]).toEqual([1, expect.stringMatching(cause)]);
  });
});

test.skipIf(!hasShared).each([
  [['--levels', join(SHARED, 'reference/infrared/levels.csv.gz')], 'bt_k', 0.12],
  [
    ['--levels', join(SHARED, 'reference/infrared/levels.csv.gz'), '--observer-hpa', 200],
    'bt_200hpa_k',
    0.12,
  ],
  [[], 'bt_k', 1.25],
])('simulate infrared agrees with CRTM (%#)', (options, column, limitK) => {
  const ours = rowsOf(
    swathscope(
      'simulate',
      'infrared',
      '--profiles',
      join(SHARED, 'reference/infrared/profiles.csv'),
      '--zenith',
      50,
      ...options,
    ),
  );
  expect(Object.keys(ours[0]).join()).toBe('profile,zenith_deg,channel,bt_k,dbt_dsst,dbt_dlntcwv');
  expect(ours).toHaveLength(629 * 24);
  const theirs = new Map(
    infraredTable('clear_sky.csv.gz')
      .filter((row) => row.zenith_deg === 50 && row.channel === 'modis_31')
      .map((row) => [row.profile, row[column]]),
  );
  const errors = ours
    .filter(({ channel }) => channel === 'modis_31')
    .map((row) => row.bt_k - theirs.get(row.profile));
  expect(Math.sqrt(mean(errors, (error) => error * error))).toBeLessThan(limitK);
});

describe('atmospheres', () => {
  /** Pressure in hPa, temperature in K and specific humidity, as in the fixtures. */
  const LEVELS = [
    [1000, 299, 0.008],
    [850, 290, 0.0065],
    [500, 267, 0.003],
    [200, 220, 0],
  ];

  test.each([
    ['era5-levels.nc', 1013.25, /pressure levels of era5-levels\.nc/],
    ['gfs-levels.nc', 1013.25, /pressure levels of gfs-levels\.nc/],
    ['sonde-levels.eol', 1000, /nearest dropsonde.*sonde-levels\.eol/],
  ])(
    '%s gives the profile that `simulate` gives for the same levels',
    async (name, surfaceHpa, source) => {
      const levels = LEVELS.map(([hpa, kelvin, q]) => `1,${hpa},${kelvin},${(1000 * q) / (1 - q)}`);
      const probe = (await openFixtures('l1b-aqua.hdf', 'oisst-june-1.nc', name)).probe({}, 5, 5);
      const direct = rowsOf(
        swathscope(
          'simulate',
          'infrared',
          '--zenith',
          6.5,
          '--profiles',
          saved(
            'p.csv',
            `profile,sst_k,tcwv_mm,lat_deg,psfc_hpa\n1,295.55,32.63,0.05,${surfaceHpa}`,
          ),
          '--levels',
          saved('l.csv', ['profile,p_hpa,t_k,h2o_gkg', ...levels].join('\n')),
        ),
      );
      expect(probe.values.bt12 - probe.values.bt12_departure).toBeCloseTo(
        direct.find(({ channel }) => channel === 'modis_32').bt_k,
        2,
      );
      expect(probe.simulation.join()).toMatch(source);
    },
  );

  test.skipIf(!hasShared)(
    'a measured dropsonde gives the profile and its water vapour',
    async () => {
      const session = await Session.open([
        ...GRANULE,
        fixture('oisst-june-1.nc'),
        sample('campaign/D20200122_151815QC.nc'),
      ]);
      expect(session.probe({}, 5, 5).simulation.join()).toMatch(/nearest dropsonde.*days after/);
      // ASPEN's own mixing ratios integrate to this.
      expect(Math.abs(session.run({}).scene.values('vapour_guess')[0] - 26.1)).toBeLessThan(1);
    },
  );

  test('a simulation of another size is refused', async () => {
    await expect(Session.open([fixture('avhrr-fdr.nc'), await writeSimulation()])).rejects.toThrow(
      /not a simulation of avhrr-fdr\.nc: it is 20 × 24/,
    );
  });
});

test("verify counts leakage and false alarms, with a user's own simulation", async () => {
  // MTLS and rtv both give 299 K everywhere. Row 19 is land, so the screen rejects it.
  const buoys = [
    [0.05, 299.17],
    [0.06, 299.67],
    [0.07, 301],
    [0.19, 299.17],
    [0.19, 303],
  ].map(([lat, sst]) => `2016-06-01T06:10Z,${lat},179.95,${sst}`);
  const table = saved(
    'buoys.csv',
    ['time,lat,lon,sst (K)', ...buoys, '2016-06-01T07:00Z,0.05,179.95,299'].join('\n'),
  );
  const recipe = saved('recipe.json', '{"screen": "cem", "retrieval": "mtls"}');
  const result = swathscopeJson(
    'verify',
    ...GRANULE,
    await writeSimulation(),
    table,
    '--recipe',
    recipe,
  );
  expect(result).toMatchObject({
    count: 5,
    independent: true,
    filter: { both_clear: 2, leakage: 1, false_alarms: 1, both_cloudy: 1 },
  });
  expect(result.curves[0].points).toMatchObject([
    near({ coverage: 60, rms: Math.sqrt((0.5 ** 2 + 1.83 ** 2) / 3) }, 2),
  ]);
});

test('compare counts where two masks disagree, and by which test', () => {
  const against = saved('b.json', '{"screen": "none", "retrieval": "avhrr-nlsst"}');
  const result = swathscopeJson(
    'compare',
    ...GRANULE,
    fixture('oisst-june-1.nc'),
    '--against',
    against,
  );
  // Six pixels have no 11 µm value, one row of 24 is land, and one hot pixel spoils itself and two more.
  expect(result.clear).toEqual({ both: 447, first_only: 0, second_only: 27, neither: 6 });
  expect(result.rejected_by[0][0]).toEqual({ test: 'Land or no navigation', pixels: 24 });
  expect(result.rejected_by[1]).toEqual([]);
});

test.skipIf(!hasShared)(
  'on measured files: clear fractions, and the physical retrievals',
  async () => {
    const vgac = await Session.open([SAMPLES.vgac]);
    const bt11 = vgac.run({}).scene.values('bt11');
    for (const screen of ['obpg', 'virs']) {
      const quality = vgac.run({ screen }).scene.values('quality');
      const clear = bt11.filter((_, index) => quality[index] >= 4);
      console.log(
        `VGAC, ${screen}: ${((100 * clear.length) / 8719).toFixed(1)} % clear, coldest ${Math.min(...clear).toFixed(1)} K`,
      );
      // 4,552 pixels are above 280 K, and most of those are smooth sea.
      expect(Math.min(...clear)).toBeGreaterThan(280);
      expect(clear.length).toBeGreaterThan(4552 / 2);
    }
    // The swath is in daylight, which this mask does not treat.
    expect(Math.max(...vgac.run({ screen: 'cem' }).scene.values('quality'))).toBe(2);
    for (const retrieval of ['mtls', 'oem']) {
      const { overall } = swathscopeJson(
        'bias',
        SAMPLES.navo,
        '--retrieval',
        retrieval,
        '--reference',
        'sst',
        '--min-quality',
        0,
      );
      console.log(
        `NAVO, ${retrieval}: ${overall.mean.toFixed(2)} K, sd ${overall.std.toFixed(2)} K`,
      );
      expect(overall.count).toBe(8294);
      expect(overall.std).toBeLessThan(1);
    }
  },
);

test('stored coefficients of version 1 open', () => {
  const recipe = fixture('coefficients-v1.json');
  const probe = swathscopeJson('probe', ...GRANULE, '--row', 5, '--col', 5, '--recipe', recipe);
  expect(probe.values.sst_retrieved).toBeCloseTo(297.921, 3);
  expect(probe.recipe).toMatchObject(JSON.parse(readFileSync(recipe, 'utf8')));
});

test("process writes a physical retrieval's uncertainty and quality index", async () => {
  const output = saved('result.nc', '');
  swathscope('process', ...GRANULE, await writeSimulation(), '--retrieval', 'mtls', '-o', output);
  const { values } = swathscopeJson('probe', output, '--row', 5, '--col', 5);
  expect(values).toMatchObject(near({ sst: 299, sst_uncertainty: 0 }, 2));
  expect(values.quality_index ?? values.file_quality_index).toBe(1);
});
