import { expect } from '@playwright/test';
import { fixture } from '../support/samples';
import { test } from './window';

test('a flight is reviewed: time, sondes, spectrum, shadows and the angular fit', async ({
  start,
  page,
}) => {
  const app = await start([fixture('l1b-aqua.hdf')]);
  await app.analyse('In situ', 'Flight');
  await page.getByRole('button', { name: 'the synthetic demo flight' }).click();
  await expect(app.legend).toContainText('Dropsonde');
  await app.goTo('row 9, column 6');
  await app.slider('Flight time').press('ArrowRight');
  await expect(app.inspector).toContainText('row 0, column 6');
  await expect(app.inspector.getByLabel('Spectrum of brightness temperature')).toBeVisible();
  await expect(page.getByText(/LCL 289\.\d K/)).toBeVisible();

  await page.getByRole('button', { name: 'Cloud shadow…' }).click();
  await expect(page.getByRole('row', { name: 'semi-ellipsoid' })).toContainText('0.76');
  await page.keyboard.press('Escape');

  await app.analyse('Bias', 'Angular');
  await expect(page.getByText(/cloud fraction 0\.(09|10)\d/)).toBeVisible();
  await app.slider('Aspect ratio').press('End');
  await expect(app.slider('Aspect ratio')).toHaveValue('4');
  await page.getByRole('button', { name: 'Back to the fit' }).click();
  expect(Number(await app.slider('Aspect ratio').inputValue())).toBeCloseTo(1, 0);
});
