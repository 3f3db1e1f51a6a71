/** The day of each of the three users, by what is visible alone. */
import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { goesScene, hasShared, SAMPLES, sample } from '../support/samples';
import { test } from './window';

const countIn = async (cell) => Number((await cell.textContent()).replaceAll(',', ''));

/** Opens the test that came nearest to rejecting the pixel, and drags its limit to the histogram's end. */
async function tightenNearestLimit(app, page) {
  const link = app.inspector.getByLabel('Why').getByRole('button').first();
  const name = await link.textContent();
  await link.click();
  const limit = app.testRow(name).getByRole('textbox').first();
  const isUpper = /most/.test(await limit.getAttribute('aria-label'));
  await app
    .testRow(name)
    .getByRole('slider')
    .press(isUpper ? 'Home' : 'End');
  const clear = app.control('Effect of the limit').getByRole('row', { name: /^Quality 5 / });
  await expect(clear.getByRole('cell')).toHaveText([/\d/, /\d/]);
  const [usual, now] = await Promise.all((await clear.getByRole('cell').all()).map(countIn));
  expect(now).toBeLessThan(usual);
  await expect(app.legend).toContainText(name);
  await expect(app.inspector.getByLabel("Swathscope's verdict")).not.toContainText('best');
  await expect(page.getByRole('radio', { name: /^Swathscope/ })).toContainText('edited');
}

test("an analyst goes from the producer's bias to a limit and a figure", async ({
  start,
  page,
}) => {
  test.skip(!hasShared, 'needs the measured samples');
  await page.setViewportSize({ width: 1440, height: 900 });
  const app = await start([SAMPLES.navo]);
  await expect(page.getByRole('radio', { name: 'Producer' })).toBeChecked();
  await expect(app.legend).toContainText("Producer's SST");
  // The file's own dt_analysis, as netCDF4-python reads it.
  await expect(app.analysis).toContainText(/8,294 pixels.*median \+0\.200 K/);
  // The count axis has more on it than its zero.
  await expect(page.getByRole('img', { name: /against scan angle/ })).toContainText(
    /\d,\d{3}Pixels/,
  );
  const { width, height } = await app.canvas.boundingBox();
  expect((width * height) / (1440 * 900)).toBeGreaterThanOrEqual(0.45);

  await app.goTo('70.5° N, 147° W');
  await expect(app.inspector.getByLabel("Producer's verdict")).toContainText('278.79 K');
  await tightenNearestLimit(app, page);
  await app.menu('Export', 'Figure');
  await app.pick('All');
  await expect(page.getByAltText('Preview of the figure')).toBeVisible();
  expect(String(await app.saveFigure('SVG'))).toMatch(/>\(a\)<.*scale-bar.*>\(b\)<.*Scan angle/s);

  await app.pick('Difference');
  await expect(app.legend).toContainText('Clear only to the producer');
});

test('an analyst does the same on a GOES-17 day scene', async ({ start, page }) => {
  test.skip(!hasShared, 'needs the measured samples');
  const app = await start(goesScene('day'));
  await expect(page.getByRole('radio', { name: /^Swathscope/ })).toBeChecked();
  await expect(page.getByRole('radio', { name: 'Producer' })).toBeDisabled();
  await app.type('Expression', 'sst - 273.15');
  await expect(page.getByRole('alert')).toContainText('sst_retrieved');

  await app.pane('Tests');
  const tests = app.control('Tests by the pixels that they reject').getByRole('listitem');
  await expect(tests.nth(2)).toBeInViewport({ ratio: 1 });
  await app.goTo('row 60, column 60');
  await expect(app.inspector.getByLabel("Swathscope's verdict")).toContainText('best');
  await tightenNearestLimit(app, page);
});

test('a cal/val scientist makes cases of missed cirrus, and hands over a report', async ({
  start,
  page,
}) => {
  const app = await start([]);
  await expect(page.getByText('Synthetic data')).toBeVisible();
  await expect(app.legend).toContainText('CALIPSO, 75 s after the swath');
  await app.analyse('Lidar');
  await app.goTo('row 700, column 843');
  const verdict = app.inspector.getByLabel('Verdict', { exact: true });
  await expect(verdict).toContainText(/but contradicted.*lidar sees.*about [12]\.\d+ K too cold/);
  await expect(verdict.locator('.good')).toHaveCount(0);

  // A letter key works straight after Go to, and after a click on the curtain.
  await app.press('c');
  await expect(app.control('Label')).toBeFocused();
  await app.press('Escape');
  await app.control('Lidar curtain').click({ position: { x: 5, y: 20 } });
  for (const [at, note] of ['thin veil', 'beside the anvil'].entries()) {
    await app.press('n');
    await expect(app.analysis).toContainText(`Missed cirrus: ${at + 1} of`);
    await app.press('c');
    await expect(app.control('Label')).toHaveValue('missed cirrus');
    await expect(app.control('Note')).toBeFocused();
    await page.keyboard.type(note);
    await app.press('Enter');
    await expect(page.getByRole('button', { name: note })).toBeInViewport();
  }
  await expect(app.control('Lidar curtain')).toBeInViewport({ ratio: 1 });
  const report = readFileSync(await app.download('Hand over', 'Report (HTML)'), 'utf8');
  expect(report).toMatch(/thin veil.*beside the anvil/s);

  await app.pick('Suggested');
  const suggested = app.control('Suggested cases').getByRole('listitem');
  await expect(suggested.first()).toContainText(/° S, [\d.]+° [EW]/);
  await app.choose('Kind of suggestion', /^missed cirrus/);
  await expect(suggested.filter({ hasNotText: 'missed cirrus' })).toHaveCount(0);
});

test('a field team follows a flight, enlarges a spectrum and makes a note', async ({
  start,
  page,
}) => {
  const app = await start([]);
  await app.analyse('In situ', 'Flight');
  await app.button('Open the synthetic demo flight').click();
  await expect(app.legend).toContainText(/Flight track: .*Dropsonde/);
  await app.slider('Flight time').press('Home');
  const time = app.analysis.locator('time');
  await expect(time).toHaveText(/^\d{4}-\d\d-\d\d [\d:]+ UTC$/);
  const first = await time.textContent();
  await app.slider('Flight time').press('End');
  await expect(time).not.toHaveText(first);

  await app.button('Enlarge the flight spectrum plot').click();
  const spectrum = page.getByRole('dialog').getByRole('img');
  await expect.poll(async () => (await spectrum.boundingBox()).width).toBeGreaterThan(900);
  await app.press('Escape');

  await app.button('Add a note').click();
  await app.type('Note', 'haze on the horizon');
  // The time is that of the last record, which the slider's end passes by a few seconds.
  await expect(page.getByRole('button', { name: 'haze on the horizon' })).toContainText(
    '2007-04-29 17:19:50 UTC',
  );
});

test('a measured flight needs no swath, and files of other days are told apart', async ({
  start,
  page,
}) => {
  test.skip(!hasShared, 'needs the measured samples');
  const files = ['ACTAMERICA-mrg05-b200_merge_20170121_R0.ict', 'D20200122_151815QC.nc'];
  const app = await start(
    files.map((name) => sample(`campaign/${name}`)),
    false,
  );
  await expect(page.getByRole('radio', { name: 'Flight' })).toBeChecked();
  await expect(app.analysis).toContainText('These files do not belong together');
  await expect(app.analysis.locator('time')).toContainText('2017-01-21');
  await expect(app.legend).toContainText('Flight track');
  await app.button('Add a note').click();
  await app.type('Note', 'take-off');
  await expect(page.getByText('1 of 1')).toBeVisible();
  await app.choose('Day', /^2020-01-22/);
  await expect(app.button('Sonde')).toHaveText('Sonde of 15:18');

  const spectra = sample('campaign/sgpaerich1C1.b1.20190501.000342.nc');
  const alone = await start([spectra]);
  await alone.goTo('row 34, column 0');
  await expect(alone.inspector.getByLabel('Spectrum of brightness temperature')).toBeVisible();
  await alone.unfold('All other fields');
  await expect(alone.inspector).not.toContainText(/no data|Aircraft/);

  const beside = await start([SAMPLES.navo, spectra]);
  await expect(beside.legend).toContainText("Producer's SST");
  await expect(beside.analysis).toContainText('hatch not open');
  await beside.slider('Flight time').press('End');
  await expect(page.getByRole('button', { name: 'Enlarge the flight spectrum' })).toBeAttached();
  await expect(beside.analysis).toContainText('they do not show the same sea');
});
