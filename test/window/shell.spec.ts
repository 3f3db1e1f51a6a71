/** The Electron shell's wiring, against a stand-in. Only electron.spec.ts runs Electron itself. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { ENV } from '../support/cli';
import { fixture, ROOT, scratchFolder } from '../support/samples';

function underStandIn(script, ...args) {
  const folder = scratchFolder();
  const standIn = pathToFileURL(join(ROOT, 'test/desktop/stand-in.js')).href;
  return spawnSync(process.execPath, ['--import', standIn, join(ROOT, script), ...args], {
    encoding: 'utf8',
    env: { ...ENV, SWATHSCOPE_DATA: folder, SWATHSCOPE_SHOWN: join(folder, 'shown') },
    timeout: 150_000,
  });
}

test('files from outside, dialogs, exports and a dying engine, in the built shell', () => {
  const { status, stderr } = underStandIn('test/desktop/scenario.js');
  expect(status, stderr).toBe(0);
});

test('an installed app runs the commands', () => {
  const { status, stdout } = underStandIn(
    'out/main/desktop.js',
    'info',
    fixture('l1b-aqua.hdf'),
    '--json',
  );
  expect([status, JSON.parse(stdout).kind]).toEqual([0, 'swath']);
  expect(underStandIn('out/main/desktop.js', 'info', 'absent.nc').status).toBe(1);
});
