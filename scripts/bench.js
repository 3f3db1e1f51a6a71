// Swathscope and Satpy in turn on a synthetic granule. Usage: bench.js [window] [scale] [archive]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { extent, median, range } from 'd3-array';
import { benchArchive } from './bench/archive.js';
import { makeScene, report, swathscope, tool } from './bench/measure.js';
import { benchWindow } from './bench/window.js';
import { load } from './training.js';

const ROUNDS = 7;
const SCANS = 203;
/** Beyond this, the screens differ: Satpy's job has no test of the view angle. */
const COMPARED_DEG = 40;

/** @typedef {import('./bench/measure.js').Measured} Measured */

/** @type {(runs: Measured[]) => { seconds: number, megabytes: number }} */
const medians = (runs) => ({
  seconds: median(runs, (run) => run.seconds),
  megabytes: median(runs, (run) => run.megabytes),
});

/** @type {(files: string[]) => Measured} */
const bias = (files) => swathscope(['bias', ...files.slice(0, 3), '--json']);

/** @type {(files: string[], folder: string) => Promise<number>} */
async function againstSatpy(files, folder) {
  const { inflatingSeconds } = await load('bench/floor.ts');
  const rounds = range(ROUNDS).map(() => [bias(files), tool('peer_satpy.py', [folder])]);
  const [ours, satpy] = [0, 1].map((at) => medians(rounds.map((round) => round[at])));
  const floors = [];
  for (const _ of range(3)) floors.push(await inflatingSeconds(files));
  const [{ bins }, theirs] = rounds[0].map(({ stdout }) => JSON.parse(stdout));
  const compared = bins.filter(({ from, to }) => from >= -COMPARED_DEG && to <= COMPARED_DEG);
  const gaps = extent(
    compared,
    ({ from, mean }) => mean - theirs.find((bin) => bin.from === from).mean,
  );

  for (const [name, { seconds, megabytes }] of Object.entries({ Swathscope: ours, Satpy: satpy }))
    report(`${name}, median of ${ROUNDS}`, `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`);
  report('Inflating alone, on one core', `${median(floors).toFixed(2)} s`);
  report(
    "Speed against Satpy's",
    `${(satpy.seconds / ours.seconds).toFixed(2)} times`,
    'at least 3',
  );
  report("Memory against Satpy's", (ours.megabytes / satpy.megabytes).toFixed(2), 'at most 0.75');
  report(
    `Bias minus Satpy's, inside ${COMPARED_DEG}°`,
    `${gaps.map((gap) => gap.toFixed(3)).join(' to ')} K`,
    "about -0.1: it uses Terra's constants",
  );
  return satpy.seconds;
}

/** @type {(files: string[], folder: string) => void} */
function benchScale(files, folder) {
  const long = makeScene(folder, 10 * SCANS);
  const rounds = range(3).map(() => [bias(files), bias(long)]);
  const [one, ten] = [0, 1].map((at) => medians(rounds.map((round) => round[at])));
  report(
    'Ten times the scans: time',
    `${(ten.seconds / one.seconds).toFixed(1)} times`,
    'at most 12',
  );
  report(
    'Ten times the scans: memory',
    `${(ten.megabytes / one.megabytes).toFixed(1)} times`,
    'at most 12',
  );
}

const parts = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), 'swathscope-bench-'));
Object.assign(process.env, { SWATHSCOPE_CACHE: folder, SWATHSCOPE_DATA: folder });
try {
  const files = makeScene(join(folder, 'scene'), SCANS);
  const satpySeconds = await againstSatpy(files, join(folder, 'scene'));
  if (parts.includes('window'))
    await benchWindow(
      makeScene(join(folder, 'short'), 4).slice(0, 3),
      files.slice(0, 3),
      satpySeconds,
    );
  if (parts.includes('scale')) benchScale(files, join(folder, 'long'));
  if (parts.includes('archive')) benchArchive(files, folder);
} finally {
  rmSync(folder, { recursive: true });
}
