import { once } from 'node:events';
import { get } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { forkEngine, unpackedScript } from '../../src/main/workers/engine-process';
import { EngineHost } from '../../src/main/workers/host';
import { startServe } from '../support/cli';
import { fixture, ROOT } from '../support/samples';

const L1B = fixture('l1b-aqua.hdf');
let server;
let url;
beforeAll(async () => {
  server = await startServe([L1B]);
  url = new URL(server.address);
});
afterAll(() => server.stop());

async function statusOf(path, headers = {}) {
  const [response] = await once(
    get({ host: url.hostname, port: url.port, path, headers }),
    'response',
  );
  response.resume();
  return response.statusCode;
}

async function post(route, body) {
  const response = await fetch(`${url.origin}/api/${route}${url.search}`, {
    method: 'POST',
    body: JSON.stringify(body),
  });
  return { status: response.status, ...(await response.json()) };
}

test('only its own page, with the token, is answered', async () => {
  expect(url.hostname).toBe('127.0.0.1');
  const session = `/api/session${url.search}`;
  expect(await statusOf(session)).toBe(200);
  expect(await statusOf(session, { Host: 'localhost:9999' })).toBe(200);
  expect(await statusOf('/')).toBe(401);
  expect(await statusOf('/api/session?token=wrong')).toBe(401);
  expect(await statusOf(session, { Host: 'rebound.example' })).toBe(403);
  expect(await statusOf(session, { Origin: 'https://elsewhere.example' })).toBe(403);
  expect(await statusOf('/assets/..%2f..%2fmain%2fcli.js')).toBe(404);
  expect((await fetch(url)).headers.get('Content-Security-Policy')).toMatch(/default-src 'none'/);
});

test('a bad file leaves the open one open; a companion joins; a swath replaces', async () => {
  const probe = (session) => post('probe', { session, recipe: {}, row: 5, col: 5 });
  expect(await post('open', { paths: [fixture('types.h5')] })).toMatchObject({
    status: 422,
    error: expect.stringContaining('types.h5'),
  });
  expect((await probe(1)).values.bt11).toBeCloseTo(295.921, 3);

  const joined = await post('open', { paths: [fixture('cloud-layers.hdf')], join: true });
  expect(joined.files.map(({ role }) => role)).toEqual(['swath', 'lidar']);
  expect((await probe(1)).status).toBe(409);

  const replaced = await post('open', { paths: [fixture('l1b-terra.hdf')], join: true });
  expect(replaced.files).toHaveLength(1);
  expect((await probe(replaced.id)).values.bt11).toBeCloseTo(295.9, 3);
  expect((await post('probe', { session: replaced.id, row: 'x' })).status).toBe(400);
});

test('a cancelled load, and a worker that dies, lose nothing', async () => {
  const host = new EngineHost(forkEngine(join(ROOT, 'out/main/worker.js')));
  const bt11 = async () => (await host.call((engine) => engine.probe({}, 5, 5))).values.bt11;
  await host.open([L1B], false);
  const loading = host.open([fixture('l1b-terra.hdf')], false);
  host.cancel();
  await expect(loading).rejects.toThrow('Cancelled');
  expect(await bt11()).toBeCloseTo(295.921, 3);

  host.current.process.kill();
  await host.current.process.ended;
  expect(await bt11()).toBeCloseTo(295.921, 3);
  host.close();
});

test('no engine outlives its granule, and of 30 queued only the last is loaded', async () => {
  const running = new Set();
  const start = forkEngine(join(ROOT, 'out/main/worker.js'));
  const host = new EngineHost((env) => {
    const engine = start(env);
    running.add(engine);
    engine.ended.then(() => running.delete(engine));
    return engine;
  });
  const files = [L1B, fixture('geolocation-aqua.hdf'), fixture('iquam.nc')];
  for (let count = 0; count < 5; count++) await host.open(files, false);
  const queued = await Promise.allSettled(
    Array.from({ length: 30 }, () => host.open(files, false)),
  );
  expect(queued.map(({ status }) => status)).toEqual([...Array(29).fill('rejected'), 'fulfilled']);
  await expect.poll(() => running.size).toBe(1);
  host.close();
  await expect.poll(() => running.size).toBe(0);
});

test('with no cache at all, the answers are the same', async () => {
  const answers = [];
  for (const megabytes of ['1024', '0']) {
    const server = await startServe([
      L1B,
      fixture('geolocation-aqua.hdf'),
      '--cache-mb',
      megabytes,
    ]);
    const probe = async () =>
      (await server.post('probe', { session: 1, recipe: {}, row: 2, col: 3 })).json();
    answers.push(await probe(), await probe());
    server.stop();
  }
  expect(answers[0].values.bt11).toBeGreaterThan(250);
  expect(answers).toEqual(Array(4).fill(answers[0]));
});

test('in a packed app, workers start from the unpacked files', () => {
  expect(
    unpackedScript('worker.js', 'file:///C:/App/resources/app.asar/out/main/desktop.js'),
  ).toMatch(/resources.app\.asar\.unpacked.out.main.worker\.js$/);
});
