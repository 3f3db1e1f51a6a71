import { expect } from '@playwright/test';
import { fixture, saved } from '../support/samples';
import { matchupTable, writeSimulation } from '../support/write-scenes';
import { test } from './window';

const GRANULE = ['l1b-aqua.hdf', 'geolocation-aqua.hdf'].map(fixture);

test('a physical retrieval: its fields, its settings, its rivals and its coverage', async ({
  start,
  page,
}) => {
  const buoy = saved('buoy.csv', 'time,lat,lon,sst (K)\n2016-06-01T06:00Z,0.05,179.95,299.17\n');
  const app = await start([...GRANULE, await writeSimulation(), buoy]);
  await app.control('Algorithm').selectOption('mtls');
  await app.control('Screen').selectOption('cem');
  await app.control('Field').selectOption({ label: 'MTLS analytic error' });
  await app.type('Go to latitude, longitude', '0.05, 179.95');
  const rivals = app.inspector.getByLabel('All retrievals');
  await expect(rivals.getByRole('row', { name: /^MTLS/ })).toContainText('299.00');
  await expect(rivals).toContainText('Optimal estimation');
  await app.control('γ² (a guess)').selectOption('2');
  await expect(app.inspector).toContainText('The recipe sets γ² (a guess) to ‖Δy‖²');
  await expect(page.getByRole('region', { name: 'Bias plot' })).toContainText(
    'observed − simulated',
  );

  await page.getByRole('tab', { name: 'Coverage' }).click();
  await expect(page.getByRole('row', { name: 'Both clear' })).toContainText('1');
  await expect(page.getByRole('tabpanel')).toContainText('by chi-square');
});

test('two recipes are compared, in a table and on the map', async ({ start, page }) => {
  const app = await start([...GRANULE, fixture('gfs.nc')]);
  await app.allowColdSea();
  await page.getByRole('tab', { name: 'Split window' }).click();
  await expect(page.getByRole('tabpanel')).toContainText('Water vapour (kg m⁻²)');
  await page.getByRole('tab', { name: 'Compare' }).click();
  await page.getByRole('button', { name: 'Keep this recipe as B' }).click();
  await app.control('Screen').selectOption('none');
  await expect(page.getByRole('row', { name: /^A clear/ })).toHaveText(/447\s*27/);
  await page.getByRole('button', { name: 'Map A − B' }).click();
  await expect(page.getByLabel('Legend')).toContainText('SST of A − SST of B');
});

test('coefficients are fitted and put to use', async ({ start, page }) => {
  const app = await start(GRANULE);
  await page.getByRole('tab', { name: 'Fit' }).click();
  await page.getByRole('button', { name: 'Matchup table…' }).click();
  await expect(app.control('Folder or file path')).not.toHaveValue('');
  await app.type('Folder or file path', saved('matchups.csv', matchupTable()));
  await expect(page.getByRole('row', { name: 'Fitted, held out' })).toContainText('60');
  await page.getByRole('button', { name: 'Use', exact: true }).click();
  await app.type('Row', 5);
  await expect(app.inspector).toContainText('Fitted to 60 rows of matchups.csv');
});

test('a batch and a merged result open with the plots and tables of a granule', async ({
  start,
  page,
}) => {
  for (const name of ['batch-v1', 'merged-v1.json']) {
    const app = await start([fixture(name)], false);
    await expect(page.getByText('2 granules of')).toBeVisible();
    await expect(page.getByRole('img', { name: /against latitude/ })).toBeVisible();
    await app.control('Show').selectOption('Cirrus: Bias matrix');
    await expect(page.getByRole('img', { name: /matrix/i })).toBeVisible();
    await app.control('Show').selectOption('Buoys: Matchups');
    await expect(page.getByRole('columnheader', { name: 'Granule' })).toBeVisible();
  }
});
