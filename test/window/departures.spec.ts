import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { writeBiasedScene } from '../support/biased-scene';
import { test } from './window';

test('planted departures are fitted, applied, saved and removed', async ({ start, page }) => {
  const app = await start(await writeBiasedScene());
  await app.control('Screen').selectOption('none');
  await app.control('Algorithm').selectOption('oem');
  await app.openTab('Fit');
  await app.control('What to fit').selectOption('Band departures');
  await expect(page.getByRole('img', { name: 'The departures plot' })).toBeVisible();
  await app.control('Show').selectOption('Held-out errors');
  await expect(page.getByRole('row', { name: /^OEM − the reference/ })).toContainText('→ 0.00');

  await app.type('Row', 5);
  const oem = app.inspector.getByRole('row', { name: /^Optimal estimation/ });
  await expect(oem).toBeVisible();
  await expect(oem).not.toContainText('298.00');
  await page.getByRole('button', { name: 'Apply' }).click();
  await expect(oem).toContainText('298.00');
  await expect(page.getByText(/The correction was fitted on this granule/).first()).toBeVisible();

  const recipe = JSON.parse(readFileSync(await app.download('Save with recipe'), 'utf8'));
  expect(recipe.departures.curves).toHaveLength(6);
  await app.control('Recipe').getByRole('button', { name: 'Remove' }).click();
  await expect(oem).not.toContainText('298.00');
});
