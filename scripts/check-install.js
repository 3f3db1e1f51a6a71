// Installs the packed tarball and the committed repository outside the checkout, and runs the main job on each.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchChromium } from './browser.js';

const root = resolve(import.meta.dirname, '..');
const folder = mkdtempSync(join(tmpdir(), 'swathscope-install-'));
const LAZY_FORMATS = [
  ['filters.h5'],
  ['table.csv.bz2'],
  ['book.xlsx', '--sheet', 'Leg 2'],
  ['SYNTHETIC-model.grib'],
];
const env = {
  ...process.env,
  SWATHSCOPE_CACHE: folder,
  SWATHSCOPE_DATA: folder,
  ELECTRON_SKIP_BINARY_DOWNLOAD: '1',
};

/** @type {(cwd: string, ...args: string[]) => string} */
const node = (cwd, ...args) =>
  execFileSync(process.execPath, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

/**
 * By its script, since on Windows `npm` itself needs a shell.
 * @type {(cwd: string, ...args: string[]) => string}
 */
const npm = (cwd, ...args) => node(cwd, process.env.npm_execpath, ...args);

/** @type {(bin: string, files: string[]) => Promise<void>} */
async function checkWindow(bin, files) {
  const server = spawn(process.execPath, [bin, 'serve', ...files], { env, cwd: folder });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(String((await once(server.stdout, 'data'))[0]).trim());
    await page.getByLabel('Colour bar').waitFor({ timeout: 120_000 });
    await page.keyboard.press('ArrowDown');
    await page.getByLabel("Swathscope's verdict").waitFor();
    await page.getByRole('img', { name: /against scan angle/ }).waitFor();
  } finally {
    await browser.close();
    server.kill();
  }
}

/** @type {(name: string, source: string) => Promise<void>} */
async function check(name, source) {
  const project = join(folder, `${name} with spaces`);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{}');
  npm(project, 'install', source);
  assert.match(npm(project, 'exec', '--no', '--', 'swathscope', '--version'), /^\d+\.\d+/);
  const bin = join(project, 'node_modules/swathscope/bin/swathscope.js');
  const files = node(project, bin, 'demo', '--out', 'demo')
    .trim()
    .split(/\r?\n/)
    .map((path) => resolve(project, path));
  assert.ok(
    JSON.parse(node(project, bin, 'bias', ...files, '--json', '-o', 'bias.png')).overall.count >
      1e6,
  );
  assert.equal(readFileSync(join(project, 'bias.png'), 'latin1').slice(1, 4), 'PNG');
  node(project, bin, 'map', 'demo', '-o', 'map.pdf');
  node(project, bin, 'process', ...files, '-o', 'result.nc');
  assert.equal(JSON.parse(node(project, bin, 'info', 'result.nc', '--json')).kind, 'swath');
  // Each of these loads a library only when it is needed.
  for (const [fixture, ...options] of LAZY_FORMATS)
    node(project, bin, 'dump', join(root, 'test/fixtures', fixture), '--hash', ...options);
  await checkWindow(bin, files);
  console.log(`The ${name} installs, and its commands and window work.`);
}

try {
  const packed = npm(root, 'pack', '--pack-destination', folder).trim().split(/\r?\n/).at(-1);
  await check('tarball', join(folder, packed));
  await check('repository', `git+${pathToFileURL(root)}`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
