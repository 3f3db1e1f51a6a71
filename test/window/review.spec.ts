import { copyFileSync, readFileSync, renameSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect } from '@playwright/test';
import { PNG } from 'pngjs';
import { parseCsv } from '../support/cli';
import { fixture, hasShared, SAMPLES, scratchFolder } from '../support/samples';
import { writeL2p } from '../support/write-scenes';
import { FLAGGED, test, VIRIDIS } from './window';

test('the whole day on measured files', async ({ start, page }) => {
  test.skip(!hasShared, 'needs the measured samples');
  const folder = scratchFolder();
  for (const path of [SAMPLES.vgac, SAMPLES.navo, SAMPLES.mur25])
    copyFileSync(path, join(folder, basename(path)));
  const review = join(scratchFolder(), 'day.json');
  let app = await start([fixture('review-v1.json')], false);
  await app.menu('Review', 'Start a review…');
  await app.givePath(review);
  await expect(page.getByText('0 of 0')).toBeVisible();
  await app.menu('Open', 'Open a folder…');
  await app.givePath(folder);
  await expect(page.getByRole('option')).toContainText(['MUR25']);
  await page.getByRole('button', { name: 'Open this folder' }).click();
  await expect(page.getByText('Loaded ahead.')).toBeVisible();

  await app.goTo('row 5, column 400');
  await app.makeCase('missed cloud');
  await app.press(']');
  await expect(page.getByRole('banner')).toContainText('2019-08-05');
  await app.pane('Layers');
  await app.pick('11 µm');
  await app.setLimits(270, 281);
  await page.getByRole('button', { name: 'Zoom in' }).click();
  await app.settle();
  await app.press('b');
  const [from, to] = [await app.fromMiddle(-90, -70), await app.fromMiddle(90, 70)];
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 3 });
  await page.mouse.up();
  const statistics = await page.getByRole('row', { name: 'Pixels covered' }).textContent();
  await app.makeCase('cold <b>front</b>');
  await app.pane('Cases');
  const seen = await app.hover(await app.fromMiddle(30, 20));

  renameSync(folder, `${folder}-moved`);
  app = await start([`${folder}-moved`]);
  await app.pane('Cases');
  await page.getByRole('button', { name: 'cold <b>front</b>' }).click();
  await app.pane('Layers');
  await expect(app.control('Lower limit')).toHaveValue('270');
  await app.settle();
  await expect.poll(async () => app.hover(await app.fromMiddle(30, 20))).toBe(seen);
  await app.pane('Cases');
  const report = readFileSync(await app.download('Hand over', 'Report (HTML)'), 'utf8');
  expect(report.match(/Map of case/g)).toHaveLength(2);
  expect(report).toContain('cold &lt;b&gt;front&lt;/b&gt;');
  await app.analyse('Bias', 'Shape');
  await expect(page.getByRole('row', { name: 'Pixels covered' })).toHaveText(statistics);
});

test('by keyboard: draw, flag, undo, and settle suggestions', async ({ start, page }) => {
  const app = await start([
    await writeL2p(60, 60, {
      lat: (row) => row / 20,
      lon: (_, col) => col / 20,
      sea_surface_temperature: (row) => 300 + (row === 20 ? 1 : 0) + (row === 45 ? 0.5 : 0),
    }),
  ]);
  await app.press('ArrowDown', 'b', 'p', 'Shift+ArrowRight', 'ArrowDown', 'p');
  await expect(page.getByRole('row', { name: 'Pixels covered' })).toContainText('22');
  await app.makeCase('my own');
  await app.press('s');
  await expect(page.getByText('2 to look at')).toBeVisible();
  await app.press('j');
  await expect(app.inspector).toContainText('row 20');
  await app.press('a');
  await expect(app.inspector).toContainText('row 45');
  await app.press('d');
  await expect(page.getByText('0 to look at')).toBeVisible();
  await app.press('Control+z', 'Control+z');
  await expect(page.getByText('2 to look at')).toBeVisible();
  await app.press('Control+Shift+Z');
  await app.pick('Saved');
  await expect(page.getByText('2 of 2')).toBeVisible();
  await app.control('Filter the cases').fill('strip');
  expect(
    parseCsv(readFileSync(await app.download('Hand over', 'Table (CSV)'), 'utf8')),
  ).toMatchObject([{ label: 'striping', row: 20, kind: 'transect' }]);
});

test('expressions, the swipe, composites and downloads', async ({ start, page }) => {
  const bands = {
    brightness_temperature_4um: () => 266,
    brightness_temperature_11um: () => 268,
    brightness_temperature_12um: () => 270,
  };
  const app = await start([
    await writeL2p(40, 40, {
      lat: (row) => row / 10,
      lon: (_, col) => col / 10,
      sea_surface_temperature: () => 290,
      ...bands,
    }),
  ]);
  await app.type('Expression', 'bt11 - bt99');
  await expect(page.getByRole('alert')).toContainText(/no field "bt99".*at character 8/);
  await app.type('Expression', 'bt11 - bt12');
  await expect(page.getByLabel('Colour bar')).toContainText('bt11 - bt12 (K)');
  await app.setLimits(-2, 5);
  await app.choose('Second field', /^Night microphysics/);
  await expect(app.legend).toContainText('Night microphysics');
  await app.clearMap();
  const [left, right] = [await app.fromMiddle(-40, -60), await app.fromMiddle(40, -60)];
  await app.expectColour(left, VIRIDIS.low);
  await app.expectColour(right, [255, 51, 128]);
  await app.control('Expression').fill('lat < 1 and quality >= 0');
  await page.getByRole('button', { name: 'Mask' }).click();
  await expect(app.legend).toContainText('(400 pixels)');
  await app.expectColour(await app.fromMiddle(-40, 120), FLAGGED);

  await app.menu('Export', 'Figure');
  await app.type('Width', 127);
  await app.type('Resolution', 100);
  expect(PNG.sync.read(await app.saveFigure()).width).toBe(500);

  await app.button('Fit to the data').click();
  await app.press('ArrowDown');
  await app.unfold('Brightness temperatures');
  const table = readFileSync(await app.download('Download the spectrum plot', 'CSV'), 'utf8');
  expect(parseCsv(table).map(({ temperature }) => temperature)).toEqual([266, 268, 270]);
  await app.menu('Download the spectrum plot', 'Figure');
  expect(String(await app.saveFigure('SVG'))).toMatch(/Wavelength.*SYNTHETIC/s);
});

test('a case of an earlier release shows its answer beside that of today', async ({
  start,
  page,
}) => {
  const [stored] = JSON.parse(readFileSync(fixture('review-v1.json'), 'utf8')).cases;
  const folder = scratchFolder();
  const review = join(folder, 'review.json');
  copyFileSync(fixture('review-v1.json'), review);
  copyFileSync(fixture('l1b-aqua.hdf'), join(folder, 'l1b-aqua.hdf'));
  const app = await start([review], false);
  await page.getByRole('button', { name: stored.label }).first().click();
  // 297.7 K on the equator at the date line is over 3.5 K under the climatology.
  const table = app.inspector.getByRole('table', { name: 'As stored and now' });
  await expect(table.getByRole('row', { name: /^Quality/ })).toHaveText('Quality52');
  await expect(table).toContainText('Too cold for the season');
  // Only the place where its file was found again is new.
  expect(JSON.parse(readFileSync(review, 'utf8')).cases[0]).toEqual({
    ...stored,
    files: [expect.objectContaining({ sha256: stored.files[0].sha256 })],
  });
});
