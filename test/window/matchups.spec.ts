import { expect } from '@playwright/test';
import { saved } from '../support/samples';
import { writeL2p } from '../support/write-scenes';
import { FLAGGED, test } from './window';

const place = (step) => ({ lat: (row) => row * step, lon: (_, col) => -150 + col * step });

/** 0.01 K warmer than its reference for each column. */
const infrared = () =>
  writeL2p(
    40,
    40,
    { ...place(0.01), sea_surface_temperature: () => 300, dt_analysis: (_, col) => col / 100 },
    { sensor: 'MODIS' },
  );

test('a microwave swath joins, and brushing its wind lights pixels on the map', async ({
  start,
  page,
}) => {
  const microwave = await writeL2p(
    5,
    5,
    { ...place(0.1), sea_surface_temperature: () => 301, wind_speed: (_, col) => 2.5 + col },
    { sensor: 'AMSR2' },
  );
  const app = await start([await infrared()]);
  await app.menu('Open', 'Add another sensor…');
  await app.givePath(microwave);
  await app.pane('Files');
  await expect(page.getByText(/\(AMSR2\)/)).toBeVisible();
  await app.clearMap();
  await app.choose('Show', "Producer's − microwave");
  const pane = app.analysis;
  await expect(pane).toContainText('mean −1.000 K');
  await app.choose('By', 'Wind, by day and night');
  await expect(pane).toContainText('Wind speed (m s⁻¹)');

  // The third and fourth of five bins, which are columns 16 to 35 or so.
  const { x, y, width, height } = await pane.locator('.figure').boundingBox();
  await page.mouse.move(x + 0.5 * width, y + height / 3);
  await page.mouse.down();
  await page.mouse.move(x + 0.68 * width, y + height / 3);
  await page.mouse.up();
  await expect(app.legend).toContainText(/Brushed \((7[6-9]|8[0-4])\d pixels/);
  await app.expectColour(await app.pointOf(0.215, -149.745), FLAGGED);
  await page.getByRole('button', { name: 'Clear the brush' }).click();
  await expect(app.legend).not.toContainText('Brushed');

  await page.getByRole('button', { name: 'More' }).click();
  await app.choose('Against', 'Longitude');
  await app.choose('Split by', 'Latitude');
  await app.type('At', '0.2');
  await expect(pane).toContainText('Latitude from 0.2°');
  for (const [view, text] of [
    ['Histogram', 'pixels'],
    ['Density', 'Longitude (°)'],
    ['Table', 'cumulative'],
  ]) {
    await app.choose('Drawn as', view);
    await expect(pane.locator('.figure, table')).toContainText(text);
  }
});

test('the table of matchups sorts, and is linked with the map', async ({ start, page }) => {
  const rows = [
    ['alpha', 0.1, -149.9, 300.5],
    ['bravo', 0.3, -149.7, 299.5],
    ['charlie', 0.2, -149.8, 320],
  ];
  const table = saved(
    'buoys.csv',
    ['time,platform,lat,lon,sst (K)', ...rows.map((row) => `2017-01-01T00:10Z,${row}`)].join('\n'),
  );
  const app = await start([await infrared(), table]);
  await app.analyse('In situ', 'Matchups');
  const lines = page.getByRole('table', { name: 'Matchups' }).locator('tbody tr');
  await page.getByRole('button', { name: 'In situ (K)' }).click();
  await expect(lines).toHaveText([/^bravo.*\+0\.67/, /^alpha/, /^charlie.*In situ gross error/]);
  await page.getByRole('button', { name: 'alpha' }).click();
  await expect(app.inspector).toContainText('row 10, column 10');

  await app.clearMap();
  const { x, y } = await app.pointOf(0.3, -149.7);
  await page.mouse.click(x, y);
  await expect(lines.first()).toHaveAttribute('aria-current', 'true');
  await app.type('Time from the pixel', 5);
  await expect(app.analysis).toContainText('No in situ SST lies near a pixel');
});
