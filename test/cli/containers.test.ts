/** Archives, workbooks, GRIB and HDF5's plugins in the built program. */
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { startServe, swathscope, swathscopeJson } from '../support/cli';
import { writeLargeSwath, writeReference } from '../support/large-swath';
import { hasPrograms, run, zipped } from '../support/programs';
import { fixture, hasShared, sample, scratchFolder } from '../support/samples';
import { writeGranule } from '../support/write-archive';
import { writeL2p, writeL4 } from '../support/write-scenes';

const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
const zipOf = (paths, others = {}) =>
  zipped({
    ...Object.fromEntries(Object.entries(paths).map(([name, path]) => [name, readFileSync(path)])),
    ...others,
  });

test('dump reads zstd and Blosc, and names the other filters', () => {
  const { datasets, warnings } = swathscopeJson('dump', fixture('filters.h5'), '--hash');
  const planted = BigInt64Array.from({ length: 510 }, (_, at) =>
    BigInt(100 * Math.floor(at / 17) + (at % 17)),
  );
  for (const { name, sha256: hash } of datasets)
    expect([name, hash]).toEqual([name, /lzf|bzip2|snappy/.test(name) ? null : sha256(planted)]);
  expect(warnings.join()).toContain('LZF filter');
});

test('bzip2 and a sheet open without a word from their libraries', () => {
  expect(swathscope('dump', fixture('table.csv.bz2'))).toMatchObject({ status: 0, stderr: '' });
  expect(swathscopeJson('dump', fixture('book.xlsx'), '--sheet', 'Leg 2').format).toBe('xlsx');
});

test.skipIf(!hasShared || !hasPrograms('grib_get'))(
  'GFS is the atmosphere of a swath',
  async () => {
    const gfs = sample('grids/gfs.t12z.pgrbf120.2p5deg.grib2');
    const swath = await writeL2p(
      20,
      20,
      {
        lat: (row) => 10 + 0.01 * row,
        lon: (_, col) => -160 + 0.01 * col,
        sea_surface_temperature: () => 299,
        brightness_temperature_11um: () => 295,
        brightness_temperature_12um: () => 293,
        satellite_zenith_angle: () => 0,
      },
      { sensor: 'VIIRS', platform: 'NPP' },
    );
    const [vapour, u, v] = ['pwat', '10u', '10v'].map((name) =>
      Number(run('grib_get', ['-F', '%.6f', '-l', '10,200,1', '-w', `shortName=${name}`, gfs])),
    );
    const pixel = ['--row', 0, '--col', 0, '--retrieval', 'oem'];
    const reference = await writeL4([9, 11], [-161, -159], () => 299);
    const { values, assumptions } = swathscopeJson('probe', swath, gfs, reference, ...pixel);
    expect(values.tcwv).toBeCloseTo(vapour, 3);
    expect(values.wind_speed).toBeCloseTo(Math.hypot(u, v), 3);
    expect(assumptions.join()).toContain('the pressure levels of gfs');
  },
);

describe.skipIf(!hasPrograms('zip'))('a zip archive of several files', () => {
  const granule = { 'a/l1b': fixture('l1b-aqua.hdf'), geo: fixture('geolocation-aqua.hdf') };
  const pixel = ['--row', 3, '--col', 4];

  test('opens as its members do, and names what it leaves out', () => {
    const path = zipOf(granule, { 'notes.txt': 'Ordered on Monday\n', README: '' });
    const { values, warnings } = swathscopeJson('probe', path, ...pixel);
    expect(values).toEqual(swathscopeJson('probe', ...Object.values(granule), ...pixel).values);
    expect(warnings.join('\n')).toMatch(/download\.nc: Left out "notes\.txt".*\n.*README/);
    expect(swathscopeJson('dump', path, '--member', 'geo').format).toBe('HDF4');
    expect(swathscope('info', path, '--member', 'notes.txt').status).toBe(1);
    expect(swathscope('process', path, '-o', path).stderr).toContain('one of the inputs');
  });

  test('is refused if none can be read', () => {
    const { stderr } = swathscope('info', zipped({ a: '\0\x01', b: '' }));
    expect(stderr).toMatch(/none of its 2 members.*"a": not an HDF4.*"b": the file is empty/);
  });

  test('gives the same table on the pool, under its own checksum', async () => {
    const files = { 'swath.nc': await writeLargeSwath(), 'l4.nc': await writeReference() };
    const path = zipOf(files);
    const { overall } = swathscopeJson('bias', path);
    expect(overall).toEqual(swathscopeJson('bias', ...Object.values(files)).overall);
    const archive = { name: 'download.nc', sha256: sha256(readFileSync(path)) };
    expect(swathscopeJson('probe', path, ...pixel).inputs).toEqual(
      Object.keys(files).map((member) => ({ ...archive, member })),
    );
  });

  test('of granules counts each, in bias and in batch', async () => {
    const files = { one: await writeGranule(1), two: await writeGranule(2) };
    const path = zipOf(files, { broken: '\0' });
    const options = ['--field', 'sst', '--reference', 'zero'];
    const together = swathscope('bias', path, ...options, '--json');
    const { overall } = swathscopeJson('bias', ...Object.values(files), ...options);
    expect(JSON.parse(together.stdout).overall).toEqual(overall);
    expect(together.stderr).toContain('Left out "broken"');

    const out = join(scratchFolder(), 'batch');
    const batch = () =>
      JSON.parse(swathscope('batch', dirname(path), '--out', out, ...options, '--json').stdout);
    expect(batch()).toMatchObject({ analysed: 2, failed: [{ path: join(path, 'broken') }] });
    expect(batch()).toMatchObject({ analysed: 0, already_done: 2 });
  });

  test('is listed and browsed in the window, and its case finds it again', async () => {
    const path = zipOf(granule);
    const review = join(scratchFolder(), 'review.json');
    swathscopeJson('cases', 'add', review, path, ...pixel, '--label', 'cloud');
    const [{ id }] = JSON.parse(readFileSync(review, 'utf8')).cases;
    const moved = join(scratchFolder(), 'moved.zip');
    writeFileSync(moved, readFileSync(path));
    writeFileSync(path, '');
    const server = await startServe([]);
    const post = async (route, body) => (await server.post(route, body)).json();
    try {
      const members = Object.keys(granule).map((member) => join(moved, member));
      const restored = await post('review/restore', {
        path: review,
        id,
        folders: [dirname(moved)],
      });
      expect(restored.files.map((file) => file.path)).toEqual(members);
      expect((await post('dump', { path: members[1] })).format).toBe('HDF4');

      const book = fixture('book.xlsx');
      const joined = await post('open', { paths: [book], join: true, options: { sheet: 'Leg 2' } });
      expect(joined.files.map(({ name }) => name)).toEqual(['l1b', 'geo', 'book.xlsx']);
      expect((await post('dump', { path: book })).attributes).toEqual({ sheet: 'Leg 2' });
      const again = await post('open', { paths: [moved], join: true });
      expect(again.files.map(({ name }) => name)).toEqual(['l1b', 'geo', 'book.xlsx']);
    } finally {
      server.stop();
    }
  });
});
