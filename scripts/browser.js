/** What the scripts that open the window share. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { chromium } from '@playwright/test';
import { BIN } from './bench/measure.js';
import { load } from './training.js';

const { CHROMIUM_FLAGS, ROOT_FLAGS, findChromium } = await load('../src/main/cli/find-chromium.ts');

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

/** @type {<T>(files: string[], task: (address: string) => Promise<T>) => Promise<T>} */
export async function whileServing(files, task) {
  const server = spawn(process.execPath, [BIN, 'serve', ...files]);
  try {
    return await task(String((await once(server.stdout, 'data'))[0]).trim());
  } finally {
    server.kill();
  }
}
