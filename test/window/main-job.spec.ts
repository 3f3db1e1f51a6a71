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
  const plot = app.analysis;
  await app.openPath(await withColdPixel());
  await expect(page.getByRole('banner')).toContainText('GHRSST L2P (VIIRS)');
  await app.judgeOurselves();
  await expect.poll(() => app.notices('Assumptions')).toContain('The first guess is assumed');

  await app.openPath(await writeL4([-1, 3], [-21, -17], () => 300));
  await expect(plot).toContainText('Retrieved SST − reference SST');
  // The cold pixel spoils its 5 × 5 window.
  await expect(plot).toContainText('416 pixels of quality ≥ 4');
  await app.clearMap();
  const beside = await app.pointOf(1, -18.8);
  await app.expectColour(beside, GREYED);

  const cold = await app.pointOf(1, -19);
  await page.mouse.click(cold.x, cold.y);
  for (const title of ['Brightness temperatures', 'All tests', 'Retrieval', 'Neighbourhood'])
    await app.unfold(title);
  const severe = app.inspector.getByLabel('Uniformity, severe');
  await expect(app.inspector).toContainText('Quality 2: worst');
  await expect(app.inspector.getByRole('row', { name: /^11um/ })).toContainText('293.50');
  await expect(severe).toContainText('range, 5 × 5 = 1.50 K, limit ≤ 1.2 Kfailed');
  await expect(app.inspector.getByLabel('Cloud decision tree at night')).toContainText('not run');
  // Marquis et al. eq. 3 at nadir: 300.81 K for T11 = 295 K, less 1.5 × 0.985.
  await expect(app.inspector.getByLabel('Retrieval', { exact: true })).toContainText('299.328');

  await page.mouse.click(...Object.values(await app.pointOf(1, -19)));
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('ArrowUp');
  await expect(app.inspector).toContainText('row 9, column 11');
  await expect(
    app.inspector.getByLabel('Neighbourhood').getByTitle('Row 10, column 10'),
  ).toHaveText('293.50');

  await app.inspector.getByLabel('Why').getByRole('button', { name: 'Uniformity, severe' }).click();
  const setting = app.testRow('Uniformity, severe').getByRole('button').first();
  await expect(setting).toHaveText('Uniformity, severe 255.7 %');
  await app.type('Uniformity, severe: At most', 2);
  await expect(setting).toHaveText('Uniformity, severe edited00.0 %');
  await expect(severe).toContainText('limit ≤ 2 Kpassed');
  await expect(app.inspector).toContainText('Quality 4: acceptable');
  await expect(plot).toContainText('441 pixels of quality ≥ 4');
  await expect.poll(async () => app.hover(await app.pointOf(1, -18.8))).toContain('quality 4');

  await app.setRecipe('Algorithm', 'AVHRR NLSST');
  await expect(app.inspector.getByLabel('Retrieval', { exact: true })).toContainText('eq. 2');
  await expect(app.control('New warning')).toContainText("another sensor's algorithm");
  // Eq. 2 gives 299.80 K at nadir, against a reference of 300 K.
  await expect(plot).toContainText('median −0.19');
});

test('a bad file is named, and what was open stays open', async ({ start, page }) => {
  const app = await start([fixture('l1b-aqua.hdf')]);
  await expect(app.analysis).toContainText('needs a reference: a GHRSST L4 or OISST file');
  const folder = scratchFolder();
  writeFileSync(join(folder, 'login.nc'), '<html>Please log in</html>');
  await app.openPath(folder);
  await page.getByRole('option', { name: /login.nc/ }).click();
  await page.getByRole('button', { name: 'Open selected' }).click();
  await expect(page.getByRole('alert')).toContainText('login.nc: this is a web page');
  await app.goTo('row 0, column 2');
  await app.unfold('Brightness temperatures');
  await expect(app.inspector.getByRole('row', { name: /^band 31/ })).toContainText(
    '65531dead detector',
  );
  await expect(app.inspector.getByRole('row', { name: /^band 32/ })).toContainText(
    '104008.4000295.50',
  );
});

test('a recipe is loaded and saved, and the export follows it', async ({ start }) => {
  const app = await start([fixture('l1b-aqua.hdf')]);
  await app.pane('Tests');
  await app.menu('Recipe', 'Load a recipe…');
  await app.givePath(fixture('recipe-v1.json'));
  await expect(app.testRow('View angle')).toContainText('edited80');
  expect(readFileSync(await app.download('Recipe', 'Save the recipe'), 'utf8')).toBe(
    readFileSync(fixture('recipe-v1.json'), 'utf8'),
  );
  const { attributes } = swathscopeJson('dump', await app.download('Export', 'Swath (GHRSST L2P)'));
  expect(JSON.parse(attributes.swathscope_recipe).thresholds).toEqual({ 'HISENZ.max': 10 });
});

test("a measured file shows the producer's values and flags", async ({ start }) => {
  test.skip(!hasShared, '../shared is absent');
  const app = await start([SAMPLES.amsr2]);
  await app.goTo('-54.21, -53.42');
  // Read from the file with netCDF4-python.
  await expect(app.inspector).toContainText('row 300, column 115');
  await expect(app.inspector.getByLabel("Producer's verdict")).toContainText('275.64 K');
  await expect(app.inspector.getByLabel("Producer's flags")).toContainText('best quality data');
});
