/** Every output says whose SST and whose quality it holds. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { swathscope, swathscopeJson } from '../support/cli';
import { fixture, saved, scratchFolder } from '../support/samples';
import { writeL2p } from '../support/write-scenes';

const SST_ALONE = {
  lat: (row) => row / 100,
  lon: (_, col) => col / 100 - 150,
  sea_surface_temperature: () => 299,
  dt_analysis: () => 0.25,
};
const withBands = (level) =>
  writeL2p(
    8,
    8,
    {
      ...SST_ALONE,
      brightness_temperature_11um: () => 296.5,
      brightness_temperature_12um: () => 295.5,
      satellite_zenith_angle: () => 10,
      quality_level: (row) => (row < 2 ? level : 5),
    },
    { sensor: 'VIIRS' },
  );

test("by default both are ours, held to the producer's level, with the way to the other", async () => {
  const table = swathscopeJson('bias', await withBands(1));
  expect(table).toMatchObject({
    field: { name: 'sst_retrieved' },
    quality_by: 'swathscope',
    overall: { count: 48 },
  });
  expect(table.assumptions[0]).toMatch(
    /sst_retrieved is our SST.*quality is ours.*--judge producer/,
  );
});

test('--judge producer neither retrieves nor screens', async () => {
  const path = await withBands(3);
  const table = swathscopeJson('bias', path, '--judge', 'producer');
  expect(table).toMatchObject({
    field: { name: 'sst' },
    quality_by: 'producer',
    overall: { count: 48, mean: 0.25 },
  });
  const probe = swathscopeJson('probe', path, '--row', 0, '--col', 0, '--judge', 'producer');
  expect(probe).toMatchObject({ values: { quality: 3 }, tests: [], retrieval: null });
  expect(probe.assumptions[0]).toContain('--judge swathscope');
});

test('--judge swathscope screens a file that would be left to its producer', async () => {
  const path = await writeL2p(8, 8, { ...SST_ALONE, quality_level: () => 5 });
  const judges = [[], ['--judge', 'swathscope']].map(
    (flags) => swathscopeJson('bias', path, ...flags).quality_by,
  );
  expect(judges).toEqual(['producer', 'swathscope']);
});

test('--judge producer is refused for an L1b, and beside a screen', async () => {
  expect(swathscope('info', fixture('l1b-aqua.hdf'), '--judge', 'producer')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/l1b-aqua.hdf.*no SST of its own/),
  });
  expect(
    swathscope('bias', await withBands(5), '--judge', 'producer', '--screen', 'obpg').status,
  ).toBe(2);
});

test('a judge is refused beside a screen that it would overrule, in flags or in a recipe', async () => {
  const path = await withBands(5);
  expect(swathscope('bias', path, '--judge', 'swathscope', '--screen', 'none').status).toBe(2);
  const recipe = saved('recipe.json', '{"judge": "producer", "screen": "adaptive"}');
  expect(swathscope('bias', path, '--recipe', recipe).stderr).toMatch(
    /recipe.json.*neither screens/,
  );
});

test('a band that is all fill is named', async () => {
  const bands = {
    brightness_temperature_11um: () => 296.5,
    brightness_temperature_12um: () => Number.NaN,
    satellite_zenith_angle: () => 10,
  };
  const path = await writeL2p(8, 8, { ...SST_ALONE, ...bands }, { sensor: 'VIIRS' });
  expect(swathscopeJson('info', path).warnings.join()).toMatch(
    /no value of 12 µm.*--judge producer/,
  );
});

test('what nobody screened is never called best', async () => {
  const [path, folder] = [await writeL2p(8, 8, SST_ALONE), scratchFolder()];
  const unscreened = ['--screen', 'none'];
  swathscope('process', path, ...unscreened, '-o', join(folder, 'out.nc'));
  const { attributes } = swathscopeJson('dump', join(folder, 'out.nc')).datasets.find(
    ({ name }) => name === 'quality_level',
  );
  expect(attributes.flag_meanings).toMatch(/acceptable_quality not_screened$/);
  expect(
    swathscopeJson(
      'bias',
      join(folder, 'out.nc'),
      '--judge',
      'producer',
      '--by',
      'lat',
      '--reference',
      'zero',
    ).quality_by,
  ).toBe('nobody');
  for (const name of ['out.csv', 'out.svg']) {
    swathscope('bias', path, ...unscreened, '--by', 'lat', '-o', join(folder, name));
    const text = readFileSync(join(folder, name), 'utf8');
    expect(text).toContain('not screened');
    expect(text).not.toMatch(/\bbest\b/i);
  }
});
