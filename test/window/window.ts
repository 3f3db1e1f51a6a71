/** Drives the window as a user does, by visible labels. */

import { readFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';
import { PNG } from 'pngjs';
import { startServe } from '../support/cli';
import { scratchFolder } from '../support/samples';

/** Published ends and middle of viridis. */
export const VIRIDIS = { low: [68, 1, 84], middle: [33, 145, 140], high: [253, 231, 37] };
export const LAND = [0xcb, 0xc3, 0xab];
export const SEA = [0xea, 0xf0, 0xf5];
export const GREYED = [0x9a, 0x9e, 0xa4];
export const NO_VALUE = [0xd3, 0xdb, 0xe3];
export const FLAGGED = [0xff, 0x2f, 0xd0];

class AppWindow {
  constructor(page) {
    this.page = page;
    this.inspector = page.getByLabel('Pixel inspector');
    this.legend = page.getByLabel('Legend');
    this.analysis = page.getByRole('tabpanel');
    this.readOut = page.getByLabel('Under the cursor');
    this.canvas = page.getByLabel('Swath view').locator('canvas').first();
  }

  control(label) {
    return this.page.getByLabel(label, { exact: true });
  }

  async settle() {
    // The demo is made on first use, which can take half a minute on a busy machine.
    await expect(this.page.getByLabel('Colour bar').first()).toBeAttached({ timeout: 60_000 });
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
    await this.button(button).click();
    if (item) await this.page.getByRole('menuitem', { name: item }).click();
    return (await started).path();
  }

  /** From the Export dialog, which must be open or opening. */
  async saveFigure(...choices) {
    const dialog = this.page.getByRole('dialog');
    for (const name of choices) await dialog.getByRole('radio', { name, exact: true }).click();
    return readFileSync(await this.download('Save'));
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  slider(name) {
    return this.page.getByRole('slider', { name });
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async pick(name) {
    await this.page.getByRole('radio', { name, exact: true }).click();
  }

  async menu(name, item) {
    await this.button(name).click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  /** From a drop-down. Text must be an option's whole label. */
  async choose(label, option) {
    await this.button(label).click();
    const has = this.page.getByText(option, { exact: true });
    await this.page.getByRole('menuitemradio').filter({ has }).first().click();
    await expect(this.page.getByRole('menu')).toHaveCount(0);
  }

  async pane(name) {
    const button = this.control('Panes').getByRole('button', { name });
    if ((await button.getAttribute('aria-pressed')) !== 'true') await button.click();
  }

  async analyse(group, view) {
    await this.page.getByRole('tab', { name: group, exact: true }).click();
    if (view) await this.pick(view);
  }

  /** Through the command palette. */
  async act(label) {
    await this.button('Search everything').click();
    await this.page.getByRole('searchbox').fill(label);
    await this.page.getByRole('menuitem', { name: label }).first().click();
  }

  async goTo(place) {
    await this.type('Go to', place);
    await expect(this.inspector).toBeVisible();
  }

  /** Returns a section of the inspector, opened. */
  async unfold(title) {
    const section = this.inspector.getByLabel(title, { exact: true });
    if ((await section.locator('details').first().getAttribute('open')) === null)
      await section.getByRole('heading', { name: title }).click();
    return section;
  }

  /** The text of the warnings or of the assumptions. */
  async notices(kind) {
    await this.page.getByRole('button', { name: /^Notices/ }).click();
    const text = await this.control(kind).textContent();
    await this.press('Escape');
    await expect(this.page.getByRole('dialog')).toHaveCount(0);
    return text;
  }

  /** So that the colour at a point is the swath's, or the sea's. */
  async clearMap() {
    await this.pane('Layers');
    await this.button('Hide Graticule').click();
    await this.button('Fold the key').click();
    const more = this.control('New warning').getByRole('button', { name: /^Read/ });
    if (await more.isVisible()) {
      await more.click();
      await this.page.getByRole('dialog').press('Escape');
      await expect(this.page.getByRole('dialog')).toHaveCount(0);
    }
  }

  async judgeOurselves() {
    await this.page.getByRole('radio', { name: /^Swathscope/ }).click();
  }

  async setRecipe(label, option) {
    await this.pane('Tests');
    await this.choose(label, option);
  }

  testRow(name) {
    return this.control('Tests by the pixels that they reject').getByLabel(name, { exact: true });
  }

  async openTest(name) {
    await this.pane('Tests');
    const head = this.testRow(name).getByRole('button').first();
    if ((await head.getAttribute('aria-expanded')) !== 'true') await head.click();
  }

  /** The MODIS fixture's sea is 5 K colder than the equator's. */
  async allowColdSea() {
    const name = 'Too cold for the season';
    await this.openTest(name);
    await this.type(`${name}: At least`, -10);
  }

  async setLimits(low, high) {
    await this.pane('Layers');
    await this.type('Lower limit', low);
    await this.type('Upper limit', high);
  }

  /** Into a file dialog that is opening. */
  async givePath(path) {
    await expect(this.control('Folder or file path')).not.toHaveValue('');
    await this.type('Folder or file path', path);
  }

  async openPath(path) {
    await this.menu('Open', 'Open files…');
    await this.givePath(path);
  }

  /** Of the selection, by keyboard. */
  async makeCase(label) {
    await this.press('c');
    await expect(this.control('Label')).toBeFocused();
    await this.page.keyboard.type(label);
    await this.press('Enter');
    await expect(this.control('Label')).toHaveCount(0);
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
