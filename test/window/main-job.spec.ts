import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { swathscopeJson } from '../support/cli';
import { fixture, hasShared, SAMPLES, scratchFolder } from '../support/samples';
import { writeL2p, writeL4 } from '../support/write-scenes';
import { GREYED, test } from './window';

/** A uniform VIIRS night scene with one pixel 1.5 K colder, at row 10, column 10. */
const withColdPixel = () => {
  const band = (kelvin) => (row, col) => (row === 10 && col === 10 ? kelvin - 1.5 : kelvin);
  return writeL2p(
    21,
    21,
    {
      lat: (row) => 0.1 * row,
      lon: (_, col) => -20 + 0.1 * col,
      sea_surface_temperature: () => 300,
      brightness_temperature_11um: band(295),
      brightness_temperature_12um: band(293),
      satellite_zenith_angle: (_, col) => Math.abs(col - 10),
    },
    { sensor: 'VIIRS', platform: 'NPP' },
  );
};

test('open, click a pixel, read why it failed, and change the recipe', async ({ start, page }) => {
  const app = await start([fixture('l1b-aqua.hdf')]);
  const plot = page.getByRole('region', { name: 'Bias plot' });
  await app.openPath(await withColdPixel());
  await expect(page.getByLabel('Files', { exact: true })).toContainText('GHRSST L2P (VIIRS)');
  await page.getByRole('button', { name: /assumptions/ }).click();
  await expect(page.getByRole('dialog')).toContainText('The first guess is assumed');
  await page.keyboard.press('Escape');

  await app.openPath(await writeL4([-1, 3], [-21, -17], () => 300));
  await expect(plot).toContainText('Retrieved SST − reference SST');
  // The cold pixel spoils its 5 × 5 window.
  await expect(plot).toContainText('416 pixels of quality ≥ 4');
  await app.control('Graticule').uncheck();
  const beside = await app.pointOf(1, -18.8);
  await app.expectColour(beside, GREYED);

  const cold = await app.pointOf(1, -19);
  await page.mouse.click(cold.x, cold.y);
  const severe = app.inspector.getByLabel('Uniformity, severe');
  await expect(app.inspector).toContainText('Quality 2: worst');
  await expect(app.inspector.getByRole('row', { name: /^11um/ })).toContainText('293.50');
  await expect(severe).toContainText('range, 5 × 5 = 1.50 K, limit ≤ 1.2 Kfailed');
  await expect(app.inspector.getByLabel('Cloud decision tree at night')).toContainText('not run');
  // Marquis et al. eq. 3 at nadir: 300.81 K for T11 = 295 K, less 1.5 × 0.985.
  await expect(app.inspector.getByLabel('Retrieval', { exact: true })).toContainText('299.328');

  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('ArrowUp');
  await expect(app.inspector).toContainText('row 9, column 11');
  await expect(
    app.inspector.getByLabel('Neighbourhood').getByTitle('Row 10, column 10'),
  ).toHaveText('293.50');

  const setting = page
    .getByLabel('Recipe', { exact: true })
    .getByLabel('Uniformity, severe', { exact: true });
  await expect(setting.locator('summary')).toHaveText('Uniformity, severe255.7 %');
  await setting.locator('summary').click();
  await app.type('Uniformity, severe: At most', 2);
  await expect(setting.locator('summary')).toHaveText(/^Uniformity, severe0/);
  await expect(severe).toContainText('limit ≤ 2 Kpassed');
  await expect(app.inspector).toContainText('Quality 4: acceptable');
  await expect(plot).toContainText('441 pixels of quality ≥ 4');
  await expect.poll(() => app.hover(beside)).toContain('quality 4');

  await app.control('Algorithm').selectOption({ label: 'AVHRR NLSST' });
  await expect(app.inspector.getByLabel('Retrieval', { exact: true })).toContainText('eq. 2');
  await expect(page.getByLabel('Warnings')).toContainText("another sensor's algorithm");
  // Eq. 2 gives 299.80 K at nadir, against a reference of 300 K.
  await expect(plot).toContainText('median −0.19');
});

test('a bad file is named, and what was open stays open', async ({ start, page }) => {
  const app = await start([fixture('l1b-aqua.hdf')]);
  await expect(page.getByRole('region', { name: 'Bias plot' })).toContainText(
    'Open a GHRSST L4 or OISST file',
  );
  const folder = scratchFolder();
  writeFileSync(join(folder, 'login.nc'), '<html>Please log in</html>');
  await app.openPath(folder);
  await page.getByRole('option', { name: /login.nc/ }).click();
  await page.getByRole('button', { name: 'Open selected' }).click();
  await expect(page.getByRole('alert')).toContainText('login.nc: this is a web page');
  await app.type('Column', 2);
  await expect(app.inspector.getByRole('row', { name: /^band 31/ })).toContainText(
    '65531dead detector',
  );
  await expect(app.inspector.getByRole('row', { name: /^band 32/ })).toContainText(
    '104008.4000295.50',
  );
});

test('a recipe is loaded and saved, and the export follows it', async ({ start, page }) => {
  const app = await start([fixture('l1b-aqua.hdf')]);
  const download = async (name) => {
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name, exact: true }).click(),
    ]);
    return file.path();
  };
  await page.getByRole('button', { name: 'Load…' }).click();
  await expect(app.control('Folder or file path')).not.toHaveValue('');
  await app.type('Folder or file path', fixture('recipe-v1.json'));
  await expect(page.getByLabel('View angle', { exact: true }).locator('summary')).toHaveText(
    'View angle8016.7 %',
  );
  expect(readFileSync(await download('Save'), 'utf8')).toBe(
    readFileSync(fixture('recipe-v1.json'), 'utf8'),
  );
  const { attributes } = swathscopeJson('dump', await download('Export netCDF'));
  expect(JSON.parse(attributes.swathscope_recipe).thresholds).toEqual({ 'HISENZ.max': 10 });
});

test('with no file the demo opens, labelled synthetic, with every view filled', async ({
  start,
  page,
}) => {
  const app = await start([]);
  await expect(page.getByText('Synthetic data')).toBeVisible();
  await expect(page.getByLabel('Legend')).toContainText('CALIPSO, 75 s after the swath');
  await expect(page.getByRole('region', { name: 'Bias plot' })).toContainText(
    /Synthetic\..*Scan angle \(°\)/s,
  );
  await page.keyboard.press('ArrowDown');
  await expect(app.inspector.getByLabel('Verdict')).toContainText('Synthetic');
  await expect(app.inspector.getByRole('row', { name: /^band / })).toHaveCount(16);
});

test("a measured file shows the producer's values and flags", async ({ start }) => {
  test.skip(!hasShared, '../shared is absent');
  const app = await start([SAMPLES.amsr2]);
  await app.type('Go to latitude, longitude', '-54.21, -53.42');
  // Read from the file with netCDF4-python.
  await expect(app.inspector).toContainText('row 300, column 115');
  await expect(app.inspector.getByLabel('Verdict')).toContainText("Producer's SST275.64 K");
  await expect(app.inspector.getByLabel("Producer's flags")).toContainText('best quality data');
});
