/** Drives the window as a user does, by visible labels. */

import { test as base, expect } from '@playwright/test';
import { PNG } from 'pngjs';
import { startServe } from '../support/cli';
import { scratchFolder } from '../support/samples';

/** Published ends and middle of viridis. */
export const VIRIDIS = { low: [68, 1, 84], middle: [33, 145, 140], high: [253, 231, 37] };
export const LAND = [0xf3, 0xef, 0xe4];
export const SEA = [0xe4, 0xeb, 0xf1];
export const GREYED = [0xa4, 0xa8, 0xad];
export const FLAGGED = [0xff, 0x2f, 0xd0];

class AppWindow {
  constructor(page) {
    this.page = page;
    this.inspector = page.getByLabel('Pixel inspector');
    this.readOut = page.getByLabel('Under the cursor');
    this.canvas = page.getByLabel('Swath view').locator('canvas').first();
  }

  control(label) {
    return this.page.getByLabel(label, { exact: true });
  }

  async settle() {
    // The demo is made on first use, which can take half a minute on a busy machine.
    await expect(this.page.getByLabel('Colour bar')).toBeVisible({ timeout: 60_000 });
    await expect(this.page.getByLabel('Activity')).toHaveText('');
    // A drawing buffer of another size than its canvas would shift the swath off the coast.
    await expect
      .poll(() => this.canvas.evaluate((canvas) => canvas.height - canvas.clientHeight))
      .toBe(0);
  }

  async type(label, text) {
    await this.control(label).fill(String(text));
    await this.control(label).press('Enter');
  }

  /** Chooses an item of a menu, and returns the path of what is then downloaded. */
  async download(button, item) {
    const started = this.page.waitForEvent('download');
    await this.page.getByRole('button', { name: button }).click();
    if (item) await this.page.getByRole('menuitem', { name: item }).click();
    return (await started).path();
  }

  async openTab(name) {
    await this.page.getByRole('tab', { name, exact: true }).click();
  }

  /** For scenes whose temperatures were chosen for their colours, and which a screen would grey. */
  async showUnscreened() {
    await this.control('Screen').selectOption('none');
    await expect(this.control('Pixels by quality')).toContainText('not screened');
    await this.settle();
  }

  /** The MODIS fixture's sea is 5 K colder than the equator's. */
  async allowColdSea() {
    const name = 'Too cold for the season';
    await this.control('Recipe').getByLabel(name, { exact: true }).locator('summary').click();
    await this.type(`${name}: At least`, -10);
  }

  async setLimits(low, high) {
    await this.type('Lower limit', low);
    await this.type('Upper limit', high);
  }

  async openPath(path) {
    await this.page.getByRole('button', { name: 'Open…' }).click();
    await expect(this.control('Folder or file path')).not.toHaveValue('');
    await this.type('Folder or file path', path);
  }

  /** A point of the page, so many screen pixels from the middle of the view. */
  async fromMiddle(right, down) {
    const { x, y, width, height } = await this.canvas.boundingBox();
    return { x: Math.round(x + width / 2 + right), y: Math.round(y + height / 2 + down) };
  }

  async hover({ x, y }) {
    await this.page.mouse.move(x - 1, y);
    await this.page.mouse.move(x, y);
    await this.page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
    return this.readOut.textContent();
  }

  /** Where a place is on a flat map, worked out from the read-out at two points of it. */
  async pointOf(lat, lon) {
    const northing = (deg) => Math.asinh(Math.tan((deg * Math.PI) / 180));
    const sample = async (right, down) => {
      const point = await this.fromMiddle(right, down);
      const [, latText, ns, lonText, ew] = /([\d.]+)° ([NS]), ([\d.]+)° ([EW])/.exec(
        await this.hover(point),
      );
      return {
        ...point,
        north: northing(ns === 'S' ? -latText : +latText),
        lon: ew === 'W' ? -lonText : +lonText,
      };
    };
    const [a, b] = [await sample(-100, -100), await sample(100, 100)];
    const eastOfA = (deg) => ((deg - a.lon + 540) % 360) - 180;
    return {
      x: Math.round(a.x + ((b.x - a.x) * eastOfA(lon)) / eastOfA(b.lon)),
      y: Math.round(a.y + ((b.y - a.y) * (northing(lat) - a.north)) / (b.north - a.north)),
    };
  }

  async expectColour(point, expected) {
    const worstChannel = async () => {
      const { data } = PNG.sync.read(
        await this.page.screenshot({ clip: { ...point, width: 1, height: 1 } }),
      );
      return Math.max(...expected.map((channel, at) => Math.abs(channel - data[at])));
    };
    await expect
      .poll(worstChannel, { message: `colour at ${JSON.stringify(point)}` })
      .toBeLessThanOrEqual(4);
  }
}

/** `start(files)` serves them and opens the window. No test may reach another host or log an error. */
export const test = base.extend({
  start: async ({ page, context }, use) => {
    let server;
    const data = scratchFolder();
    const foreign = [];
    const errors = [];
    await context.route(
      (url) => url.hostname !== '127.0.0.1',
      (route) => {
        foreign.push(route.request().url());
        return route.abort();
      },
    );
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => {
      // A refused file is answered with this status. Blocked requests are logged here too.
      if (message.type() === 'error' && !message.text().includes('status of 422'))
        errors.push(message.text());
    });
    await use(async (files, hasSwath = true) => {
      // Starting again is quitting and reopening.
      await page.goto('about:blank');
      server?.stop();
      server = await startServe(files, data);
      await page.goto(server.address);
      const window = new AppWindow(page);
      if (hasSwath) await window.settle();
      return window;
    });
    await page.close();
    server?.stop();
    expect(foreign).toEqual([]);
    expect(errors).toEqual([]);
  },
});
