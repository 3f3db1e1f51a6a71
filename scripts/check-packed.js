// Packs the Linux app over a stand-in for Electron's distribution, and runs its commands in Node.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const root = resolve(import.meta.dirname, '..');
const folder = mkdtempSync(join(tmpdir(), 'swathscope-packed-'));
/** The mark by which the builder finds a binary's fuses, their version and their count. */
const FUSES = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09';

/** @type {(...args: string[]) => string} */
const node = (...args) => execFileSync(process.execPath, args, { cwd: root, encoding: 'utf8' });

try {
  const standIn = join(folder, 'electron');
  mkdirSync(join(standIn, 'resources'), { recursive: true });
  writeFileSync(join(standIn, 'electron'), `${FUSES}111111111`, { mode: 0o755 });
  const settings = [`electronDist=${standIn}`, `directories.output=${folder}`];
  node(
    process.env.npm_execpath,
    'run',
    'dist',
    '--',
    '--linux',
    '--dir',
    ...settings.map((one) => `--config.${one}`),
  );

  const app = join(folder, 'linux-unpacked');
  assert.equal(
    readFileSync(join(app, 'swathscope'), 'latin1')[FUSES.length],
    '0',
    'runAsNode is off',
  );
  const cli = join(app, 'resources/app.asar.unpacked/out/main/cli.js');
  const swath = join(root, 'test/fixtures/l1b-aqua.hdf');
  for (const [command, name] of [
    ['map', 'map.png'],
    ['map', 'map.pdf'],
    ['process', 'out.nc'],
  ])
    node(cli, command, swath, '-o', join(folder, name));
  assert.equal(JSON.parse(node(cli, 'info', join(folder, 'out.nc'), '--json')).kind, 'swath');
  console.log('The app packs, and its commands find all that they load.');
} finally {
  rmSync(folder, { recursive: true, force: true });
}
