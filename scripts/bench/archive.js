/** What a batch costs for each granule, and how its memory grows. */
import { appendFileSync, copyFileSync, mkdirSync, rmSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { report, swathscope } from './measure.js';

const COUNTS = [5, 25];

/**
 * `peer` made one table of the same granule.
 * @type {(name: string, files: string[], folder: string, peer: { name: string, seconds: number }) => void}
 */
export function benchArchive(name, [swath, ...companions], folder, peer) {
  const archive = join(folder, 'archive');
  mkdirSync(archive, { recursive: true });
  for (const path of companions) copyFileSync(path, join(archive, basename(path)));
  let granules = 0;
  const [few, many] = COUNTS.map((count) => {
    // Bytes after the end make each one a granule of its own, and not a copy.
    for (; granules < count; granules++) {
      const copy = join(archive, granules + extname(swath));
      copyFileSync(swath, copy);
      appendFileSync(copy, ' '.repeat(granules));
    }
    return swathscope(['batch', archive, '--out', join(folder, `batch-${count}`)]);
  });
  rmSync(archive, { recursive: true });
  const merge = swathscope(['merge', join(folder, `batch-${granules}`), '--json']);
  const each = many.seconds / granules;
  const share = `${(each / peer.seconds).toFixed(2)} of ${peer.name}'s`;
  report(`${name}: batch, for each granule`, `${each.toFixed(2)} s, ${share}`);
  report(`${name}: merging ${granules}`, `${merge.seconds.toFixed(1)} s`);
  report(
    `${name}: memory for ${COUNTS[1]} against ${COUNTS[0]}`,
    `${(many.megabytes / few.megabytes).toFixed(2)} times, ${many.megabytes.toFixed(0)} MB`,
  );
}
