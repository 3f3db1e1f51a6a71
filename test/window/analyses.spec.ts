import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { fixture, ROOT, saved, scratchFolder } from '../support/samples';
import { ODD_DAY, writeDailyArchive } from '../support/write-archive';
import { matchupTable, writeSimulation, writeWindySwath } from '../support/write-scenes';
import { test } from './window';

const GRANULE = ['l1b-aqua.hdf', 'geolocation-aqua.hdf'].map(fixture);

test('a physical retrieval: its fields, its settings, its rivals and its coverage', async ({
  start,
  page,
}) => {
  const buoy = saved('buoy.csv', 'time,lat,lon,sst (K)\n2016-06-01T06:00Z,0.05,179.95,299.17\n');
  const app = await start([...GRANULE, await writeSimulation(), buoy]);
  await app.setRecipe('Algorithm', /^MTLS/);
  await app.setRecipe('Screen', /^Cloud and error mask/);
  await page.getByText('Settings', { exact: true }).click();
  await app.choose('γ² (a guess)', '‖Δy‖²');
  await app.act('Field: MTLS analytic error');
  await expect(app.legend).toContainText('MTLS analytic error');
  await app.goTo('0.05, 179.95');
  const rivals = await app.unfold('All retrievals');
  await expect(rivals.getByRole('row', { name: /^MTLS/ })).toContainText('299.00');
  await expect(rivals).toContainText('Optimal estimation');
  await expect(app.inspector).toContainText('The recipe sets γ² (a guess) to ‖Δy‖²');
  await app.analyse('Bias');
  await app.choose('Show', /^11 µm.*observed − simulated/);
  await expect(app.analysis).toContainText('11 µm observed − simulated (K)');

  await app.analyse('Algorithms', 'Coverage');
  await expect(page.getByRole('row', { name: 'Both clear' })).toContainText('1');
  await expect(app.analysis).toContainText('by chi-square');
});

test('two recipes are compared, in a table and on the map', async ({ start, page }) => {
  const app = await start([...GRANULE, fixture('gfs.nc')]);
  await app.allowColdSea();
  await app.analyse('Algorithms', 'Split window');
  await expect(app.analysis).toContainText('Water vapour (kg m⁻²)');
  await app.analyse('Algorithms', 'Compare');
  await page.getByRole('button', { name: 'Keep this recipe as B' }).click();
  await app.setRecipe('Screen', /^None/);
  await expect(page.getByRole('row', { name: /^A clear/ })).toHaveText(/447\s*27/);
  await page.getByRole('button', { name: 'Map A − B' }).click();
  await expect(app.legend).toContainText('SST of A − SST of B');
});

test('coefficients are fitted and put to use', async ({ start, page }) => {
  const app = await start(GRANULE);
  await app.analyse('Algorithms', 'Fit');
  await page.getByRole('button', { name: 'Matchup table…' }).click();
  await app.givePath(saved('matchups.csv', matchupTable()));
  await expect(page.getByRole('row', { name: 'Fitted, held out' })).toContainText('60');
  await page.getByRole('button', { name: 'Use', exact: true }).click();
  await app.press('ArrowDown');
  await app.unfold('Retrieval');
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
    await app.choose('Show', 'Cirrus: Bias matrix');
    await expect(page.getByRole('img', { name: /matrix/i })).toBeVisible();
    await app.choose('Show', 'Buoys: Matchups');
    await expect(page.getByRole('columnheader', { name: 'Granule' })).toBeVisible();
  }
});

test('"Why?" ranks the fields, and takes them out of the curve', async ({ start, page }) => {
  const app = await start(await writeWindySwath());
  await expect(page.getByRole('img', { name: /against column/ })).toBeVisible();
  await page.getByRole('button', { name: 'Why?' }).click();
  await expect(page.getByText(/goes with wind speed\. .*association, not cause/)).toBeVisible();
  await expect(page.getByRole('img', { name: /map of what is left/ })).toContainText('Wind speed');
  await page.getByRole('button', { name: 'Take them out of the curve' }).click();
  await expect(page.getByText(/adjusted for wind speed: .* sd 0\.10/)).toBeVisible();
  await expect(page.getByRole('img', { name: /against column/ })).toContainText('not adjusted');
  await page.getByRole('button', { name: 'Undo the adjustment' }).click();
  await app.choose('Drawn as', 'Table');
  await expect(page.getByRole('columnheader', { name: '95 % interval' })).toBeVisible();
  await expect(page.getByRole('columnheader', { name: 'raw mean' })).toBeHidden();
});

test("a click on an archive's odd day lists its granules, and opens one", async ({
  start,
  page,
}) => {
  const out = scratchFolder();
  execFileSync(
    process.execPath,
    [
      join(ROOT, 'bin/swathscope.js'),
      'batch',
      await writeDailyArchive(),
      '--out',
      out,
      '--screen',
      'none',
    ],
    { stdio: 'ignore' },
  );
  const app = await start([out], false);
  for (const view of ['Map', 'Time and latitude', 'Time and scan angle', 'Time series']) {
    await app.choose('Show', `Bias: ${view}`);
    await expect(page.getByRole('img', { name: /SST − reference/ })).toBeVisible();
  }
  await expect(page.getByText(`Far from the other days: ${ODD_DAY}.`)).toBeVisible();
  const box = await page.getByRole('img', { name: /by day/ }).boundingBox();
  await page.mouse.click(box.x + 48 + (4.5 / 7) * (box.width - 68), box.y + box.height / 2);
  await page
    .getByRole('table', { name: `Granules of ${ODD_DAY}` })
    .getByText('4-night.nc')
    .click();
  await expect(page.getByText(`${ODD_DAY} 01:00:00 UTC`).first()).toBeVisible();
  await expect(page.getByRole('row', { name: /4-night/ })).toHaveAttribute('aria-current', 'true');
});
