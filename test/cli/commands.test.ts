import { createHash } from 'node:crypto';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Papa from 'papaparse';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { swathscope, swathscopeJson } from '../support/cli';
import { fixture, scratchFolder } from '../support/samples';
import { writeL4 } from '../support/write-scenes';

const L1B = fixture('l1b-aqua.hdf');
const GEO = fixture('geolocation-aqua.hdf');
const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
const scratch = (name) => join(scratchFolder(), name);
const flatL4 = () => writeL4([-1, 0, 1], [179, 180, 181], () => 297, { seconds: 1117627200 });

test('info', () => {
  const info = swathscopeJson('info', L1B);
  expect(info).toMatchObject({
    kind: 'swath',
    rows: 20,
    cols: 24,
    start: '2016-06-01T05:55:01.420Z',
    synthetic: true,
    warnings: [
      expect.stringMatching(/could not run all its main tests.*no reference SST.*no 3.9 µm/),
    ],
  });
  expect(info.fields.find(({ name }) => name === 'bt12')).toMatchObject({
    units: 'K',
    valid: 480,
    mean: expect.closeTo(295.501, 3),
  });
  expect(swathscope('info', fixture('cloud-layers.hdf')).stdout).toMatch(/cloud layer: lidar, 7/);
});

test('dump hashes the stored values, little-endian', () => {
  const planted = new Int16Array(30 * 17).map((_, at) => 100 * Math.floor(at / 17) + (at % 17));
  const expected = { shape: [30, 17], type: 'int16', sha256: sha256(planted) };
  expect(swathscopeJson('dump', fixture('unchunked.hdf'), '--hash').datasets[0]).toMatchObject(
    expected,
  );
  expect(swathscopeJson('dump', fixture('types.h5'), '--hash').datasets).toContainEqual(
    expect.objectContaining(expected),
  );
});

test('probe finds a place on either side of the date line and records its inputs', () => {
  const probe = swathscopeJson('probe', L1B, GEO, '--at', '0.071,-179.952');
  expect(probe).toMatchObject({
    row: 7,
    col: 17,
    lidar: null,
    recipe: { screen: 'obpg', retrieval: 'modis-nlsst' },
  });
  expect(probe.inputs[0]).toEqual({ name: 'l1b-aqua.hdf', sha256: sha256(readFileSync(L1B)) });
  expect(swathscope('probe', L1B, '--row', 0, '--col', 1).stdout).toMatch(/bt11 +saturated/);
});

test('bias gives one table as JSON, CSV, SVG and PNG', async () => {
  const args = [
    'bias',
    L1B,
    await flatL4(),
    GEO,
    '--field',
    'bt12',
    '--min-quality',
    0,
    '--bin',
    10,
  ];
  const { overall, bins } = swathscopeJson(...args);
  expect(overall).toMatchObject({ count: 480, mean: expect.closeTo(295.501 - 297, 3) });
  // Only the outermost columns, at 11.5° of zenith, are over 10° from nadir at the sensor.
  expect(bins.map(({ from, to, count }) => [from, to, count])).toEqual([
    [-20, -10, 20],
    [-10, 0, 220],
    [0, 10, 220],
    [10, 20, 20],
  ]);

  const written = (name) => {
    const path = scratch(name);
    expect(swathscope(...args, '-o', path)).toMatchObject({ status: 0, stdout: '' });
    return readFileSync(path);
  };
  const rows = Papa.parse(String(written('x.csv')), {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
  }).data;
  expect(rows).toMatchObject(
    bins.map(({ interval, ...bin }) => ({ ...bin, interval_low: interval?.[0] ?? null })),
  );
  expect(rows[0].notes).toMatch(/SYNTHETIC/);
  expect(String(written('x.svg'))).toMatch(/^<svg.*SYNTHETIC.*Scan angle \(°\)/s);
  expect(PNG.sync.read(written('x.png')).width).toBe(1920);
});

test('what process writes opens again, with its flags in words and its assumptions', async () => {
  const output = scratch('out.nc');
  const inputs = [L1B, GEO, await flatL4()];
  expect(swathscope('process', ...inputs, '-o', output).status).toBe(0);
  const at = ['--row', 19, '--col', 7];
  const before = swathscopeJson('probe', ...inputs, ...at);
  const after = swathscopeJson('probe', output, ...at);
  expect(Math.abs(after.values.sst - before.values.sst_retrieved)).toBeLessThan(0.0026);
  expect(after).toMatchObject({
    synthetic: true,
    values: { producer_quality: 1, land: 1, lat: 0.19 },
  });
  expect(Math.abs(Date.parse(after.time) - Date.parse(before.time))).toBeLessThanOrEqual(125);
  const flags = Object.fromEntries(
    after.producer_flags.map(({ name, meanings }) => [name, meanings]),
  );
  expect(flags.screen_flags).toEqual(['ISMASKED']);
  expect(flags.screen_not_run).toContain('CLOUD');
  expect(after.assumptions.join()).toMatch(/When this file was made/);
  expect(readdirSync(dirname(output))).toEqual(['out.nc']);
});

describe('recipes', () => {
  const zenithTest = (...args) =>
    swathscopeJson('probe', L1B, '--row', 5, '--col', 0, ...args).tests.find(
      ({ id }) => id === 'HISENZ',
    );

  test.each([
    ['as saved by version 1', (text) => text],
    ['with a byte-order mark', (text) => `\ufeff${text}`],
    ['in UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ])('%s', (_, encode) => {
    const path = scratch('recipe.json');
    writeFileSync(path, encode(readFileSync(fixture('recipe-v1.json'), 'utf8')));
    expect(zenithTest('--recipe', path)).toMatchObject({ outcome: 'failed', limit: 10 });
  });

  test('an option overrides the file', () => {
    expect(zenithTest('--recipe', fixture('recipe-v1.json'), '--screen', 'none')).toBeUndefined();
  });

  test.each([
    ['{"thresholds": {"HISENZ.maximum": 1}}', /no threshold "HISENZ.maximum".*HISENZ.max/],
    ['{"thresholds": {"HISENZ.max": "1"}}', /expected number/],
    ['{"treshold": {}}', /treshold/],
    ['{"version": 2}', /newer Swathscope/],
    ['{', /not JSON/],
  ])('%s is refused', (text, cause) => {
    const path = scratch('recipe.json');
    writeFileSync(path, text);
    const { status, stderr } = swathscope('info', L1B, '--recipe', path);
    expect([status, stderr.includes(path)]).toEqual([1, true]);
    expect(stderr).toMatch(cause);
  });
});

describe('errors', () => {
  test.each([
    [['info', 'absent.nc'], /absent.nc: no such file/],
    [['info', fixture('batch-v1')], /this is a folder/],
    [['info', fixture('types.h5')], /types.h5: .*none of the products/],
    [['serve', 'absent.nc'], /absent.nc/],
    [['probe', L1B, '--row', 20, '--col', 0], /l1b-aqua.hdf: .*rows are 0 to 19/],
    [['probe', L1B, '--at', '-5,170'], /outside the swath.* km away/],
    [['probe', fixture('cloud-layers.hdf'), '--row', 0, '--col', 0], /not a swath/],
    [['bias', L1B], /l1b-aqua.hdf: .*L4/],
    [['bias', L1B, '--reference', 'lat'], /cannot be subtracted/],
    [['process', L1B, '-o', '/absent/out.nc'], /out.nc: no such file or folder/],
  ])('bad input exits with 1 and no stack trace: %j', (args, message) => {
    const { status, stdout, stderr } = swathscope(...args);
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/\n\s+at /);
  });

  test.each([
    [['info']],
    [['inof', L1B]],
    [['--nonsense']],
    [['probe', L1B, '--row', 1]],
    [['probe', L1B, '--row', 'x', '--col', 1]],
    [['probe', L1B, '--at', '95,0']],
    [['bias', L1B, '--bin', 0]],
    [['bias', L1B, '-o', 'x.txt']],
    [['process', L1B]],
    [['info', L1B, '--retrieval', 'best']],
  ])('bad usage exits with 2: %j', (args) => {
    expect(swathscope(...args).status).toBe(2);
  });

  test('an input is never overwritten', () => {
    const path = scratch('granule.hdf');
    copyFileSync(L1B, path);
    expect(swathscope('process', path, '-o', path).stderr).toMatch(/one of the inputs/);
    expect(readFileSync(path).equals(readFileSync(L1B))).toBe(true);
  });
});
