import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { installedElectron } from '../../src/main/cli/launch';
import { BIN, ENV } from '../support/cli';
import { fixture, scratchFolder } from '../support/samples';

/** Stands in for a browser: it fetches the page that it was given and notes what came back. */
const FAKE_BROWSER = `#!${process.execPath}
const address = process.argv.find((flag) => flag.startsWith('--app=')).slice(6);
fetch(address).then((page) => page.text()).then((text) => process.exit(text.includes('<title>Swathscope') ? 0 : 3));
`;

test.skipIf(installedElectron() || process.platform === 'win32')(
  "without Electron's binary the app opens in a browser, says why, and ends with its window",
  async () => {
    const browser = join(scratchFolder(), 'browser.cjs');
    writeFileSync(browser, FAKE_BROWSER, { mode: 0o755 });
    const env = { ...ENV, SWATHSCOPE_CHROMIUM: browser, ELECTRON_SKIP_BINARY_DOWNLOAD: '1' };
    const child = spawn(process.execPath, [BIN, fixture('l1b-aqua.hdf')], { env, timeout: 60_000 });
    const [[code], errors] = await Promise.all([once(child, 'exit'), child.stderr.toArray()]);
    expect(errors.join('')).toMatch(/Electron's binary is absent/);
    expect(errors.join('')).not.toMatch(/If no window appears/);
    expect(code).toBe(0);
  },
);
