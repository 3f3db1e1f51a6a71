/** Nothing that a user has typed or chosen is lost without a word. */
import { execSync } from 'node:child_process';
import { copyFileSync, readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { BIN, ENV } from '../support/cli';
import { fixture, saved } from '../support/samples';
import { test } from './window';

const GRANULE = ['l1b-aqua.hdf', 'geolocation-aqua.hdf'].map(fixture);
const COLD = 'Too cold for the season';
const LIMIT = `${COLD}: At least`;

const remembered = (page, text) =>
  page.waitForResponse(
    (answer) => answer.url().endsWith('/remember') && answer.request().postData().includes(text),
  );

test('one history holds limits and cases, and says what it undid', async ({ start, page }) => {
  const app = await start(GRANULE);
  await app.goTo('0.050° N, 179.950° E');
  await app.makeCase('glint');
  await app.openTest(COLD);
  const usual = await app.control(LIMIT).inputValue();
  await app.type(LIMIT, 'cold');
  await expect(page.getByRole('alert')).toContainText('Type a number in K');
  await app.type(LIMIT, '−9');
  await expect(app.testRow(COLD)).toContainText('edited');

  await app.press('Control+z');
  await expect(app.control('Just done')).toContainText(`the limit of "${COLD}"`);
  await expect(app.control(LIMIT)).toHaveValue(usual);
  await app.pane('Cases');
  await expect(page.getByText('1 of 1')).toBeVisible();
  await app.press('Control+z');
  await expect(app.control('Just done')).toContainText('the case "glint"');
  await expect(page.getByText('0 of 0')).toBeVisible();
});

test('limits and a typed note outlast Escape, a reload, a restart and the next granule', async ({
  start,
  page,
}) => {
  let app = await start(GRANULE);
  await app.allowColdSea();
  await app.goTo('row 5, column 5');
  await app.press('c');
  const saving = remembered(page, 'half a thought');
  await app.control('Note').fill('half a thought');
  await app.press('Escape');
  await app.button('Keep').click();
  await saving;

  await page.reload();
  await expect(app.control('Note')).toHaveValue('half a thought');
  app = await start([], false);
  await page.getByRole('button', { name: /^Continue with/ }).click();
  await expect(app.inspector).toContainText('row 5, column 5');

  await app.openPath(fixture('l1b-terra.hdf'));
  await expect(page.getByRole('banner')).toContainText('Terra');
  await app.openTest(COLD);
  await expect(app.control(LIMIT)).toHaveValue(/^[-−]10$/);
  await expect(page.getByText('recipe edited')).toBeVisible();
});

test('a view is copied as a command that gives its numbers', async ({ start }) => {
  const app = await start([...GRANULE, fixture('oisst-june-1.nc')]);
  await app.allowColdSea();
  async function run(view) {
    await app.button(`Copy ${view} as a command`).click();
    const command = await app.control('Command').inputValue();
    await app.press('Escape');
    const line = command.replace(/^swathscope/, `"${process.execPath}" "${BIN}"`);
    return execSync(line, { env: ENV, encoding: 'utf8', stdio: 'pipe' });
  }
  await app.analyse('Bias');
  await expect(app.analysis).toContainText(/[1-9]\d+ pixels/);
  const [, count, mean] = /(\d+) pixels.*?mean ([+−][\d.]+)/.exec(await app.analysis.textContent());
  expect(await run('this analysis')).toMatch(new RegExp(`${count}.*${mean.slice(1)}`));
  const { quality_counts } = JSON.parse(await run('the tests'));
  expect(quality_counts[4] + quality_counts[5]).toBe(Number(count));
  await app.goTo('row 5, column 7');
  expect(await run('this pixel')).toMatch(/row 5, column 7/i);
});

test('a file that is replaced while it is open is offered for reloading', async ({
  start,
  page,
}) => {
  const path = saved('swath.hdf', readFileSync(fixture('l1b-aqua.hdf')));
  const app = await start([path]);
  copyFileSync(fixture('l1b-terra.hdf'), path);
  await expect(page.getByRole('alert')).toContainText(
    'Changed on the disk since it was read: swath.hdf',
  );
  await app.button('Reload').click();
  await expect(page.getByRole('banner')).toContainText('Terra');
  await expect(page.getByRole('alert')).toHaveCount(0);
});
