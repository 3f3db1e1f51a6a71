import { expect } from '@playwright/test';
import { range } from 'd3-array';
import { PNG } from 'pngjs';
import { wrapLongitude } from '../../src/shared/model/sphere';
import { fixture } from '../support/samples';
import { polarPosition, writeL2p } from '../support/write-scenes';
import { FLAGGED, LAND, SEA, test, VIRIDIS } from './window';

/** 280 K west of the date line; east of it 290 K in the south and 300 K in the north. */
const overDateLine = () =>
  writeL2p(4, 4, {
    lat: (row) => 0.6 * row - 0.9,
    lon: (_, col) => wrapLongitude(179.1 + 0.6 * col),
    sea_surface_temperature: (row, col) => (col < 2 ? 280 : 290 + 10 * (row >> 1)),
  });

test('a swath over the date line is drawn and picked on both sides, in all three views', async ({
  start,
  page,
}) => {
  const app = await start([await overDateLine()]);
  await app.clearMap();
  await app.setLimits(280, 300);
  const west = await app.pointOf(0.3, 179.7);
  const east = await app.pointOf(0.3, -179.7);
  // Fitted to the swath, 0.6° is a quarter of the view's height.
  expect(east.x - west.x).toBeGreaterThan(80);
  await app.expectColour(west, VIRIDIS.low);
  await app.expectColour(east, VIRIDIS.high);
  await app.expectColour(await app.pointOf(-0.9, -179.1), VIRIDIS.middle);
  await app.expectColour(await app.pointOf(0.3, 178.6), SEA);
  expect(await app.hover(west)).toContain('row 2, column 1 · 280.00 K');
  await page.mouse.click(east.x, east.y);
  await expect(app.inspector).toContainText('row 2, column 2');
  await expect(app.inspector).toContainText('0.300° N, 179.700° W');
  await page.keyboard.press('Escape');

  await app.setLimits(300.001, 280);
  await app.expectColour(west, VIRIDIS.high);
  await app.setLimits(279.999, 300);

  await page.getByRole('radio', { name: 'Globe' }).click();
  await app.expectColour(await app.fromMiddle(-30, -30), VIRIDIS.low);
  await app.expectColour(await app.fromMiddle(30, -30), VIRIDIS.high);
  expect(await app.hover(await app.fromMiddle(30, 30))).toContain('row 1, column 2 · 290.00 K');

  // Row 0 is at the top of the image, and in the south on the map.
  await page.getByRole('radio', { name: 'Scan image' }).click();
  const point = await app.fromMiddle(30, 30);
  await app.expectColour(point, VIRIDIS.high);
  await page.mouse.click(point.x, point.y);
  await expect(app.inspector).toContainText('row 2, column 2');
});

for (const pole of [1, -1]) {
  test(`a swath over the pole at ${90 * pole}° opens on the globe without a gap`, async ({
    start,
    page,
  }) => {
    const place = (row, col) => polarPosition(pole, 21, 1, row, col);
    const path = await writeL2p(21, 21, {
      lat: (row, col) => place(row, col).lat,
      lon: (row, col) => place(row, col).lon,
      sea_surface_temperature: (row, col) => (row === 10 && col === 10 ? 280 : 270),
    });
    const app = await start([path]);
    await expect(page.getByRole('radio', { name: 'Globe' })).toBeChecked();
    await app.clearMap();
    await app.setLimits(270, 280);
    await app.goTo(`${90 * pole}, 0`);
    const ring = await page.locator('.selection-ring').boundingBox();
    const near = (right, down) => ({
      x: Math.round(ring.x + ring.width / 2 + right),
      y: Math.round(ring.y + ring.height / 2 + down),
    });
    await app.type('Row', 0);
    await app.expectColour(near(0, 0), VIRIDIS.high);
    expect(await app.hover(near(0, 0))).toContain('row 10, column 10');
    for (const [right, down] of [
      [18, 0],
      [-18, 0],
      [0, 18],
      [0, -18],
    ])
      await app.expectColour(near(right, down), VIRIDIS.low);
  });
}

test('in a bow tie the inspector agrees with the colour, and a deleted pixel shows the one below', async ({
  start,
  page,
}) => {
  const path = await writeL2p(
    20,
    12,
    {
      lat: (row) => 0.5 * Math.floor(row / 10) + 0.1 * (row % 10),
      lon: (_, col) => -150 + 0.1 * col,
      sea_surface_temperature: (row, col) =>
        row === 12 && col === 8 ? Number.NaN : 280 + 10 * Math.floor(row / 10),
    },
    { sensor: 'MODIS' },
  );
  const app = await start([path]);
  await app.clearMap();
  await app.setLimits(280, 290);
  for (const [lat, lon, colour, text] of [
    [0.2, -149.8, VIRIDIS.low, 'scan 1, detector 3'],
    [0.7, -149.8, VIRIDIS.high, 'scan 2, detector 3'],
    [0.7, -149.2, VIRIDIS.low, 'scan 1, detector 8'],
  ]) {
    const point = await app.pointOf(lat, lon);
    await app.expectColour(point, colour);
    await page.mouse.click(point.x, point.y);
    await expect(app.inspector).toContainText(text);
  }
});

test('the last row of a 20,000-row swath is drawn and probed', async ({ start, page }) => {
  const path = await writeL2p(20_000, 8, {
    lat: (row) => -50 + 0.004 * row,
    lon: (_, col) => -150 + 0.01 * col,
    sea_surface_temperature: (row) => (row === 19_999 ? 300 : 280),
  });
  const app = await start([path]);
  await app.setLimits(280, 300);
  await page.getByRole('radio', { name: 'Scan image' }).click();
  await app.goTo('row 19999, column 4');
  await expect(app.inspector).toContainText('300.00 K');
  for (let step = 0; step < 11; step++) await page.getByRole('button', { name: 'Zoom in' }).click();
  await app.expectColour(await app.fromMiddle(45, 0), VIRIDIS.high);
  await app.expectColour(await app.fromMiddle(45, -45), VIRIDIS.low);
});

test('a flag is overlaid, and the lidar track is drawn in its classes over the swath', async ({
  start,
  page,
}) => {
  const app = await start(
    ['l1b-aqua.hdf', 'geolocation-aqua.hdf', 'cloud-layers.hdf'].map(fixture),
  );
  await expect(app.legend).toContainText('CALIPSO, 75 s after the swath');
  await app.choose('Flag', 'Failed: Land or no navigation');
  await expect(app.legend).toContainText('Land or no navigation (24 pixels)');
  await app.clearMap();
  await app.expectColour(await app.pointOf(0.19, 179.92), FLAGGED);

  const thinCirrus = await app.pointOf(0.05, 179.99);
  await app.expectColour(thinCirrus, [0xff, 0xa2, 0x1f]);
  await app.expectColour(await app.pointOf(0.09, 179.99), [0xd7, 0x19, 0x1c]);
  await page.mouse.click(thinCirrus.x, thinCirrus.y);
  await expect(app.inspector.getByLabel('Lidar')).toContainText('Thin cirrus');
  await expect(app.inspector.getByLabel('Lidar')).toContainText(
    'top 203.15 K, optical depth 0.300',
  );
});

test('a constant field has a colour, and an empty one says why it has none', async ({
  start,
  page,
}) => {
  const path = await writeL2p(3, 3, {
    lat: (row) => row,
    lon: (_, col) => -150 + col,
    sea_surface_temperature: () => 290,
    wind_speed: () => Number.NaN,
  });
  const app = await start([path]);
  await app.expectColour(await app.fromMiddle(13, 13), VIRIDIS.middle);
  await app.choose('Field', 'Wind speed');
  await expect(page.getByText('Wind speed is missing at every pixel.')).toBeVisible();
});

test('coast and swath are drawn offline, and again after the graphics context is lost', async ({
  start,
}) => {
  // A swath along the coast of Namibia.
  const path = await writeL2p(10, 3, {
    lat: (row) => row - 28,
    lon: (_, col) => 10 + col,
    sea_surface_temperature: () => 290,
  });
  const app = await start([path]);
  await app.clearMap();
  const [desert, sea] = [await app.pointOf(-23.5, 17), await app.pointOf(-23.5, 11)];
  await app.expectColour(desert, LAND);

  const lost = await app.canvas.elementHandle();
  await lost.evaluate((canvas) => {
    const switcher = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
    switcher.loseContext();
    setTimeout(() => switcher.restoreContext(), 300);
  });
  await expect.poll(() => lost.evaluate((canvas) => canvas.isConnected)).toBe(false);
  await app.expectColour(desert, LAND);
  await app.expectColour(sea, VIRIDIS.middle);
});

for (const [renderer, copies] of [
  ['SwiftShader', 1],
  ['Some GPU', 0],
]) {
  test(`north is up, and a drag moves the picture, where WebGL names ${renderer}`, async ({
    start,
    page,
  }) => {
    await page.addInitScript((name) => {
      const UNMASKED_RENDERER = 0x9246;
      const { getParameter } = WebGL2RenderingContext.prototype;
      WebGL2RenderingContext.prototype.getParameter = function (key) {
        return key === UNMASKED_RENDERER ? name : getParameter.call(this, key);
      };
    }, renderer);
    const path = await writeL2p(10, 10, {
      lat: (row) => row - 30,
      lon: (_, col) => col - 20,
      sea_surface_temperature: (row) => (row < 5 ? 280 : 300),
    });
    const app = await start([path]);
    await app.clearMap();
    await app.setLimits(280, 300);
    await expect(page.locator('.frame-copy')).toHaveCount(copies);
    const [north, south] = [await app.pointOf(-24, -15), await app.pointOf(-27, -15)];
    await app.expectColour(north, VIRIDIS.high);
    await app.expectColour(south, VIRIDIS.low);

    await page.mouse.move(north.x, north.y);
    await page.mouse.down();
    await page.mouse.move(south.x, south.y, { steps: 8 });
    await app.expectColour(south, VIRIDIS.high);
  });
}

test('a million pixels are drawn whole, and one that is flagged is ringed', async ({
  start,
  page,
}) => {
  const flags = new Int16Array(1000 * 1000);
  flags[300 * 1000 + 700] = 4;
  const path = await writeL2p(1000, 1000, {
    lat: (row) => 0.01 * row,
    lon: (_, col) => -150 + 0.01 * col,
    sea_surface_temperature: (row) => (row < 600 ? 280 : 300),
    l2p_flags: {
      values: flags,
      attributes: { flag_masks: Int16Array.of(4), flag_meanings: 'ice' },
    },
  });
  const app = await start([path]);
  await app.clearMap();
  // They reach the GPU over several frames, which must follow each other unprompted.
  const nearEdge = 0.36 * (await app.canvas.boundingBox()).height;
  await app.expectColour(await app.fromMiddle(20, -nearEdge), VIRIDIS.high);
  await app.expectColour(await app.fromMiddle(20, nearEdge), VIRIDIS.low);
  await page.getByRole('radio', { name: 'Scan image' }).click();
  await app.expectColour(await app.fromMiddle(20, nearEdge), VIRIDIS.high);
  await app.expectColour(await app.fromMiddle(20, -nearEdge), VIRIDIS.low);
  await page.getByRole('radio', { name: 'Map', exact: true }).click();
  for (let step = 0; step < 2; step++) await page.getByRole('button', { name: 'Zoom out' }).click();
  const flaggedOnScreen = async () => {
    const { data } = PNG.sync.read(await page.screenshot({ clip: await app.canvas.boundingBox() }));
    const isFlagged = (at) =>
      FLAGGED.every((channel, part) => Math.abs(data[at + part] - channel) < 30);
    return range(0, data.length, 4).filter(isFlagged).length;
  };
  expect(await flaggedOnScreen()).toBe(0);
  await app.choose('Flag', /ice/);
  await expect.poll(flaggedOnScreen).toBeGreaterThan(10);
});

test('the last of 60,000 lidar records is drawn and probed', async ({ start, page }) => {
  const app = await start(['l1b-aqua.hdf', 'geolocation-aqua.hdf', 'long-track.hdf'].map(fixture));
  await app.clearMap();
  for (let step = 0; step < 2; step++) await page.getByRole('button', { name: 'Zoom in' }).click();
  await app.expectColour(await app.pointOf(0.0995, 179.99), [0xff, 0xa2, 0x1f]);
  await app.goTo('0.1, 179.99');
  await expect(app.inspector.getByLabel('Lidar', { exact: true })).toContainText('Thin cirrus');
});
