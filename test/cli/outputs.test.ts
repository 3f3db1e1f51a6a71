/** No output destroys what the user has, and no fault leaves anything behind. */
import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import {
  copyFileSync,
  cpSync,
  existsSync,
  linkSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { BIN, ENV, startServe, swathscope } from '../support/cli';
import { fixture, saved, scratchFolder } from '../support/samples';
import { matchupTable, writeL2p } from '../support/write-scenes';

const L1B = fixture('l1b-aqua.hdf');
const isPosix = process.platform !== 'win32';

function copied(name, folder = scratchFolder()) {
  cpSync(fixture(name), join(folder, name), { recursive: true });
  return join(folder, name);
}

function expectKept(path, cause, ...args) {
  const before = readFileSync(path);
  const { status, stderr } = swathscope(...args, '-o', path);
  expect(stderr).toContain(`${path}: ${cause}`);
  expect(status).toBe(1);
  expect(readFileSync(path)).toEqual(before);
}

test('a recipe, and the coefficients that it names, are inputs too', () => {
  const coefficients = copied('coefficients-v1.json');
  const recipe = saved('r.json', JSON.stringify({ coefficients }));
  expectKept(recipe, 'this is one of the inputs', 'process', L1B, '--recipe', recipe);
  linkSync(coefficients, `${coefficients}.nc`);
  expectKept(`${coefficients}.nc`, 'this is one of the inputs', 'process', L1B, '--recipe', recipe);
});

test('what users store gives way only to its own kind', () => {
  const [review, recipe, batch] = ['review-v1.json', 'recipe-v1.json', 'batch-v1'].map((name) =>
    copied(name),
  );
  const fit = ['fit', saved('m.csv', matchupTable()), '--form', 'modis-sst4'];
  expectKept(review, 'this is a review', 'merge', batch);
  expectKept(review, 'this is a review', ...fit);
  expectKept(
    saved('cut.json', readFileSync(review, 'utf8').slice(0, 300)),
    'this is a review',
    ...fit,
  );
  expectKept(recipe, 'this is a recipe', 'merge', batch);
  expectKept(join(batch, 'batch.json'), 'this is one of the inputs', 'merge', batch);
  expectKept(join(batch, 'batch.json'), 'this is part of a batch', ...fit);
  const [granule] = readdirSync(join(batch, 'granules'));
  expectKept(join(batch, 'granules', granule), 'this is part of a batch', 'process', L1B);
  for (const other of [copied('iquam.nc'), saved('buoys.csv', 'time,sst')])
    expectKept(other, 'this is a file that Swathscope did not write', 'process', L1B);
  expect(swathscope(...fit, '-o', recipe).status).toBe(0);
  expect(swathscope('merge', batch, '-o', copied('merged-v1.json')).status).toBe(0);
});

test("a case's buoy file is not replaced by the table of cases", () => {
  const buoys = saved('buoys.csv', 'time,lat,lon,sst (K)\n2016-06-01T06:00Z,0.05,179.95,299\n');
  const review = join(scratchFolder(), 'review.json');
  swathscope('cases', 'add', review, L1B, buoys, '--row', 5, '--col', 5, '--label', 'glint');
  expectKept(buoys, 'the input refers to this file', 'cases', 'export', review);
});

test.skipIf(!isPosix)('a link stays a link, and a device is no output', () => {
  const target = saved('old.nc', 'old');
  symlinkSync(target, `${target}.link.nc`);
  expect(swathscope('process', L1B, '-o', `${target}.link.nc`).status).toBe(0);
  expect(readFileSync(target, 'latin1').slice(1, 4)).toBe('HDF');
  expect(swathscope('process', L1B, '-o', target).status).toBe(0);
  spawnSync('mkfifo', [`${target}.pipe`]);
  expect(swathscope('process', L1B, '-o', `${target}.pipe`).stderr).toContain('no regular file');
});

test.skipIf(!isPosix)('faults of the disk are named, with no stack trace and nothing left', () => {
  const folder = scratchFolder();
  const file = saved('file.csv', '');
  const run = (args, options = {}, limit = '') =>
    spawnSync('sh', ['-c', `${limit}exec "$@"`, 'sh', process.execPath, BIN, ...args], {
      encoding: 'utf8',
      env: ENV,
      ...options,
    });
  const packed = saved('l1b.gz', gzipSync(readFileSync(L1B)));
  const faults = [
    [run(['process', L1B, '-o', join(file, 'x.nc')]), 'part of the path is not a folder'],
    [
      run(['process', L1B, '-o', join(folder, 'x.nc')], {}, 'ulimit -f 20; '),
      'the disk allows no file this large',
    ],
    [run(['info', packed], { env: { ...ENV, TMPDIR: file } }), 'could not be unpacked into'],
    [run(['demo', '--out', join(file, 'demo')]), 'not a folder'],
  ];
  if (existsSync('/dev/full'))
    faults.push([
      run(['info', L1B], { stdio: ['ignore', openSync('/dev/full', 'w'), 'pipe'] }),
      'the disk is full',
    ]);
  for (const [{ status, stderr }, cause] of faults) {
    expect(stderr).toContain(cause);
    expect(stderr).not.toMatch(/\n\s+at /);
    expect(status).toBe(1);
  }
  expect(readdirSync(folder)).toEqual([]);
});

const noise = () =>
  writeL2p(1200, 1200, {
    lat: (row) => row / 100,
    lon: (_, col) => col / 100,
    sea_surface_temperature: (row, col) => 295 + Math.sin(row * col),
  });

const appears = (folder) =>
  expect.poll(() => readdirSync(folder).length, { interval: 2, timeout: 60_000 });

test.skipIf(!isPosix)('Ctrl+C and Cancel leave no draft and no unpacked copy', async () => {
  const swath = await noise();
  // Many small members take long to unpack, and little space.
  const packed = saved(
    'slow.gz',
    Buffer.concat(
      Array(100).fill(gzipSync(readFileSync(swath).subarray(0, 2 ** 22), { level: 1 })),
    ),
  );
  for (const argsFor of [
    (folder) => ['process', swath, '--judge', 'producer', '-o', join(folder, 'x.nc')],
    () => ['info', packed],
  ]) {
    const folder = scratchFolder();
    const child = spawn(process.execPath, [BIN, ...argsFor(folder)], {
      env: { ...ENV, TMPDIR: folder },
    });
    await appears(folder).toBe(1);
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
    expect(readdirSync(folder)).toEqual([]);
  }
  const folder = scratchFolder();
  const server = await startServe([L1B], undefined, { TMPDIR: folder });
  const opening = server.post('open', { paths: [packed] });
  await appears(folder).toBe(1);
  await server.post('cancel', {});
  expect(await (await opening).json()).toEqual({ error: 'Cancelled.' });
  await appears(folder).toBe(0);
  server.stop();
  rmSync(packed);
});

test('a file that changes while it is open gets no checksum until it is read again', async () => {
  const path = copied('l1b-aqua.hdf');
  utimesSync(path, 1e9, 1e9);
  const server = await startServe([path]);
  const post = async (route, body = {}) => (await server.post(route, body)).json();
  const remarks = { label: 'x', note: '', author: '', status: 'open' };
  const review = join(scratchFolder(), 'review.json');
  const makeCase = (session) =>
    post('review/flag', {
      session,
      path: review,
      recipe: {},
      remarks,
      pixel: { row: 5, col: 5 },
      view: { style: {} },
    });
  linkSync(path, `${path}.backup`);
  expect(await post('changed')).toEqual([]);

  // In place, with its size and its date kept.
  const bytes = readFileSync(path);
  writeFileSync(path, bytes.with(statSync(path).size - 1, bytes.at(-1) ^ 1));
  utimesSync(path, 1e9, 1e9);
  expect(await post('changed')).toEqual([path]);
  expect((await makeCase(1)).error).toContain('changed, replaced or removed after it was read');

  copyFileSync(fixture('l1b-terra.hdf'), `${path}.new`);
  renameSync(`${path}.new`, path);
  const { id } = await post('open', { paths: [path] });
  const [made] = (await makeCase(id)).review.cases;
  server.stop();
  expect(made.files[0].sha256).toBe(createHash('sha256').update(readFileSync(path)).digest('hex'));
});
