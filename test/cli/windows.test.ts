/** What Windows does otherwise, simulated by a script that is loaded before the program. */
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { libraryPath } from '../../src/main/containers/hdf5/library';
import { BIN, ENV, swathscope, swathscopeJson } from '../support/cli';
import { fixture, saved, scratchFolder } from '../support/samples';

function under(changes, ...args) {
  const body = `const fs = require('fs'); ${changes}; require('module').syncBuiltinESMExports();`;
  const options = { encoding: 'utf8', env: ENV };
  return spawnSync(process.execPath, ['-r', saved('windows.cjs', body), BIN, ...args], options);
}

/** As whole numbers they differ; as doubles, all are one. */
const HUGE_INODES = `for (const name of ['statSync', 'fstatSync', 'lstatSync']) {
  const real = fs[name];
  fs[name] = (...args) => {
    const stats = real(...args);
    if (stats?.isFile()) stats.ino = typeof stats.ino === 'bigint' ? 2n ** 100n + stats.ino : 2 ** 60;
    return stats;
  };
}`;

test('two HDF5 files whose inodes round together are still two, and an output is no input', () => {
  const files = ['viirs-l1b.nc', 'viirs-geolocation.nc'].map(fixture);
  const probe = ['probe', ...files, '--row', '1', '--col', '1', '--json'];
  const { stdout, stderr } = under(HUGE_INODES, ...probe);
  expect(stdout, stderr).toBe(swathscope(...probe).stdout);
  expect(JSON.parse(stdout).inputs).toHaveLength(2);
  expect(under(HUGE_INODES, 'process', ...files, '-o', saved('old.nc', 'old')).status).toBe(0);
});

test('the HDF5 library is given forward slashes', () => {
  expect(libraryPath('/C:\\deep\\er\\out.nc', '\\')).toMatch(/\/deep\/er\/out\.nc$/);
});

test('an output that the library wrote elsewhere does not replace the old one', () => {
  const output = saved('old.nc', 'old');
  const ASTRAY = `const real = fs.openSync;
fs.openSync = (path, flags, mode) => typeof flags === 'number' && String(path).endsWith('.part') ? real(path + '.cut', 'w+') : real(path, flags, mode)`;
  const { status, stderr } = under(ASTRAY, 'process', fixture('l1b-aqua.hdf'), '-o', output);
  expect([status, readFileSync(output, 'utf8')], stderr).toEqual([1, 'old']);
  expect(stderr).toContain('could not be written');
});

test("a virus scanner's brief hold on a file loses neither an output nor a case", () => {
  const HELD = `const real = fs.promises.rename, tries = {};
fs.promises.rename = (from, to) => (tries[to] = (tries[to] ?? 0) + 1) < 3 && !to.endsWith('.lock') ? Promise.reject(Object.assign(new Error('held'), { code: 'EPERM' })) : real(from, to)`;
  const folder = scratchFolder();
  const L1B = fixture('l1b-aqua.hdf');
  under(HELD, 'process', L1B, '-o', join(folder, 'out.nc'));
  under(
    HELD,
    'cases',
    'add',
    join(folder, 'review.json'),
    L1B,
    '--row',
    '1',
    '--col',
    '1',
    '--label',
    'x',
  );
  expect(readdirSync(folder)).toEqual(['out.nc', 'review.json']);
});

test('wildcards are expanded, and a folder stands for its files', () => {
  const folder = join(scratchFolder(), 'Data (x86) [1]');
  mkdirSync(folder);
  for (const name of ['l1b-aqua.hdf', 'geolocation-aqua.hdf'])
    copyFileSync(fixture(name), join(folder, name));
  writeFileSync(join(folder, 'README.md'), '# Notes');
  const namesFor = (path) =>
    swathscopeJson('probe', path, '--row', 1, '--col', 1).inputs.map(({ name }) => name);
  for (const path of [join(folder, '*-a?ua.hdf'), join(folder, '../Data*/*.hdf'), folder])
    expect(namesFor(path)).toEqual(['l1b-aqua.hdf', 'geolocation-aqua.hdf']);
  expect(swathscope('info', folder).stderr).toContain('left out README.md');
  expect(swathscope('info', join(folder, '*.nc')).stderr).toContain(
    'no such file or folder matches it',
  );
  expect(swathscope('dump', join(folder, '*.hdf')).stderr).toContain('it matches 2 files');
});
