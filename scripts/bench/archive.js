/** What a batch costs for each granule, and how its memory grows. */
import { appendFileSync, copyFileSync, mkdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { report, swathscope } from './measure.js';

const AQUA_GRANULES_A_YEAR = 105_000;

/** @type {(files: string[], folder: string) => void} */
export function benchArchive([l1b, ...companions], folder) {
  const archive = join(folder, 'archive');
  mkdirSync(archive);
  for (const path of companions) copyFileSync(path, join(archive, basename(path)));
  let granules = 0;
  const [few, many] = [10, 50].map((count) => {
    // Bytes after the end make each one a granule of its own, and not a copy.
    for (; granules < count; granules++) {
      copyFileSync(l1b, join(archive, `${granules}.hdf`));
      appendFileSync(join(archive, `${granules}.hdf`), ' '.repeat(granules));
    }
    return swathscope(['batch', archive, '--out', join(folder, `batch-${count}`)]);
  });
  rmSync(archive, { recursive: true });
  const merge = swathscope(['merge', join(folder, 'batch-50'), '--json']);
  const each = many.seconds / granules;
  report('Batch with lidar, for each granule', `${each.toFixed(2)} s`);
  report('A year of Aqua', `${((each * AQUA_GRANULES_A_YEAR) / 3600).toFixed(0)} hours`);
  report('Merging 50 granules', `${merge.seconds.toFixed(1)} s`);
  report(
    'Memory for 50 granules against 10',
    `${(many.megabytes / few.megabytes).toFixed(2)} times, ${many.megabytes.toFixed(0)} MB`,
  );
}
