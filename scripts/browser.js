/** What the scripts that open the window share. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { chromium } from '@playwright/test';
import { BIN } from './bench/measure.js';
import { load } from './training.js';

const { CHROMIUM_FLAGS, findChromium } = await load('../src/main/cli/launch/find-chromium.ts');

/** As Playwright does for its own. Chromium's sandbox does not work for root. */
const ROOT_FLAGS = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

/** @type {() => Promise<import('@playwright/test').Browser>} */
export const launchChromium = () => chromium.launch({ executablePath: findChromium() });

/**
 * With no debugger attached.
 * @type {(args: string[]) => import('node:child_process').ChildProcess}
 */
export const spawnChromium = (args) =>
  spawn(findChromium() ?? 'chromium', [...CHROMIUM_FLAGS, ...ROOT_FLAGS, ...args]);

/** @type {(page: import('@playwright/test').Page) => Promise<void>} */
export async function settle(page) {
  await page.getByLabel('Colour bar').waitFor({ timeout: 120_000 });
  await page.waitForFunction(
    () => document.querySelector('[aria-label=Activity]')?.textContent === '',
  );
  await setTimeout(2000);
}

/** @type {(page: import('@playwright/test').Page) => Promise<void>} */
export async function showFilePicker(page) {
  await page.getByRole('button', { name: 'Open', exact: true }).click();
  await page.getByRole('menuitem', { name: 'Open files…' }).click();
}

/**
 * Runs the first thing that the command palette finds.
 * @type {(page: import('@playwright/test').Page, label: string) => Promise<void>}
 */
export async function act(page, label) {
  await page.getByRole('button', { name: 'Search everything' }).click();
  await page.getByRole('searchbox').fill(label);
  await page.getByRole('menuitem', { name: label }).first().click();
  await setTimeout(500);
}

/** @type {<T>(files: string[], task: (address: string) => Promise<T>) => Promise<T>} */
export async function whileServing(files, task) {
  // Each window starts as the first, with nothing remembered.
  const data = mkdtempSync(join(tmpdir(), 'swathscope-window-'));
  const env = { ...process.env, SWATHSCOPE_DATA: data };
  const server = spawn(process.execPath, [BIN, 'serve', ...files], { env });
  try {
    return await task(String((await once(server.stdout, 'data'))[0]).trim());
  } finally {
    if (server.kill()) await once(server, 'exit');
    rmSync(data, { recursive: true });
  }
}
