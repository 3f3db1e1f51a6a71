/** Whole processes, timed from outside. */
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { median, range, transpose } from 'd3-array';

export const ROOT = resolve(import.meta.dirname, '../..');
export const BIN = join(ROOT, 'bin/swathscope.js');
export const SHARED = resolve(ROOT, process.env.SWATHSCOPE_SHARED ?? '../shared');
const ROUNDS = 7;
const PYTHON = process.env.SWATHSCOPE_PYTHON ?? '/usr/bin/python3';

const NODE_PEAK = `data:text/javascript,import{isMainThread}from"node:worker_threads";if(isMainThread)process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))`;
const PYTHON_PEAK = `
import resource, runpy, sys
sys.argv.pop(0)
runpy.run_path(sys.argv[0], run_name="__main__")
print("peak", resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, file=sys.stderr)`;

/** @typedef {{ seconds: number, megabytes: number, status: number | null, stdout: string, stderr: string }} Measured */

/** @type {(program: string, args: string[]) => Measured} */
function measure(program, args) {
  const start = performance.now();
  const { stdout, stderr, status, error } = spawnSync(program, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (error) throw error;
  const megabytes = (Number(/peak (\d+)/.exec(stderr)?.[1]) * 1024) / 1e6;
  return { seconds: (performance.now() - start) / 1000, megabytes, status, stdout, stderr };
}

/** @type {(measured: Measured) => Measured} */
function succeeded(measured) {
  if (measured.status !== 0) throw new Error(measured.stderr);
  return measured;
}

/** @type {(args: string[]) => Measured} */
export const attempt = (args) => measure(process.execPath, ['--import', NODE_PEAK, BIN, ...args]);

/** @type {(args: string[]) => Measured} */
export const swathscope = (args) => succeeded(attempt(args));

/** @type {(args: string[]) => Measured} */
export const python = (args) => succeeded(measure(PYTHON, ['-c', PYTHON_PEAK, ...args]));

/** @type {(name: string, args: string[]) => Measured} */
export const tool = (name, args) => python([join(SHARED, 'tools', name), ...args]);

/**
 * The medians of each job. They take turns, so that a busy spell of the machine slows them alike.
 * @type {(jobs: (() => Measured)[], rounds?: number) => Measured[]}
 */
export function inTurn(jobs, rounds = ROUNDS) {
  const byJob = transpose(range(rounds).map(() => jobs.map((job) => job())));
  return byJob.map((runs) => ({
    ...runs[0],
    seconds: median(runs, (run) => run.seconds),
    megabytes: median(runs, (run) => run.megabytes),
  }));
}

/** @type {(folder: string, parts: string[]) => string[]} */
const filesIn = (folder, parts) =>
  parts.map((part) =>
    join(folder, String(readdirSync(folder).find((name) => name.includes(part)))),
  );

/**
 * Writes a synthetic L2P and its L4, and returns them.
 * @type {(folder: string, rows?: number) => string[]}
 */
export function makeL2p(folder, rows) {
  tool('make_l2p.py', [folder, ...(rows ? ['--rows', String(rows)] : [])]);
  return filesIn(folder, ['L2P', 'L4']);
}

/**
 * Writes a synthetic scene, and returns its L1b, geolocation, L4 and lidar files.
 * @type {(folder: string, scans: number) => string[]}
 */
export function makeScene(folder, scans) {
  tool('make_scene.py', [folder, '--scans', String(scans)]);
  return filesIn(folder, ['MYD021KM', 'MYD03', 'L4_GHRSST', 'CAL_LID']);
}

/** @type {(name: string, figure: string, target?: string) => void} */
export function report(name, figure, target = '') {
  console.log(`${name.padEnd(44)}${figure.padEnd(28)}${target}`.trimEnd());
}

/** @type {(name: string, run: Measured) => void} */
export function reportRun(name, { seconds, megabytes }) {
  report(name, `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`);
}
