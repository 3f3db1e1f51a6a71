/** Time and peak memory of whole commands on large and oversized files, against a tiny one. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';

const root = resolve(import.meta.dirname, '..');
const PRINT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** @type {(args: string[]) => { seconds: number, megabytes: number, status: number | null }} */
function measure(args) {
  const start = performance.now();
  const command = ['--import', PRINT_PEAK, join(root, 'bin/swathscope.js'), ...args];
  const { stderr, status } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  const kilobytes = Number(/peak (\d+)/.exec(stderr)?.[1]);
  return {
    seconds: (performance.now() - start) / 1000,
    megabytes: (kilobytes * 1024) / 1e6,
    status,
  };
}

const [grid] = process.argv.slice(2);
if (!grid) {
  console.error('Usage: npm run bench:files -- LARGE_GRID.nc');
  process.exit(2);
}
const folder = mkdtempSync(join(tmpdir(), 'swathscope-bench-'));
const bomb = join(folder, 'bomb.gz');
writeFileSync(bomb, Buffer.concat(Array(1000).fill(gzipSync(Buffer.alloc(2 ** 24)))));

const cases = {
  'info, a tiny grid': ['info', join(root, 'test/fixtures/era5-levels.nc')],
  'probe, the large grid': ['probe', grid, '--row', '0', '--col', '0'],
  'info, the large grid': ['info', grid],
  'refusing a 16 GiB gzip bomb': ['info', bomb],
};
let base;
for (const [name, args] of Object.entries(cases)) {
  const { seconds, megabytes, status } = measure(args);
  base ??= { seconds, megabytes };
  const time = `${seconds.toFixed(2)} s (${(seconds / base.seconds).toFixed(1)}×)`;
  const memory = `${megabytes.toFixed(0)} MB (${(megabytes / base.megabytes).toFixed(1)}×)`;
  console.log(`${name.padEnd(30)} ${time.padEnd(18)} ${memory.padEnd(16)} exit ${status}`);
}
rmSync(folder, { recursive: true });
