import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { fixture, hasShared, SAMPLES } from '../support/samples';
import { test } from './window';

const GRANULE = ['l1b-aqua.hdf', 'geolocation-aqua.hdf'].map(fixture);
const CLEAR = [0x27, 0x59, 0x8f];
const NOT_SEEN = [0x15, 0x18, 0x1c];
const ICE = [0xa9, 0xdc, 0xf0];
const THIN_CIRRUS = [0xff, 0xa2, 0x1f];
const SURFACE = [0x3f, 0x9b, 0x4f];

/** Each redraw replaces the image, so it is found and measured in one task of the page. */
async function imageBox(page) {
  const box = await page.waitForFunction(() =>
    document.querySelector('.curtain image')?.getBoundingClientRect().toJSON(),
  );
  return box.jsonValue();
}

/** The point of the page at a share of the way along the curtain, and a height in km. */
async function curtainPoint(page, share, km) {
  const { y, height } = await imageBox(page);
  // The image keeps the last span's width until the next arrives; the surface is the axis itself.
  const { x, width } = await page.locator('.curtain-surface').boundingBox();
  return { x: Math.round(x + share * width), y: Math.round(y + (height * (20 - km)) / 20.5) };
}

test('the measured feature mask draws as a curtain', async ({ start, page }) => {
  test.skip(!hasShared, 'needs ../shared');
  const app = await start([SAMPLES.vfm], false);
  await app.analyse('Lidar', 'Curtain');
  await app.button('Enlarge').click();
  await expect.poll(async () => (await imageBox(page)).height).toBeGreaterThan(300);
  // As pyhdf reads them: record 140 is deep convection over a blocked beam, and record 10 reaches the ground.
  for (const [record, km, colour] of [
    [140, 18, CLEAR],
    [140, 15.5, ICE],
    [140, 8, NOT_SEEN],
    [10, 12, CLEAR],
    [10, -0.1, SURFACE],
  ])
    await app.expectColour(await curtainPoint(page, (record + 0.5) / 223, km), colour);
  const { x, y } = await curtainPoint(page, 140.5 / 223, 10);
  await page.mouse.click(x, y);
  await expect(app.inspector).toContainText(/record 140.*deep convective/);
});

test('hover, click and zoom are linked both ways; the statistics follow', async ({
  start,
  page,
}) => {
  const app = await start([...GRANULE, fixture('cloud-layers.hdf')]);
  const caption = app.control('Curtain key and read-out');
  await app.analyse('Lidar', 'Curtain');
  await app.clearMap();
  await page.getByRole('button', { name: 'Whole track' }).click();
  await expect(app.analysis).toContainText('Records 0 to 6');

  const { x, y } = await curtainPoint(page, 1.5 / 7, 10);
  await page.mouse.click(x, y);
  await expect(caption).toContainText(/Record 1 .* Thin cirrus/);
  await expect(page.locator('.track-ring')).toBeVisible();
  await expect(app.control('Cirrus correction')).toContainText(/Estimated cold bias\d\.\d\d K/);

  const third = await app.pointOf(0.135, 179.99);
  await app.hover(third);
  await expect(caption).toContainText(/Record 3 .* Other cloud/);
  await page.mouse.click(third.x, third.y);
  await expect(app.control('Lidar curtain')).toHaveAttribute('aria-valuenow', '3');

  // A stretch that is selected keeps the colours of its classes.
  await app.button('Make a case').click();
  await app.press('Escape');
  await expect(app.legend).toContainText('Selection');
  await app.expectColour(await app.pointOf(0.045, 179.99), THIN_CIRRUS);
  await app.press('Escape');

  const before = await app.pointOf(0.18, 179.99);
  await app.control('Zoom the curtain in').click();
  expect((await app.pointOf(0.18, 179.99)).y).toBeLessThan(before.y - 15);
  await app.button('Fit to the data').click();
  await expect(app.analysis).toContainText('Records 0 to 4');

  await app.allowColdSea();
  await app.analyse('Lidar', 'Cirrus');
  await app.type('Distance to the track', 2);
  await expect(app.analysis).toContainText('within 2 km');
  const views = {
    Histograms: 'Cloud top (km)',
    'Frequency map': '% of pixels',
    'SST against depth': 'SST (K)',
    'Screen and tests': 'False alarms',
    'Detection by depth': 'cloud detected',
    'Bias matrix': 'Too cold (K)',
    'Mean cold bias': 'VIIRS triple',
    'Split-window ratio': 'Ratio',
  };
  for (const [view, text] of Object.entries(views)) {
    await app.choose('Show', view);
    await expect(app.analysis).toContainText(text);
  }
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Export pixels' }).click();
  expect(readFileSync(await (await download).path(), 'utf8')).toMatch(
    /sst_corrected[\s\S]*lidar.km/,
  );
});

test('the last of 60,000 profiles is drawn and can be picked', async ({ start, page }) => {
  const app = await start([fixture('long-track.hdf')], false);
  await app.analyse('Lidar', 'Curtain');
  await page.getByRole('button', { name: 'Whole track' }).click();
  await expect(app.analysis).toContainText('Records 0 to 59,999');
  await expect(app.control('Curtain key and read-out')).toContainText('Thin cirrus');
  await app.control('Lidar curtain').press('End');
  await expect(app.inspector).toContainText(/record 59999.*15\.00 km/);
});
