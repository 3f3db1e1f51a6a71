import { copyFileSync, readFileSync, renameSync } from 'node:fs';
import { basename, join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { PNG } from 'pngjs';
import { parseCsv } from '../support/cli';
import { fixture, hasShared, SAMPLES, scratchFolder } from '../support/samples';
import { writeL2p } from '../support/write-scenes';
import { FLAGGED, test, VIRIDIS } from './window';

async function flag(page, label) {
  await page.keyboard.press('c');
  await expect(page.getByLabel('Label', { exact: true })).toBeFocused();
  await page.keyboard.type(label);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toHaveCount(0);
}

const press = async (page, ...keys) => {
  for (const key of keys) await page.keyboard.press(key);
};

test('the whole day on measured files', async ({ start, page }) => {
  test.skip(!hasShared, 'needs the measured samples');
  const folder = scratchFolder();
  for (const path of [SAMPLES.vgac, SAMPLES.navo, SAMPLES.mur25])
    copyFileSync(path, join(folder, basename(path)));
  const review = join(scratchFolder(), 'day.json');
  let app = await start([fixture('review-v1.json')], false);
  await page.getByRole('button', { name: 'Review', exact: true }).click();
  await page.getByRole('menuitem', { name: 'Start a review…' }).click();
  await expect(app.control('Folder or file path')).not.toHaveValue('');
  await app.type('Folder or file path', review);
  await expect(page.getByText('0 of 0')).toBeVisible();
  await page.getByRole('button', { name: 'Folder…' }).click();
  await expect(app.control('Folder or file path')).not.toHaveValue('');
  await app.type('Folder or file path', folder);
  await expect(page.getByRole('option')).toContainText(['MUR25']);
  await page.getByRole('button', { name: 'Open this folder' }).click();
  await expect(page.getByText('The next is loaded.')).toBeVisible();

  await press(page, 'ArrowDown');
  await expect(app.inspector).toContainText('row 5, column 400');
  await flag(page, 'missed cloud');
  await press(page, ']');
  await expect(page.getByRole('banner')).toContainText('2019-08-05');
  await app.control('Field').selectOption('bt11');
  await app.setLimits(270, 281);
  await page.getByRole('button', { name: 'Zoom in' }).click();
  await app.settle();
  await press(page, 'b');
  const [from, to] = [await app.fromMiddle(-90, -70), await app.fromMiddle(90, 70)];
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 3 });
  await page.mouse.up();
  const statistics = await page.getByRole('row', { name: 'Pixels covered' }).textContent();
  await flag(page, 'cold <b>front</b>');
  await app.openTab('Cases');
  const seen = await app.hover(await app.fromMiddle(30, 20));

  renameSync(folder, `${folder}-moved`);
  app = await start([`${folder}-moved`]);
  await app.openTab('Cases');
  await page.getByRole('button', { name: 'cold <b>front</b>' }).click();
  await expect(app.control('Lower limit')).toHaveValue('270');
  await app.settle();
  await expect.poll(async () => app.hover(await app.fromMiddle(30, 20))).toBe(seen);
  const report = readFileSync(await app.download('Hand over', 'Report (HTML)'), 'utf8');
  expect(report.match(/<img /g)).toHaveLength(2);
  expect(report).toContain('cold &lt;b&gt;front&lt;/b&gt;');
  await app.openTab('Shape');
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
  await press(page, 'ArrowDown', 'b', 'p', 'Shift+ArrowRight', 'ArrowDown', 'p');
  await expect(page.getByRole('row', { name: 'Pixels covered' })).toContainText('22');
  await flag(page, 'my own');
  await press(page, 's');
  await expect(page.getByText('2 to look at')).toBeVisible();
  await press(page, 'j');
  await expect(app.inspector).toContainText('row 20');
  await press(page, 'a');
  await expect(app.inspector).toContainText('row 45');
  await press(page, 'd');
  await expect(page.getByText('0 to look at')).toBeVisible();
  await press(page, 'Control+z', 'Control+z');
  await expect(page.getByText('2 to look at')).toBeVisible();
  await press(page, 'Control+Shift+Z');
  await app.openTab('Cases');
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
  await expect(page.getByRole('alert')).toContainText('no field "bt99", at character 8');
  await app.type('Expression', 'bt11 - bt12');
  await expect(page.getByLabel('Colour bar')).toContainText('bt11 - bt12 (K)');
  await app.setLimits(-2, 5);
  await app.control('Swipe to').selectOption('rgb_night');
  await app.control('Graticule').uncheck();
  await expect(page.getByLabel('Legend')).toContainText('Night microphysics');
  const [left, right] = [await app.fromMiddle(-40, -60), await app.fromMiddle(40, -60)];
  await app.expectColour(left, VIRIDIS.low);
  await app.expectColour(right, [255, 51, 128]);
  await app.control('Expression').fill('lat < 1 and quality >= 0');
  await page.getByRole('button', { name: 'Mask' }).click();
  await expect(page.getByLabel('Legend')).toContainText('(400 pixels)');
  await app.expectColour(await app.fromMiddle(-40, 120), FLAGGED);

  const map = PNG.sync.read(readFileSync(await app.download('PNG')));
  const box = await app.canvas.boundingBox();
  const at = 4 * (2 * Math.round(left.y - box.y) * map.width + 2 * Math.round(left.x - box.x));
  expect([...map.data.subarray(at, at + 3)]).toEqual(VIRIDIS.low);

  await page.getByRole('button', { name: 'Fit', exact: true }).click();
  await press(page, 'ArrowDown');
  const plot = (format) =>
    app.download('Download the spectrum plot', format).then((path) => readFileSync(path));
  expect(parseCsv(String(await plot('CSV'))).map(({ temperature }) => temperature)).toEqual([
    266, 268, 270,
  ]);
  expect(String(await plot('SVG'))).toMatch(/Wavelength.*SYNTHETIC/s);
  expect(PNG.sync.read(await plot('PNG')).width).toBe(1920);
});

test('axe finds nothing serious in any tab or dialog, light or dark', async ({ start, page }) => {
  const app = await start([]);
  const findings = [];
  async function check(where, part) {
    await expect(page.getByLabel('Activity')).toHaveText('');
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().include(part).analyze();
    const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
    findings.push(
      ...serious.map(({ id, nodes }) => `${where}: ${id}: ${nodes[0].html.slice(0, 150)}`),
    );
  }
  await press(page, 'ArrowDown', 't', 'p', 'Shift+ArrowDown', 'p');
  await flag(page, 'glint');
  await app.control('Swipe to').selectOption('bt11');
  for (const theme of ['light', 'dark']) {
    await check(theme, 'body');
    for (const name of await page.getByRole('tab').allTextContents()) {
      await app.openTab(name);
      await check(`${name}, ${theme}`, '[role=tabpanel]');
    }
    for (const key of ['?', 'c', 'o']) {
      await press(page, key);
      await check(`${key}, ${theme}`, '[role=dialog]');
      await press(page, 'Escape');
      await expect(page.getByRole('dialog')).toHaveCount(0);
    }
    await page.getByRole('button', { name: /theme$/ }).click();
  }
  expect(findings).toEqual([]);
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
