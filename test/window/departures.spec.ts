import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { writeBiasedScene } from '../support/biased-scene';
import { test } from './window';

test('planted departures are fitted, applied, saved and removed', async ({ start, page }) => {
  const app = await start(await writeBiasedScene());
  await app.judgeOurselves();
  await app.setRecipe('Screen', /^None/);
  await app.setRecipe('Algorithm', /^Optimal/);
  await app.analyse('Algorithms', 'Fit');
  await app.choose('What to fit', 'Band departures');
  await expect(page.getByRole('img', { name: 'The departures plot' })).toBeVisible();
  await app.choose('Show', 'Held-out errors');
  await expect(page.getByRole('row', { name: /^OEM − the reference/ })).toContainText('→ 0.00');

  await app.goTo('row 5, column 5');
  await app.unfold('All retrievals');
  const oem = app.inspector.getByRole('row', { name: /^Optimal estimation/ });
  await expect(oem).toBeVisible();
  await expect(oem).not.toContainText('298.00');
  await page.getByRole('button', { name: 'Apply' }).click();
  await expect(oem).toContainText('298.00');
  await expect(page.getByText(/The correction was fitted on this granule/).first()).toBeVisible();

  const recipe = JSON.parse(readFileSync(await app.download('Save with recipe'), 'utf8'));
  expect(recipe.departures.curves).toHaveLength(6);
  await app.button('Remove').click();
  await expect(oem).not.toContainText('298.00');
});
