import { execFileSync, execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import which from 'which';
import { findChromium } from '../../src/main/cli/launch/find-chromium';
import prepareScratch from '../support/setup';

function available() {
  return findChromium() ?? [chromium.executablePath()].find((path) => existsSync(path));
}

/** From the system's packages where we may install them; otherwise Playwright's own build. */
function install() {
  console.log('No Chromium was found; installing one.');
  if (process.getuid?.() === 0 && which.sync('apt-get', { nothrow: true })) {
    const options = {
      stdio: 'inherit',
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    };
    execFileSync('apt-get', ['update', '-qq'], options);
    execFileSync(
      'apt-get',
      ['install', '-qq', '-y', '--no-install-recommends', 'chromium'],
      options,
    );
  } else {
    execSync('npx playwright install chromium', { stdio: 'inherit' });
  }
}

export default function setup() {
  if (!available()) install();
  // The workers read this when they load the configuration.
  process.env.SWATHSCOPE_CHROMIUM = available();
  return prepareScratch();
}
