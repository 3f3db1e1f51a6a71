/** The netCDF files that we write, as xarray, Satpy and we ourselves read them. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { swathscope, swathscopeJson } from '../support/cli';
import {
  fixture,
  hasShared,
  PYTHON,
  python,
  ROOT,
  SAMPLES,
  saved,
  scratchFolder,
} from '../support/samples';
import { writeL2p } from '../support/write-scenes';

const L1B = [fixture('l1b-aqua.hdf'), fixture('geolocation-aqua.hdf')];

function processed(...args) {
  const folder = scratchFolder();
  const { status, stderr } = swathscope('process', ...args, '-o', folder);
  expect(status, stderr).toBe(0);
  const [name] = readdirSync(folder);
  return { name, path: join(folder, name), stderr };
}

const readBack = (path) =>
  JSON.parse(python(join(ROOT, 'test/cli/read_l2p.py'), path, scratchFolder()));

test.skipIf(!PYTHON)('our SST has all that GDS 2 requires, and no invented SSES', () => {
  const { name, path, stderr } = processed(
    ...L1B,
    '--attribute',
    'institution=Sea-Lab',
    '--attribute',
    'creator_name=a=b',
  );
  expect(name).toMatch(
    /^20160601055501-Sea_Lab-L2P_GHRSST-SSTskin-MODIS_Aqua-SYNTHETIC\w+-v02\.0-fv01\.0\.nc$/,
  );
  expect(stderr).toMatch(/SSES are fill.*"unknown" until.*creator_email/s);
  const { lacking, attributes, variables, satpy } = readBack(path);
  expect(lacking).toEqual([]);
  expect(attributes).toMatchObject({ creator_name: 'a=b', start_time: '20160601T055501Z' });
  // It crosses the date line.
  expect(Number(attributes.westernmost_longitude)).toBeGreaterThan(179);
  expect(Number(attributes.easternmost_longitude)).toBeLessThan(-179);
  expect(variables.sses_bias).toMatchObject({
    count: 0,
    comment: expect.stringContaining('fit-sses'),
  });
  const { fields } = swathscopeJson('info', path);
  const { valid, mean } = fields.find((field) => field.name === 'sst');
  expect(satpy).toEqual({
    count: valid,
    mean: expect.closeTo(mean, 3),
    start: '2016-06-01T05:55:01',
  });
  expect(fields.map((field) => field.name)).not.toContain('sst_reference');
});

test.skipIf(!PYTHON || !hasShared)(
  "the producer's SST keeps its SSES, its depth and its credit",
  () => {
    const { name, path } = processed(SAMPLES.navo, '--judge', 'producer');
    const READ =
      'import sys, xarray as x; d = x.open_dataset(sys.argv[1]); print([float(d[n].mean()) for n in sys.argv[2:]])';
    const names = ['sea_surface_temperature', 'sses_bias', 'sses_standard_deviation'];
    const means = (file) => JSON.parse(python('-c', READ, file, ...names));
    expect(means(path)).toEqual(means(SAMPLES.navo).map((mean) => expect.closeTo(mean, 3)));
    expect(name).toContain('-SSTdepth-VIIRS_NPP-');
    expect(readFileSync(path, 'latin1')).toContain('Naval Oceanographic Office');
    expect(processed(SAMPLES.navo).stderr).toContain('SSES are fill');
  },
);

const grid = (variables = {}) =>
  writeL2p(20, 40, {
    lat: (row) => row / 10,
    lon: (_, col) => ((178.05 + col / 10 + 180) % 360) - 180,
    sea_surface_temperature: (row) => 300 + row / 10,
    quality_level: () => 5,
    ...variables,
  });

test('a region over the date line keeps its pixels, and one elsewhere is refused', async () => {
  const swath = await grid();
  const { path } = processed(swath, '--region', '179.5,0.45,-179.7,0.85');
  const { rows, cols, fields } = swathscopeJson('info', path);
  expect([rows, cols]).toEqual([4, 8]);
  expect(fields.find(({ name }) => name === 'sst')).toMatchObject({
    min: expect.closeTo(300.5, 2),
    max: expect.closeTo(300.8, 2),
  });
  const { status, stderr } = swathscope(
    'process',
    swath,
    '--region',
    '0,0,5,5',
    '-o',
    scratchFolder(),
  );
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining('none of its pixels lies in the region'),
  ]);
  expect(swathscope('process', swath, '--attribute', 'start_time=now', '-o', 'x.nc').status).toBe(
    2,
  );
});

/** They are 0.2 and 0.4 K colder than the pixels by turns. */
const BUOYS = [
  'time,platform,lat,lon,sst (K)',
  ...[0, 1, 2, 3].map(
    (row) =>
      `2017-01-01T00:10Z,Jørn ${row},${row / 10},178.05,${300 + row / 10 - (row % 2 ? 0.4 : 0.2)}`,
  ),
].join('\n');

test("a recipe's SSES are those of its matchups, and hold only under that recipe", async () => {
  const [swath, buoys] = [await grid(), saved('buoys.csv', BUOYS)];
  const recipe = join(scratchFolder(), 'recipe.json');
  expect(swathscope('fit-sses', swath, buoys).stderr).toContain('level 5 has 4');
  swathscope('fit-sses', swath, buoys, '--min-count', 4, '-o', recipe);
  const { values } = swathscopeJson(
    'probe',
    processed(swath, '--recipe', recipe).path,
    '--row',
    9,
    '--col',
    9,
  );
  expect(values.sses_bias).toBeCloseTo(0.3, 2);
  expect(values.sses_standard_deviation).toBeCloseTo(Math.sqrt(0.04 / 3), 1);
  writeFileSync(
    recipe,
    JSON.stringify({ ...JSON.parse(readFileSync(recipe, 'utf8')), screen: 'adaptive' }),
  );
  expect(processed(swath, '--recipe', recipe).stderr).toContain('made under another screen');
});

test.skipIf(!PYTHON)('matchups are CF points, even when there are none', async () => {
  const READ = `import sys, json, xarray as x
d = x.open_dataset(sys.argv[1])
print(json.dumps([d.featureType, sorted(d.coords), d.insitu_sst.units, d.platform.values.tolist(), d.insitu_sst.values.tolist(), [str(t)[:19] for t in d.time.values]]))`;
  const read = async (...flags) => {
    const path = join(scratchFolder(), 'matchups.nc');
    swathscope('matchup', await grid(), saved('buoys.csv', BUOYS), ...flags, '-o', path);
    return JSON.parse(python('-c', READ, path));
  };
  expect(await read()).toEqual([
    'point',
    ['lat', 'lon', 'time'],
    'K',
    ['Jørn 0', 'Jørn 1', 'Jørn 2', 'Jørn 3'],
    [299.8, 299.7, 300, 299.9],
    Array(4).fill('2017-01-01T00:10:00'),
  ]);
  expect((await read('--minutes', 1)).slice(3)).toEqual([[], [], []]);
});
