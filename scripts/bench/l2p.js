/** Swathscope and xarray in turn on a synthetic VIIRS L2P and a 1 km L4. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { inTurn, makeL2p, python, report, reportRun, SHARED, swathscope, tool } from './measure.js';

const PRODUCERS_SST = ['--field', 'sst', '--screen', 'none', '--min-quality', '5'];
const PIXEL = ['--row', '700', '--col', '1000'];
/** One row of the file's chunks. Ten times a whole granule would be over the limit for a swath. */
const SHORT_ROWS = 1348;
const L3U = 'grids/20220111222000-STAR-L3U_GHRSST-SSTsubskin-VIIRS_N20-ACSPO_V2.80-v02.0-fv01.0.nc';

/** @typedef {import('./measure.js').Measured} Measured */

/** @type {Record<string, (files: string[]) => string[]>} */
const JOBS = {
  "bias of the producer's SST": (files) => [
    'bias',
    ...files,
    ...PRODUCERS_SST,
    '--by',
    'sensor_zenith',
  ],
  'bias, retrieved and screened': (files) => ['bias', ...files],
  probe: (files) => ['probe', ...files, ...PIXEL],
  info: ([l2p]) => ['info', l2p],
};
/** Shares of xarray's time and memory, in the order of the jobs. */
const TARGETS = ['0.33 (the aim is 0.2), 0.4', '1, 0.6', '0.3, 0.6', '0.6, 0.6'];

/** @type {(job: (files: string[]) => string[], files: string[]) => () => Measured} */
const running = (job, files) => () => swathscope([...job(files), '--json']);

/** @type {(name: string, ours: Measured, xarray: Measured, target?: string) => void} */
function reportShares(name, ours, xarray, target) {
  const shares = [ours.seconds / xarray.seconds, ours.megabytes / xarray.megabytes];
  reportRun(name, ours);
  report(
    "  of xarray's time and memory",
    shares.map((share) => share.toFixed(2)).join(', '),
    target,
  );
}

/** @type {(files: string[], folder: string) => Measured} */
export function againstXarray(files, folder) {
  const jobs = Object.values(JOBS).map((job) => running(job, files));
  const [xarray, ...ours] = inTurn([() => tool('peer_xarray.py', [folder]), ...jobs]);
  reportRun('xarray', xarray);
  for (const [at, name] of Object.keys(JOBS).entries())
    reportShares(name, ours[at], xarray, `at most ${TARGETS[at]}`);
  for (const name of Object.keys(JOBS).filter((one) => one.startsWith('bias'))) {
    const bias = JOBS[name];
    const explain = running((paths) => ['explain', ...bias(paths).slice(1)], files);
    const [plain, explained] = inTurn([running(bias, files), explain], 3);
    reportRun(name.replace('bias', 'explain'), explained);
    report("  times bias's time", (explained.seconds / plain.seconds).toFixed(2), 'at most 3');
  }
  return xarray;
}

/** @type {(folder: string) => void} */
export function benchL2pScale(folder) {
  const sizes = [1, 4, 10].map((times) => makeL2p(join(folder, `${times}`), times * SHORT_ROWS));
  for (const [name, job] of Object.entries(JOBS)) {
    const [one, four, ten] = inTurn(
      sizes.map((files) => running(job, files)),
      3,
    );
    const [few, many] = [four, ten].map(({ stdout }) => JSON.parse(stdout).overall?.count);
    const time = `${(ten.seconds / one.seconds).toFixed(1)} times`;
    report(`L2P ${name}: time`, time, many ? 'at most 11' : '');
    const values = many
      ? `from 4 to 10 times, its values take ${((4 * (many - few)) / 1e6).toFixed(0)} MB more`
      : '';
    // A pass holds two rows of chunks at once, which the shortest file does not have.
    const growth = [one, four, ten].map(({ megabytes }) => megabytes.toFixed(0)).join(', ');
    report(`L2P ${name}: memory`, `${growth} MB`, values);
  }
}

/** @type {(folder: string, xarray: Measured) => void} */
export function benchLargeFiles(folder, xarray) {
  const [empty, l3u] = [join(folder, 'empty.nc'), join(SHARED, 'data', L3U)];
  python([join(import.meta.dirname, 'make_empty.py'), empty]);
  const cases = {
    'info, an empty 8000 × 8000 swath': ['info', empty],
    'bias, the same': ['bias', empty, '--reference', 'zero'],
    'probe, the same': ['probe', empty, ...PIXEL],
    ...(existsSync(l3u) && { 'info, the ACSPO L3U': ['info', l3u] }),
  };
  for (const [name, args] of Object.entries(cases))
    reportShares(name, inTurn([() => swathscope(args)], 3)[0], xarray);
}
