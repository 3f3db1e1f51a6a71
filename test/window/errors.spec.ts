import { expect } from '@playwright/test';
import { plantErrors } from '../support/planted-errors';
import { test } from './window';

test('stated errors are checked, and three systems get their own', async ({ start, page }) => {
  const { infrared, microwave, buoys } = await plantErrors();
  const app = await start([infrared, microwave, buoys]);
  const pane = app.analysis;
  await app.analyse('Bias');
  await app.choose('Show', 'Debiased − reference');
  await expect(pane).toContainText(/mean [+−]?0\.0[0-2]\d K/);

  await app.analyse('Bias', 'Errors');
  await expect(pane).toContainText("Producer's SSES against in situ SST");
  await expect(pane.getByRole('row', { name: /^3 / })).toContainText('colder');
  await app.choose('Show', 'Spread by quality');
  await expect(pane.getByRole('row', { name: /^3 / })).toContainText('wider');
  await app.choose('Against', 'Reference SST');
  await expect(pane).toContainText('no independent truth');
  await expect(pane).toContainText('The spread is wider than stated');
  await app.type('Error of the reference', 0.4);
  await expect(pane).toContainText('The spread is within a factor');
  await app.choose('Show', 'Spread by stated sd');
  await expect(pane.getByRole('img', { name: /stated and seen spread/ })).toBeVisible();

  await app.analyse('In situ', 'Matchups');
  await app.choose('Show', 'Three-way errors');
  await expect(page.getByRole('table', { name: 'System' }).locator('tbody tr')).toHaveText([
    /^In situ0\.(1[7-9]|2[0-2])/,
    /^Infrared0\.(2[7-9]|3[0-2])/,
    /^Microwave0\.(4[7-9]|5[0-2])/,
  ]);
  await app.type('Distance to the pixel', 50);
  await app.type('Most in a degree of latitude', 1);
  await expect(pane).toContainText('The sample is too small');
});
