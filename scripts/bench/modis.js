/** Swathscope and Satpy in turn on a synthetic MODIS granule. */
import { extent, median, range } from 'd3-array';
import { load } from '../training.js';
import { inTurn, makeScene, report, reportRun, swathscope, tool } from './measure.js';

export const SCANS = 203;
/** Beyond this, the screens differ: Satpy's job has no test of the view angle. */
const COMPARED_DEG = 40;

/** @type {(files: string[]) => import('./measure.js').Measured} */
const bias = (files) => swathscope(['bias', ...files.slice(0, 3), '--json']);

/**
 * Returns Satpy's time.
 * @type {(files: string[], folder: string) => Promise<number>}
 */
export async function againstSatpy(files, folder) {
  const { inflatingSeconds } = await load('bench/floor.ts');
  const [ours, satpy] = inTurn([() => bias(files), () => tool('peer_satpy.py', [folder])]);
  const floors = [];
  for (const _ of range(3)) floors.push(await inflatingSeconds(files));
  const [{ bins }, theirs] = [ours, satpy].map(({ stdout }) => JSON.parse(stdout));
  const compared = bins.filter(({ from, to }) => from >= -COMPARED_DEG && to <= COMPARED_DEG);
  const gaps = extent(
    compared,
    ({ from, mean }) => mean - theirs.find((bin) => bin.from === from).mean,
  );

  reportRun('Satpy', satpy);
  reportRun('bias', ours);
  report('Inflating alone, on one core', `${median(floors).toFixed(2)} s`);
  const speed = `${(satpy.seconds / ours.seconds).toFixed(2)} times`;
  report("Speed against Satpy's", speed, 'at least 3; the aim is 5');
  report("Memory against Satpy's", (ours.megabytes / satpy.megabytes).toFixed(2), 'at most 0.5');
  report(
    `Bias minus Satpy's, inside ${COMPARED_DEG}°`,
    `${gaps.map((gap) => gap.toFixed(3)).join(' to ')} K`,
    "about -0.1: it uses Terra's constants",
  );
  return satpy.seconds;
}

/** @type {(files: string[], folder: string) => void} */
export function benchModisScale(files, folder) {
  const long = makeScene(folder, 10 * SCANS);
  const [one, ten] = inTurn([() => bias(files), () => bias(long)], 3);
  report('MODIS bias: time', `${(ten.seconds / one.seconds).toFixed(1)} times`, 'at most 11');
  report('MODIS bias: memory', `${(ten.megabytes / one.megabytes).toFixed(1)} times`);
}
