/**
 * The page's longest task while a granule loads. No debugger may be attached meanwhile:
 * its copy of each answer would be the longest task of all.
 */
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { chromium, expect } from '@playwright/test';
import { settle, showFilePicker, spawnChromium } from '../browser.js';

const FLAGS = ['--headless', '--window-size=1366,768', '--remote-debugging-port=0'];
const PATIENCE_S = 120;

/** @type {(browser: import('node:child_process').ChildProcess) => Promise<string>} */
async function debuggerAddress(browser) {
  for (;;) {
    const [, host] = /listening on ws:\/\/([^/]+)/.exec(await once(browser.stderr, 'data')) ?? [];
    if (host) return `http://${host}`;
  }
}

/**
 * Runs in the page, and leaves its answer in the title. That is 0 if all were under 50 ms, as Chromium reports none so short.
 * @type {(button: HTMLElement) => void}
 */
function loadUnwatched(button) {
  const pause = (ms) => new Promise((resume) => window.setTimeout(resume, ms));
  const isLoaded = () =>
    document.querySelector('header [title*="2030 × 1354"]') &&
    document.querySelector('[aria-label="Colour bar"]') &&
    document.querySelector('[aria-label=Activity]').textContent === '';
  void pause(2000).then(async () => {
    const tasks = [];
    new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({
      type: 'longtask',
    });
    button.click();
    while (!isLoaded()) await pause(250);
    await pause(3000);
    document.title = `longest ${Math.max(0, ...tasks.map((task) => task.duration))}`;
  });
}

/** @type {(debuggerAt: string, address: string, folder: string) => Promise<void>} */
async function startLoading(debuggerAt, address, folder) {
  const connection = await chromium.connectOverCDP(debuggerAt);
  const [page] = connection.contexts()[0].pages();
  await page.goto(address);
  await settle(page);
  await showFilePicker(page);
  const path = page.getByLabel('Folder or file path');
  await expect(path).not.toHaveValue('');
  await path.fill(folder);
  await path.press('Enter');
  for (const name of [/MYD021KM/, /MYD03/, /L4_GHRSST/])
    await page.getByRole('option', { name }).click();
  await page.getByRole('button', { name: 'Open selected' }).evaluate(loadUnwatched);
  await connection.close();
}

/** @type {(debuggerAt: string) => Promise<number>} */
async function answerInTitle(debuggerAt) {
  for (let second = 0; second < PATIENCE_S; second += 5) {
    await setTimeout(5000);
    const pages = await (await fetch(`${debuggerAt}/json`)).json();
    const done = pages.find(({ title }) => title.startsWith('longest '));
    if (done) return Number(done.title.split(' ')[1]);
  }
  throw new Error(`The granule was not loaded in ${PATIENCE_S} s.`);
}

/** @type {(address: string, folder: string) => Promise<number>} */
export async function longestTaskMs(address, folder) {
  const profile = await mkdtemp(join(tmpdir(), 'swathscope-bench-'));
  const browser = spawnChromium([...FLAGS, `--user-data-dir=${profile}`, 'about:blank']);
  try {
    const debuggerAt = await debuggerAddress(browser);
    await startLoading(debuggerAt, address, folder);
    return await answerInTitle(debuggerAt);
  } finally {
    if (browser.kill()) await once(browser, 'exit');
    // Its other processes write for a moment longer.
    await setTimeout(1000);
    await rm(profile, { recursive: true, maxRetries: 5 });
  }
}
