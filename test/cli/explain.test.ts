/** Intervals, `explain`, `--adjust` and an archive's views, through the commands. Only the NAVO granule is measured. */
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { swathscope, swathscopeJson } from '../support/cli';
import { hasShared, sample, scratchFolder } from '../support/samples';
import { ODD_DAY, writeDailyArchive } from '../support/write-archive';
import { writeWindySwath } from '../support/write-scenes';

describe.skipIf(!hasShared)('the NAVO granule', () => {
  const navo = () => [sample('swaths/SS_VIIRS_NPP-NAVO-L2P-v3.0.nc'), '--judge', 'producer'];

  test('its warm bin is one patch, and the note says where', () => {
    const { bins, note } = swathscopeJson('bias', ...navo());
    expect(bins.find(({ from }) => from === 30)).toMatchObject({
      mean: expect.closeTo(2.1, 1),
      interval: null,
      patches: 1,
    });
    expect(note).toMatch(/30 to 35° is from 1 patch of sea: \d+ % near 70\.\d° N, 151\.\d° W/);
  });

  test('and the view angle is not told from the coast', () => {
    const { drivers, warnings } = swathscopeJson('explain', ...navo());
    const angle = drivers.find(({ name }) => name === 'sensor_zenith');
    expect(angle.confounded_with).toContain('land_distance');
    expect(angle.share).toBeLessThan(0.05);
    expect(warnings.join()).toMatch(/One patch of error can pass for an effect/);
  });
});

describe('a swath whose wind rises across it, with an error of −0.1 K per m/s and none of angle', () => {
  let files;
  beforeAll(async () => {
    files = [...(await writeWindySwath()), '--screen', 'none'];
  });

  test('with no angles, it is binned by column', () => {
    const { by, bins, overall } = swathscopeJson('bias', ...files);
    expect([by.name, bins.length]).toEqual(['column', 24]);
    // 1,600 by 1,200 km hold 48 squares of 200 km.
    expect(Math.abs(overall.patches - 48)).toBeLessThan(15);
    expect(overall.interval[1] - overall.mean).toBeGreaterThan(10 * overall.stderr);
  });

  test('explain finds the wind alone', () => {
    const { drivers, not_tried } = swathscopeJson('explain', ...files);
    expect(drivers.filter(({ found }) => found).map(({ name }) => name)).toEqual(['wind_speed']);
    expect(not_tried.map(({ name }) => name)).toContain('tcwv');
  });

  test.each([[[]], [['--all-granules']]])(
    '--adjust flattens the curve, and keeps the raw one %s',
    (more) => {
      const { bins, raw, overall } = swathscopeJson(
        'bias',
        ...files,
        '--by',
        'column',
        '--bin',
        '20',
        '--adjust',
        'wind_speed',
        ...more,
      );
      expect(raw.bins[0].mean - raw.bins.at(-1).mean).toBeGreaterThan(0.3);
      for (const { mean } of bins) expect(Math.abs(mean - overall.mean)).toBeLessThan(0.01);
      expect(overall.mean).toBeCloseTo(raw.overall.mean, 3);
      expect(overall.std).toBeCloseTo(0.1, 2);
    },
  );

  test('a field that explains nothing, or is not there, is named', () => {
    expect(swathscope('bias', ...files, '--adjust', 'wind_speed,lat').stderr).toMatch(
      /Latitude explains nothing/,
    );
    expect(swathscope('bias', ...files, '--adjust', 'tcwv')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/no field "tcwv"/),
    });
  });

  test('its figure has the curve and the map', () => {
    const path = join(scratchFolder(), 'why.svg');
    swathscope('explain', ...files, '-o', path);
    expect(readFileSync(path, 'utf8')).toMatch(/What is left.*Wind speed/s);
  });
});

describe('an archive of seven days', () => {
  let [archive, out, merged] = [];
  beforeAll(async () => {
    [archive, out] = [await writeDailyArchive(), scratchFolder()];
    swathscope('batch', archive, '--out', out, '--screen', 'none');
    merged = swathscopeJson('merge', out);
  }, 120_000);

  test('has a series by day and night, in which one day is odd', () => {
    const { days } = merged.overview;
    expect(days.filter(({ odd }) => odd).map(({ date }) => date)).toEqual([ODD_DAY]);
    const [{ day, night, granules }] = days;
    expect([day.mean, night.mean]).toEqual([expect.closeTo(0.3, 1), expect.closeTo(-0.2, 1)]);
    expect(day.interval[0]).toBeLessThan(day.mean);
    expect(granules.map(({ count }) => count)).toEqual([400, 400]);
    expect(swathscope('merge', out, '--day', ODD_DAY).stdout).toMatch(/4-day.nc.*4-night.nc/s);
  });

  test('its map and its belts hold every sample, where it lies', () => {
    const { map, latitude, scan_angle } = merged.overview;
    for (const { cells } of [map, latitude, scan_angle])
      expect(cells.reduce((total, { count }) => total + count, 0)).toBe(14 * 400);
    const first = latitude.cells.filter(({ date }) => date === '2017-01-01');
    for (const { from, mean } of first) expect(mean).toBeCloseTo(from < 0 ? -0.2 : 0.3, 0);
    expect(map.cells.every(({ lon }) => lon >= -130 && lon < -120)).toBe(true);
  });

  test('the same sea on other days is no more patches', () => {
    const two = swathscopeJson(
      'bias',
      join(archive, '0-day.nc'),
      join(archive, '0-night.nc'),
      join(archive, 'analysis.nc'),
      '--all-granules',
      '--screen',
      'none',
    );
    expect(merged.bias.overall.patches).toBe(two.overall.patches);
  });

  test('a granule that was stored without places gives null, until it is done again', () => {
    const old = scratchFolder();
    cpSync(out, old, { recursive: true });
    const path = join(old, 'granules', readdirSync(join(old, 'granules'))[0]);
    const dropped = ['places', 'days', 'overview', 'revision', 'companion_paths'];
    const result = JSON.parse(gunzipSync(readFileSync(path)), (key, value) =>
      dropped.includes(key) ? undefined : value,
    );
    writeFileSync(path, gzipSync(JSON.stringify(result)));
    const { stdout, stderr } = swathscope('merge', old, '--json');
    const { bias, overview } = JSON.parse(stdout);
    expect(bias.overall).toEqual({ ...merged.bias.overall, interval: null, patches: null });
    expect([overview, stderr]).toEqual([null, expect.stringMatching(/--redo/)]);
    expect(
      swathscopeJson('batch', archive, '--out', old, '--screen', 'none', '--redo').analysed,
    ).toBe(1);
    expect(swathscopeJson('merge', old)).toEqual(merged);
  });
});
