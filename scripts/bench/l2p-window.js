/** How soon the window colours a full-size L2P, judged by the frames that reach the screen. */

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect } from '@playwright/test';
import { median, range } from 'd3-array';
import { act, launchChromium, settle, showFilePicker, whileServing } from '../browser.js';
import { report } from './measure.js';

/** @typedef {import('@playwright/test').Page} Page */
/** @typedef {{ firstSeconds: number, wholeSeconds: number }} Drawing */

const LOADS = 3;
const TEST = 'Uniformity, severe';
const LIMITS_K = [0.9, 1.5, 1, 1.4, 1.1];
/** Long enough for the program to have finished starting, as it has when someone chooses files. */
const IDLE_MS = 8000;

/**
 * Runs in the page. Notes each frame whose count of coloured pixels is new, with the time since the
 * last click or key. Headless Chromium draws in software, where frames are copied to a plain canvas.
 * @type {() => void}
 */
function watchFrames() {
  // The base map, the hatching and screened pixels are all nearly grey.
  const LEAST_CHROMA = 40;
  let [start, lastCount] = [0, 0];
  for (const type of ['click', 'keydown'])
    addEventListener(type, () => ([start, window.changedFrames] = [performance.now(), []]), true);
  const { putImageData } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.putImageData = function (frame, ...place) {
    putImageData.call(this, frame, ...place);
    if (this.canvas.className !== 'frame-copy') return;
    const seconds = (performance.now() - start) / 1000;
    const { data } = frame;
    let count = 0;
    for (let at = 0; at < data.length; at += 4) {
      const highest = Math.max(data[at], data[at + 1], data[at + 2]);
      if (highest - Math.min(data[at], data[at + 1], data[at + 2]) > LEAST_CHROMA) count++;
    }
    if (count > 0 && count !== lastCount) window.changedFrames?.push(seconds);
    lastCount = count;
  };
}

/** @type {(page: Page) => Promise<Drawing>} */
async function lastDrawing(page) {
  await settle(page);
  const frames = await page.evaluate(() => window.changedFrames);
  if (frames.length === 0) throw new Error('No frame with new colours was seen.');
  return { firstSeconds: frames[0], wholeSeconds: frames.at(-1) };
}

/** @type {(page: Page, files: string[]) => Promise<Drawing>} */
async function open(page, files) {
  await showFilePicker(page);
  const path = page.getByLabel('Folder or file path');
  await expect(path).not.toHaveValue('');
  await path.fill(dirname(files[0]));
  await path.press('Enter');
  for (const file of files) await page.getByRole('option', { name: basename(file) }).click();
  await setTimeout(IDLE_MS);
  await page.getByRole('button', { name: 'Open selected' }).click();
  return lastDrawing(page);
}

/** @type {(page: Page) => Promise<Drawing[]>} */
async function changeLimits(page) {
  await act(page, `Test: ${TEST}`);
  await settle(page);
  const box = page.getByLabel(`${TEST}: At most`);
  const drawings = [];
  for (const limitK of LIMITS_K) {
    await box.fill(String(limitK));
    await box.press('Enter');
    await setTimeout(1000);
    drawings.push(await lastDrawing(page));
  }
  return drawings;
}

/** @type {<T>(task: (page: Page) => Promise<T>) => Promise<T>} */
async function inEmptyWindow(task) {
  const nothing = mkdtempSync(join(tmpdir(), 'swathscope-bench-'));
  const browser = await launchChromium();
  try {
    return await whileServing([nothing], async (address) => {
      const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
      page.setDefaultTimeout(120_000);
      await page.addInitScript(watchFrames);
      await page.goto(address);
      return task(page);
    });
  } finally {
    await browser.close();
    rmSync(nothing, { recursive: true });
  }
}

/**
 * `files` are the L2P and its L4, in one folder. Each load is in a new process.
 * @type {(files: string[], xarraySeconds: number) => Promise<void>}
 */
export async function benchL2pWindow(files, xarraySeconds) {
  const [openings, changes] = [[], []];
  for (const load of range(LOADS))
    await inEmptyWindow(async (page) => {
      openings.push(await open(page, files));
      if (load === 0) changes.push(...(await changeLimits(page)));
    });

  /** @type {(drawings: Drawing[], key: keyof Drawing) => string} */
  const share = (drawings, key) => {
    const seconds = median(drawings, (drawing) => drawing[key]);
    return `${(1000 * seconds).toFixed(0)} ms, ${(seconds / xarraySeconds).toFixed(2)} of xarray`;
  };
  report('L2P window: first coloured pixels', share(openings, 'firstSeconds'), 'at most 0.5');
  report('L2P window: every row drawn', share(openings, 'wholeSeconds'));
  report('L2P window: a changed limit, first rows', share(changes, 'firstSeconds'), 'at most 0.1');
  report('L2P window: a changed limit, every row', share(changes, 'wholeSeconds'));
}
