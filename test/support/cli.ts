import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import Papa from 'papaparse';
import { ROOT, SCRATCH, scratchFolder } from './samples';

export const BIN = join(ROOT, 'bin/swathscope.js');

/** A time zone far from UTC shows up any use of local time. */
export const ENV = {
  ...process.env,
  // Reading these takes Node longer than the rest of its start, and no command uses them.
  NODE_EXTRA_CA_CERTS: undefined,
  TZ: 'Pacific/Auckland',
  SWATHSCOPE_DATA: join(SCRATCH, 'data'),
  SWATHSCOPE_CACHE: join(SCRATCH, 'cache'),
};

export function swathscope(...args) {
  return spawnSync(process.execPath, [BIN, ...args.map(String)], {
    encoding: 'utf8',
    env: ENV,
    maxBuffer: 2 ** 28,
  });
}

export function swathscopeJson(...args) {
  const { status, stdout, stderr } = swathscope(...args, '--json');
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

export async function startServe(files, data = scratchFolder(), env = {}) {
  const child = spawn(process.execPath, [BIN, 'serve', ...files], {
    env: { ...ENV, SWATHSCOPE_DATA: data, ...env },
  });
  const failed = once(child, 'exit').then(() =>
    Promise.reject(new Error(`serve ended: ${child.stderr.read()}`)),
  );
  failed.catch(() => undefined);
  const [output] = await Promise.race([once(child.stdout, 'data'), failed]);
  const [address] = String(output).split('\n');
  const post = (route, body) =>
    fetch(address.replace('/?', `/api/${route}?`), { method: 'POST', body: JSON.stringify(body) });
  return { address, post, child, stop: () => child.kill() };
}

export function parseCsv(text) {
  return Papa.parse(text.trim(), { header: true, dynamicTyping: true }).data;
}
