/** How quickly the window answers, in Chromium. */

import { dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { max, median, range } from 'd3-array';
import { act, launchChromium, settle, whileServing } from '../browser.js';
import { longestTaskMs } from './long-tasks.js';
import { report } from './measure.js';

/** @typedef {import('@playwright/test').Page} Page */

const LOADS = 5;

/**
 * From the key that commits a change until the new pixels are handed to the GPU, which the legend's count shows.
 * @type {(page: Page, limit: number) => Promise<number>}
 */
async function thresholdSeconds(page, limit) {
  const box = page.getByLabel('Uniformity, severe: At most');
  await box.fill(String(limit));
  const changed = await page.evaluateHandle(() => ({
    seconds: new Promise((done) => {
      let start = 0;
      addEventListener('keydown', () => (start = performance.now()), { once: true, capture: true });
      const options = { subtree: true, characterData: true, childList: true };
      new MutationObserver(() => done((performance.now() - start) / 1000)).observe(
        document.querySelector('.legend'),
        options,
      );
    }),
  }));
  await box.press('Enter');
  const seconds = await changed.evaluate((pending) => pending.seconds);
  await settle(page);
  return seconds;
}

/** @type {(address: string, route: string, body?: object) => Promise<number>} */
async function answerSeconds(address, route, body) {
  const start = performance.now();
  const answer = await fetch(
    address.replace('/?', `/api/${route}?`),
    body && { method: 'POST', body: JSON.stringify(body) },
  );
  if (!answer.ok) throw new Error(await answer.text());
  // Joining the pieces would hold up this process, and be counted against the other.
  await answer.body.pipeTo(new WritableStream());
  return (performance.now() - start) / 1000;
}

/**
 * Asks for what the window would, while timing a request that needs no engine.
 * @type {(address: string, paths: string[]) => Promise<number>}
 */
async function longestWaitSeconds(address, paths) {
  const waits = [];
  let isLoading = true;
  const request = { session: 2, recipe: {}, name: 'sst_retrieved', projection: 'mercator' };
  const loaded = answerSeconds(address, 'open', { paths })
    .then(() =>
      Promise.all(
        ['result', 'mesh', 'surface', 'field', 'quality'].map((route) =>
          answerSeconds(address, route, request),
        ),
      ),
    )
    .finally(() => (isLoading = false));
  for (; isLoading; await setTimeout(10)) waits.push(await answerSeconds(address, 'progress'));
  await loaded;
  return max(waits);
}

/** @type {<T>(files: string[], task: (page: Page, address: string) => Promise<T>) => Promise<T>} */
async function inNewWindow(files, task) {
  const browser = await launchChromium();
  try {
    return await whileServing(files, async (address) => {
      const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
      await page.goto(address);
      await settle(page);
      return task(page, address);
    });
  } finally {
    await browser.close();
  }
}

/** @type {(first: string[], files: string[], satpySeconds: number) => Promise<void>} */
export async function benchWindow(first, files, satpySeconds) {
  const share = (seconds) =>
    `${(1000 * seconds).toFixed(0)} ms, ${(seconds / satpySeconds).toFixed(4)} of Satpy`;
  const tasks = [];
  for (const _ of range(LOADS))
    tasks.push(await whileServing(first, (address) => longestTaskMs(address, dirname(files[0]))));
  report(
    `The page's longest task in each of ${LOADS} loads`,
    `${tasks.map((ms) => Math.round(ms) || '<50').join(', ')} ms`,
    'at most 100',
  );

  await inNewWindow(files, async (page, address) => {
    await act(page, 'Test: Uniformity, severe');
    await settle(page);
    const thresholds = [];
    for (const limit of [0.9, 1.5, 0.8, 1.4, 1])
      thresholds.push(await thresholdSeconds(page, limit));
    report('A changed threshold reaches the map', share(median(thresholds)), 'under 0.1');

    await act(page, 'Pane: Layers');
    await settle(page);
    let requests = 0;
    // These two go by the clock, and not to the engine.
    page.on('request', (request) => /\/(remember|changed)$/.test(request.url()) || requests++);
    await page.getByRole('button', { name: 'Colours' }).click();
    await page.getByRole('menuitemradio', { name: 'Inferno' }).click();
    await page.getByLabel('Lower limit', { exact: true }).fill('290');
    await page.keyboard.press('Enter');
    await settle(page);
    report('Requests for a new colour map and limit', String(requests), '0');

    const probes = [];
    for (let row = 0; row < 2000; row += 50)
      probes.push(await answerSeconds(address, 'probe', { session: 1, recipe: {}, row, col: 600 }));
    report('A probe answers', share(median(probes)), 'under 0.005');

    await page.close();
    report(
      'Loading: longest wait for the main process',
      `${(1000 * (await longestWaitSeconds(address, files))).toFixed(0)} ms`,
      'at most 100',
    );
  });
}
