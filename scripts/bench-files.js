/** Time and peak memory of whole commands on large and oversized files, against a tiny one. */

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { attempt, ROOT } from './bench/measure.js';

const [grid] = process.argv.slice(2);
if (!grid) {
  console.error('Usage: npm run bench:files -- LARGE_GRID.nc');
  process.exit(2);
}
const folder = mkdtempSync(join(tmpdir(), 'swathscope-bench-'));
const bomb = join(folder, 'bomb.gz');
writeFileSync(bomb, Buffer.concat(Array(1000).fill(gzipSync(Buffer.alloc(2 ** 24)))));

const cases = {
  'info, a tiny grid': ['info', join(ROOT, 'test/fixtures/era5-levels.nc')],
  'probe, the large grid': ['probe', grid, '--row', '0', '--col', '0'],
  'info, the large grid': ['info', grid],
  'refusing a 16 GiB gzip bomb': ['info', bomb],
};
let base;
for (const [name, args] of Object.entries(cases)) {
  const { seconds, megabytes, status } = attempt(args);
  base ??= { seconds, megabytes };
  const time = `${seconds.toFixed(2)} s (${(seconds / base.seconds).toFixed(1)}×)`;
  const memory = `${megabytes.toFixed(0)} MB (${(megabytes / base.megabytes).toFixed(1)}×)`;
  console.log(`${name.padEnd(30)} ${time.padEnd(18)} ${memory.padEnd(16)} exit ${status}`);
}
rmSync(folder, { recursive: true });
