/** What the window's benchmarks share. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import which from 'which';
import { BIN } from './measure.js';

/** @type {() => string} */
export const chromiumPath = () => process.env.SWATHSCOPE_CHROMIUM ?? which.sync('chromium');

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
