import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { beforeAll, expect, test } from 'vitest';
import which from 'which';
import { BIN, ENV, swathscope, swathscopeJson } from '../support/cli';
import { fixture, saved, scratchFolder } from '../support/samples';
import { GRANULES, writeArchive, writeGranule } from '../support/write-archive';

const BY_LATITUDE = ['--by', 'lat', '--bin', '1'];
const batch = (folder, out, ...more) =>
  swathscopeJson('batch', folder, '--out', out, ...BY_LATITUDE, ...more);
const fresh = () => join(scratchFolder(), 'out');
let archive;
let whole;

beforeAll(async () => {
  archive = await writeArchive();
  const out = fresh();
  batch(archive, out);
  whole = swathscopeJson('merge', out);
});

test('pairs the files, goes on past a bad one, and counts a copy once', () => {
  // Granule n is n / 4 K above the analysis at each of its 100 pixels, and has one buoy at 290 K.
  expect(whole).toMatchObject({ granules: GRANULES, pending: 0, synthetic: true });
  expect(whole.bias.overall).toMatchObject({ count: 100 * GRANULES, mean: 0.875, median: 0.875 });
  expect(whole.bias.bins.map(({ mean }) => mean)).toEqual([0, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75]);
  expect(whole.matchups.overall).toMatchObject({
    count: GRANULES,
    mean: expect.closeTo(0.875 + 0.17, 4),
  });
  expect(whole.failed).toEqual([
    { path: join(archive, 'cut.nc'), reason: expect.stringContaining('truncated') },
  ]);
});

test('shards, numbered from 0 or from 1 and even overlapping, merge to the same', () => {
  const outs = ['0/2', '1/2', '2/2'].map((shard) => {
    const out = fresh();
    batch(archive, out, '--shard', shard);
    return out;
  });
  expect(swathscopeJson('merge', ...outs)).toEqual(whole);
  const half = swathscopeJson('merge', outs[0]);
  expect(half.granules + half.pending).toBe(GRANULES);
  expect(half.warnings[0]).toContain('incomplete');
  expect(swathscope('batch', archive, '--out', outs[0], '--shard', '3/2').status).toBe(2);
});

const hasParallel = Boolean(which.sync('parallel', { nothrow: true }));
if (!hasParallel) console.log('SKIPPED: shards under GNU parallel, which is not installed.');

test.skipIf(!hasParallel)('shards share one folder under GNU parallel', () => {
  const out = fresh();
  const command = [
    process.execPath,
    BIN,
    'batch',
    archive,
    '--out',
    out,
    ...BY_LATITUDE,
    '--shard',
    '{}/3',
  ];
  execFileSync('parallel', ['--will-cite', '--quote', '-j3', ...command, ':::', '1', '2', '3'], {
    env: ENV,
    stdio: 'ignore',
  });
  expect(swathscopeJson('merge', out)).toEqual(whole);
});

test('resumes after kills without counting anything twice', async () => {
  const out = fresh();
  for (let kills = 0; kills < 2; kills++) {
    const child = spawn(process.execPath, [BIN, 'batch', archive, '--out', out, ...BY_LATITUDE], {
      env: ENV,
    });
    child.stderr.on('data', (text) => /^\d+ of/m.test(text) && child.kill('SIGKILL'));
    await once(child, 'exit');
  }
  const { analysed, already_done } = batch(archive, out);
  expect(already_done).toBeGreaterThanOrEqual(2);
  expect(analysed + already_done).toBe(GRANULES);
  expect(swathscopeJson('merge', out)).toEqual(whole);
});

test('a granule is done again when its companions change, and forgotten when it is replaced', async () => {
  const [folder, out] = [scratchFolder(), fresh()];
  copyFileSync(await writeGranule(1), join(folder, 'granule.nc'));
  batch(folder, out);
  expect(swathscopeJson('merge', out)).toMatchObject({
    bias: null,
    warnings: [expect.stringContaining('for want of reference SST')],
  });
  copyFileSync(join(archive, 'analysis.nc'), join(folder, 'analysis.nc'));
  batch(folder, out);
  expect(swathscopeJson('merge', out).bias.overall).toMatchObject({ count: 100, mean: 0.25 });
  copyFileSync(await writeGranule(2), join(folder, 'granule.nc'));
  batch(folder, out);
  expect(swathscopeJson('merge', out).bias.overall).toMatchObject({ count: 100, mean: 0.5 });
});

test('results of other options, or of a newer format, are refused', () => {
  const out = fresh();
  cpSync(fixture('batch-v1'), out, { recursive: true });
  expect(swathscope('batch', archive, '--out', out, '--min-quality', 2).stderr).toContain(
    'other options',
  );
  const manifest = readFileSync(join(out, 'batch.json'), 'utf8');
  writeFileSync(join(out, 'batch.json'), manifest.replace('"bin": 1', '"bin": 2'));
  expect(swathscope('merge', out, fixture('batch-v1')).stderr).toContain('other options');
  writeFileSync(join(out, 'batch.json'), manifest.replace('"version": 1', '"version": 2'));
  expect(swathscope('merge', out)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('newer'),
  });
  mkdirSync(join(out, 'empty'));
  expect(swathscope('batch', join(out, 'empty'), '--out', fresh())).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no granule'),
  });
});

test('the permanent version 1 batch merges to the permanent version 1 result', () => {
  const { checksum: _, ...stored } = JSON.parse(readFileSync(fixture('merged-v1.json'), 'utf8'));
  expect(stored.contamination.count).toBeGreaterThan(0);
  for (const name of ['batch-v1', 'merged-v1.json'])
    expect(swathscopeJson('merge', fixture(name))).toMatchObject(stored);
});

test('a merged result may be saved in another layout, but not with other numbers', () => {
  const text = JSON.stringify(whole, null, 1);
  expect(swathscopeJson('merge', saved('pretty.json', `\ufeff${text}`))).toEqual(whole);
  expect(swathscope('merge', saved('edited.json', text.replace('0.875', '0.5')))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/edited\.json: its content has changed/),
  });
});

test('a batch that mixes releases says so, until --redo brings it up to date', () => {
  const out = fresh();
  batch(archive, out);
  const path = join(out, 'granules', readdirSync(join(out, 'granules'))[0]);
  const { methods: _, ...stored } = JSON.parse(gunzipSync(readFileSync(path)));
  // As 0.1.0 wrote it, which may also have chosen another screen.
  const recipe = { ...stored.recipe, screen: 'obpg' };
  writeFileSync(path, gzipSync(JSON.stringify({ ...stored, recipe, version: '0.1.0' })));

  const mixes = [expect.stringMatching(/mixes releases.*--redo/)];
  expect(batch(archive, out)).toMatchObject({ analysed: 0, outdated: 1, warnings: mixes });
  expect(swathscopeJson('merge', out).warnings).toEqual(expect.arrayContaining(mixes));
  const current = fresh();
  batch(archive, current);
  for (const folders of [
    [out, current],
    [current, out],
  ])
    expect(swathscopeJson('merge', ...folders)).toEqual(whole);
  expect(batch(archive, out, '--redo')).toMatchObject({ analysed: 1, outdated: 0, warnings: [] });
  expect(swathscopeJson('merge', out)).toEqual(whole);
});

test('a batch that is all from an earlier release says so, even when its files are gone', async () => {
  const [out, other] = [fresh(), scratchFolder()];
  batch(archive, out);
  for (const name of readdirSync(join(out, 'granules'))) {
    const path = join(out, 'granules', name);
    const { methods: _, ...stored } = JSON.parse(gunzipSync(readFileSync(path)));
    writeFileSync(path, gzipSync(JSON.stringify({ ...stored, version: '0.1.0' })));
  }
  expect(swathscope('merge', out).stderr).toMatch(/earlier release.*--redo/);
  copyFileSync(await writeGranule(0), join(other, 'one.nc'));
  expect(batch(other, out, '--redo').warnings.join()).toMatch(/that these folders lack/);
});

test('two large files that differ in one byte are not taken for copies', async () => {
  const folder = scratchFolder();
  const bytes = Buffer.concat([readFileSync(await writeGranule(0)), Buffer.alloc(2 ** 22)]);
  writeFileSync(join(folder, 'a.nc'), bytes);
  writeFileSync(join(folder, 'b.nc'), bytes.with(200_000, 1));
  writeFileSync(join(folder, 'c.nc'), bytes);
  expect(batch(folder, fresh())).toMatchObject({
    analysed: 2,
    unused: [{ path: join(folder, 'c.nc') }],
  });
});
