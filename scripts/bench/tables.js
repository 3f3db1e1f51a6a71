/** A large table beside pandas, and how the cost of a long line grows. */
import { appendFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from 'd3-array';
import { attempt, inTurn, python, report, reportRun, swathscope } from './measure.js';

const RECORDS = 4_600_000;
const BLOCK = 100_000;
const ROUNDS = 3;

const PANDAS = `
import sys
import pandas
table = pandas.read_csv(sys.argv[1], parse_dates=["time"])
print(table.describe(), table.time.min(), table.time.max())`;

/** @type {(record: number) => string} */
function syntheticLine(record) {
  const time = new Date(Date.UTC(2020, 0, 1) + 5000 * record).toISOString().replace('.000', '');
  const wave = Math.sin(record / 1000);
  const numbers = [60 * wave, 170 * Math.cos(record / 777), 18 + 9 * wave];
  return `${time},D${10_000 + (record % 1500)},${numbers.map((one) => one.toFixed(3))},${(7 + wave).toFixed(2)}\n`;
}

/** @type {(path: string) => void} */
function writeTable(path) {
  writeFileSync(path, 'time,platform,lat,lon,sst_C,wind\n');
  for (let start = 0; start < RECORDS; start += BLOCK) {
    const lines = range(start, start + BLOCK).map(syntheticLine);
    appendFileSync(path, lines.join(''));
  }
}

/** @type {(folder: string) => void} */
export function benchTables(folder) {
  const [table, script] = [join(folder, 'SYNTHETIC-table.csv'), join(folder, 'with_pandas.py')];
  writeTable(table);
  writeFileSync(script, PANDAS);
  const [ours, pandas] = inTurn(
    [() => swathscope(['info', table, '--json']), () => python([script, table])],
    ROUNDS,
  );
  reportRun(`info, ${(statSync(table).size / 1e6).toFixed(0)} MB of table`, ours);
  reportRun('pandas', pandas);
  report('  time, as a share', (ours.seconds / pandas.seconds).toFixed(2));
  report('  memory, as a share', (ours.megabytes / pandas.megabytes).toFixed(2));

  const lines = [1e5, 1e6].map((length) => {
    const path = join(folder, `line-${length}.txt`);
    writeFileSync(path, `time,lat,lon,sst\n${'1'.repeat(length)}\n`);
    return () => attempt(['info', path]);
  });
  const [short, long] = inTurn(lines, ROUNDS);
  reportRun('Refusing a line of 100 kB', short);
  report('  ten times as long', `${(long.seconds / short.seconds).toFixed(1)} times`, 'at most 10');
}
