// Speed and memory, as ratios in one run. Usage: bench.js [l2p] [modis] [scale] [files] [tables] [window] [archive]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { benchArchive } from './bench/archive.js';
import { againstXarray, benchL2pScale, benchLargeFiles } from './bench/l2p.js';
import { benchL2pWindow } from './bench/l2p-window.js';
import { makeL2p, makeScene } from './bench/measure.js';
import { againstSatpy, benchModisScale, SCANS } from './bench/modis.js';
import { benchTables } from './bench/tables.js';
import { benchWindow } from './bench/window.js';

const PARTS = ['l2p', 'modis', 'scale', 'files', 'tables', 'window', 'archive'];

const asked = process.argv.length > 2 ? process.argv.slice(2) : PARTS;
if (!asked.every((part) => PARTS.includes(part))) {
  console.error(`Usage: npm run bench -- [${PARTS.join('] [')}]`);
  process.exit(2);
}
const folder = mkdtempSync(join(tmpdir(), 'swathscope-bench-'));
Object.assign(process.env, { SWATHSCOPE_CACHE: folder, SWATHSCOPE_DATA: folder });

/** @type {(title: string, ...parts: string[]) => boolean} */
function begins(title, ...parts) {
  const isAsked = parts.some((part) => asked.includes(part));
  if (isAsked) console.log(`\n${title}`);
  return isAsked;
}

async function benchL2p() {
  const files = makeL2p(join(folder, 'l2p'));
  const xarray = againstXarray(files, join(folder, 'l2p'));
  if (begins('Large files', 'files')) benchLargeFiles(folder, xarray);
  if (begins('The window, on that L2P', 'window')) await benchL2pWindow(files, xarray.seconds);
  if (begins('An archive of them', 'archive'))
    benchArchive('L2P', files, join(folder, 'l2ps'), { name: 'xarray', seconds: xarray.seconds });
}

async function benchModis() {
  const files = makeScene(join(folder, 'scene'), SCANS);
  const seconds = await againstSatpy(files, join(folder, 'scene'));
  if (begins('The window, on that granule', 'window'))
    await benchWindow(makeScene(join(folder, 'short'), 4).slice(0, 3), files.slice(0, 3), seconds);
  if (begins('An archive of them, with lidar', 'archive'))
    benchArchive('MODIS', files, join(folder, 'scenes'), { name: 'Satpy', seconds });
}

try {
  if (begins('A VIIRS L2P and a 1 km L4', 'l2p', 'files', 'window', 'archive')) await benchL2p();
  if (begins('A MODIS L1b granule', 'modis', 'window', 'archive')) await benchModis();
  if (begins('Tables', 'tables')) benchTables(folder);
  if (begins('Ten times the rows', 'scale')) {
    benchL2pScale(join(folder, 'rows'));
    benchModisScale(makeScene(join(folder, 'one'), SCANS), join(folder, 'ten'));
  }
} finally {
  rmSync(folder, { recursive: true });
}
