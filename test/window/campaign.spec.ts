import { expect } from '@playwright/test';
import { fixture, hasShared, sample } from '../support/samples';
import { test } from './window';

test('a flight is reviewed: time, sondes, spectrum, shadows and the angular fit', async ({
  start,
  page,
}) => {
  const app = await start([fixture('l1b-aqua.hdf')]);
  await app.openTab('Flight');
  await page.getByRole('button', { name: 'the synthetic demo flight' }).click();
  await expect(page.getByLabel('Legend')).toContainText('Dropsonde');
  await app.control('Flight time').press('Home');
  await expect(app.inspector).toContainText('row 0, column 6');
  await expect(app.inspector.getByLabel('Spectrum of brightness temperature')).toBeVisible();
  await expect(page.getByText(/LCL 289\.\d K/)).toBeVisible();

  await page.getByRole('button', { name: 'Cloud shadow…' }).click();
  await expect(page.getByRole('row', { name: 'semi-ellipsoid' })).toContainText('0.76');
  await page.keyboard.press('Escape');

  await app.openTab('Angular');
  await expect(page.getByText(/cloud fraction 0\.(09|10)\d/)).toBeVisible();
  await app.control('Aspect ratio').press('End');
  await expect(app.control('Aspect ratio')).toHaveValue('4');
  await page.getByRole('button', { name: 'Back to the fit' }).click();
  expect(Number(await app.control('Aspect ratio').inputValue())).toBeCloseTo(1, 0);
});

test('the measured flight, sonde and spectra plot', async ({ start, page }) => {
  test.skip(!hasShared, 'needs the measured samples');
  const files = ['ACTAMERICA-mrg05-b200_merge_20170121_R0.ict', 'D20200122_151815QC.nc'];
  const app = await start(
    files.map((name) => sample(`campaign/${name}`)),
    false,
  );
  await app.openTab('Flight');
  await expect(page.getByText('ALTP (km)')).toBeVisible();
  await expect(page.getByText('Dew point')).toBeVisible();
  await expect(page.getByLabel('Legend')).toContainText('Flight track');
  await app.openPath(sample('campaign/sgpaerich1C1.b1.20190501.000342.nc'));
  await app.type('Row', 34);
  await expect(app.inspector.getByLabel('Spectrum of brightness temperature')).toBeVisible();
});
