import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect } from '@playwright/test';
import { fixture, saved } from '../support/samples';
import { test } from './window';

/** The MODIS fixture has no reference, and too few bands for a cloud tree. */
const ONLY_THE_SCREENS = /^The screen "obpg" could not run all its main tests.*files\)\. *$/;

test('any file can be browsed, even one that is no product', async ({ start, page }) => {
  const app = await start([fixture('l1b-aqua.hdf')]);
  await app.menu('Open', "Browse a file's variables…");
  await app.givePath(fixture('classic.nc'));
  await expect(app.control('Details')).toContainText('SYNTHETIC test fixture');
  await app.control('Find a variable').fill('fix');
  await page.getByRole('option', { name: /fixed/ }).click();
  await expect(app.control('Details')).toContainText('float64, row 30 × col 17');
  await expect(page.getByRole('row', { name: 'pair' })).toContainText('-1, 7');
  await app.type('Start of index 0', 29);
  await expect(page.getByRole('cell', { name: '2903' })).toBeVisible();
});

test("a table's ambiguous dates are settled with a button", async ({ start, page }) => {
  const app = await start([fixture('l1b-aqua.hdf')]);
  await app.openPath(saved('buoy.csv', 'date,lat,lon,sst\n01/06/2016 06:00,0.1,179.95,28\n'));
  await expect(page.getByRole('alert')).toContainText('the day first or the month first');
  await page.getByRole('button', { name: 'Day first' }).click();
  await expect(app.legend).toContainText('In situ: 1 record');
  // The other order would be January, and would be warned of.
  await app.settle();
  expect(await app.notices('Warnings')).toMatch(ONLY_THE_SCREENS);
});

test("a station's position is asked for and used", async ({ start }) => {
  const station = saved('station.txt', '#YY MM DD hh mm WTMP\n2016 06 01 06 00 28.0\n');
  const app = await start([fixture('l1b-aqua.hdf'), station]);
  await app.type('Station latitude, longitude', '0.1, 179.95');
  await expect(app.legend).toContainText('NDBC buoy: 1 record');
  await app.settle();
  expect(await app.notices('Warnings')).toMatch(ONLY_THE_SCREENS);
});

test('a grid alone is drawn, and becomes the reference of a swath opened later', async ({
  start,
  page,
}) => {
  const app = await start([fixture('oisst-june-1.nc')]);
  await app.goTo('0, -150');
  await expect(app.inspector).toContainText('295.55 K');
  await app.openPath(fixture('l1b-aqua.hdf'));
  await app.pane('Files');
  await expect(page.getByText('OISST, daily · reference')).toBeVisible();
});

test('a folder with no swath offers its files', async ({ start, page }) => {
  const folder = dirname(saved('grid.nc', readFileSync(fixture('oisst-june-1.nc'))));
  await start([folder], false);
  await page.getByRole('button', { name: 'grid.nc' }).click();
  await expect(page.getByLabel('Colour bar')).toBeVisible();
});

test('a path that is typed while a slow folder is being read is kept', async ({ start, page }) => {
  const folder = dirname(saved('grid.nc', readFileSync(fixture('oisst-june-1.nc'))));
  const app = await start([folder], false);
  const asked = new Promise((hold) => page.route('**/api/folder', hold, { times: 1 }));
  await app.menu('Open', 'Open files…');
  await app.control('Folder or file path').fill(folder);
  await (await asked).continue();
  await expect(page.getByText('Reading…')).toHaveCount(0);
  await app.control('Folder or file path').press('Enter');
  await expect(page.getByRole('option', { name: /grid\.nc/ })).toBeVisible();
});

test('how a table was read is shown, and can be changed', async ({ start, page }) => {
  const table = saved('log.csv', 'time,lat,lon,depth,sst\n2016-06-01 08:00,0.1,179.95,12,28\n');
  const app = await start([fixture('l1b-aqua.hdf'), table]);
  await app.pane('Files');
  await page.getByRole('button', { name: 'How log.csv is read' }).click();
  await expect(app.control('First records')).toContainText(/08:00:00 UTC.*deeper than 10 m/);
  await app.control('Greatest depth (m)').fill('15');
  await app.type('Time zone', 'Europe/Berlin');
  await expect(app.control('First records')).toContainText(/06:00:00 UTC.*301\.15/);
  await app.type('Time zone', 'Mars');
  await expect(page.getByRole('dialog')).toContainText('Mars is not one known zone');
  await app.type('Time zone', '');
  await expect(app.control('First records')).toContainText(/08:00:00 UTC.*301\.15/);
});

test('a refused table can be read another way', async ({ start, page }) => {
  const app = await start([fixture('l1b-aqua.hdf')]);
  await app.openPath(saved('log.csv', 'local time,lat,lon,sst\n2016-06-01 08:00,0.1,179.95,28\n'));
  await page.getByRole('button', { name: 'Change how it is read…' }).click();
  await app.type('Time zone', 'UTC+2');
  await expect(app.control('First records')).toContainText('06:00:00 UTC');
});
