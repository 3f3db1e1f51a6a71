/** A large swath, whose strips the tests hold back at will. */
import { expect } from '@playwright/test';
import { range } from 'd3-array';
import { PNG } from 'pngjs';
import { ICE, latOf, lonOf, ROWS, writeLargeSwath, writeReference } from '../support/large-swath';
import { saved } from '../support/samples';
import { FLAGGED, GREYED, NO_VALUE, test, VIRIDIS } from './window';

let swath;
test.beforeAll(async () => {
  swath = await writeLargeSwath();
});

/** Holds the requests to these routes that `isHeld` picks by their rows, until the result is called. */
async function hold(page, routes, isHeld = () => true) {
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  await page.route(new RegExp(`/api/(${routes.join('|')})$`), async (route) => {
    if (isHeld(route.request().postDataJSON().rows)) await released;
    await route.fallback();
  });
  return release;
}

function routesAskedFrom(page) {
  const routes = [];
  page.on('request', (request) => routes.push(request.url().split('/').at(-1)));
  return routes;
}

const pointAt = (app, row, col) => app.pointOf(latOf(row), lonOf(col));

/** Stripes, and nothing else, along a short line from the point. */
async function expectHatched(page, point) {
  const coloursFound = async () => {
    const { data } = PNG.sync.read(
      await page.screenshot({ clip: { ...point, width: 10, height: 1 } }),
    );
    return new Set(range(0, data.length, 4).map((at) => data.subarray(at, at + 3).join()));
  };
  await expect.poll(coloursFound).toEqual(new Set([GREYED.join(), NO_VALUE.join()]));
}

async function showProducersSst(app) {
  await app.clearMap();
  await app.setLimits(280, 300);
}

/** The producer's SST, under our screen. */
async function showScreened(app) {
  await app.judgeOurselves();
  await app.choose('Field', 'sst');
  await showProducersSst(app);
  await app.openTest('Uniformity, severe');
  await app.act('Hide the flags');
  await app.settle();
}

test('the first rows are drawn and probed before the rest, and before the summary', async ({
  start,
  page,
}) => {
  const releaseRows = await hold(page, ['field', 'quality'], ([, to]) => to > 2130);
  const releaseSummary = await hold(page, ['result']);
  const app = await start([swath], false);
  await expect(page.getByText(/^[1-9][\d,]* of 2,200 rows drawn$/)).toBeVisible();
  await expect(page.getByText('Open an L1b or L2 swath')).toHaveCount(0);
  await showProducersSst(app);
  const [early, late] = [await pointAt(app, 400, 500), await pointAt(app, 2130, 500)];
  await app.expectColour(early, VIRIDIS.low);
  await expectHatched(page, late);
  expect(await app.hover(early)).toContain('280.00 K');
  expect(await app.hover(late)).toContain('not drawn yet');
  await page.mouse.click(late.x, late.y);
  await expect(app.inspector).toContainText('300.00 K');
  await page.keyboard.press('Escape');

  releaseRows();
  await app.expectColour(late, VIRIDIS.high);
  await expect(app.control('Rows drawn')).toHaveCount(0);
  await app.pane('Tests');
  await expect(app.control('Pixels by quality')).toHaveCount(0);
  releaseSummary();
  await expect(app.control('Pixels by quality')).toBeVisible();
});

test('every strip has its own values and flags, in all three views', async ({ start, page }) => {
  const app = await start([swath]);
  await showProducersSst(app);
  const { height } = await app.canvas.boundingBox();
  for (const [view, coldSide] of [
    ['Scan image', -1],
    ['Globe', 1],
    ['Map', 1],
  ]) {
    await page.getByRole('radio', { name: view, exact: true }).click();
    await app.settle();
    for (const down of [0.02, 0.15, 0.3].map((share) => coldSide * share * height)) {
      await app.expectColour(await app.fromMiddle(-20, down), VIRIDIS.low);
      await app.expectColour(await app.fromMiddle(-20, -down), VIRIDIS.high);
    }
  }

  await app.choose('Flag', /ice/);
  await expect(app.legend).toContainText('ice (1 pixel)');
  await app.goTo(`${latOf(ICE.row)}, ${lonOf(ICE.col)}`);
  await expect(app.inspector).toContainText(`row ${ICE.row}, column ${ICE.col}`);
  for (let step = 0; step < 8; step++) await page.getByRole('button', { name: 'Zoom in' }).click();
  await app.expectColour(await app.fromMiddle(0, 0), FLAGGED);
});

test('after a changed limit, no row keeps its old colour', async ({ start, page }) => {
  const app = await start([swath]);
  await showScreened(app);
  const [first, middle] = [await pointAt(app, 400, 1500), await pointAt(app, 1150, 1500)];
  await app.expectColour(first, VIRIDIS.low);
  await app.expectColour(middle, VIRIDIS.high);

  const releaseAll = await hold(page, ['layers']);
  const releaseFirst = await hold(page, ['quality'], ([from, to]) => from <= 400 && 400 < to);
  const routes = routesAskedFrom(page);
  await app.type('Uniformity, severe: At most', 0.5);
  await expect(page.getByText('0 of 2,200 rows drawn', { exact: true })).toBeVisible();
  await expect(page.getByLabel('Swath view').locator('.view')).toHaveCSS('opacity', '0.45');
  expect(await app.hover(middle)).toContain('not drawn yet');

  releaseAll();
  await app.expectColour(middle, GREYED);
  await expectHatched(page, first);
  releaseFirst();
  await expect(app.control('Rows drawn')).toHaveCount(0);
  await expect.poll(() => app.hover(first)).toContain('280.00 K · quality 2');
  await app.expectColour(await pointAt(app, 400, 500), VIRIDIS.low);
  expect(routes.filter((route) => ['field', 'mesh', 'surface'].includes(route))).toEqual([]);
});

test('a limit that is taken back while its rows arrive leaves none of them', async ({
  start,
  page,
}) => {
  const app = await start([swath]);
  await showScreened(app);
  const [first, middle] = [await pointAt(app, 400, 1500), await pointAt(app, 1150, 1500)];
  const release = await hold(page, ['quality'], ([from]) => from === 0);
  await app.type('Uniformity, severe: At most', 0.5);
  await app.expectColour(middle, GREYED);
  await app.type('Uniformity, severe: At most', 1.2);
  release();
  await app.settle();
  await app.expectColour(first, VIRIDIS.low);
  await app.expectColour(middle, VIRIDIS.high);
});

test('rows that cannot be read are named', async ({ start, page }) => {
  await page.route('**/api/field', (route) =>
    route.request().postDataJSON().rows[1] === ROWS
      ? route.fulfill({ status: 422, json: { error: 'l2p.nc: it is damaged' } })
      : route.fallback(),
  );
  const app = await start([swath]);
  await expect(page.getByLabel('Swath view').getByRole('alert')).toHaveText(
    /^Drawing stopped at rows [\d,]+ to 2,199: l2p.nc: it is damaged$/,
  );
  await showProducersSst(app);
  await app.expectColour(await pointAt(app, 400, 500), VIRIDIS.low);
});

test('a companion keeps the mesh and the view, and a bad one changes nothing', async ({
  start,
  page,
}) => {
  const app = await start([swath]);
  await showProducersSst(app);
  await page.getByRole('button', { name: 'Zoom out' }).click();
  await app.settle();
  const point = await pointAt(app, 400, 500);
  const [place] = /^.*column \d+/.exec(await app.hover(point));

  const routes = routesAskedFrom(page);
  await app.openPath(saved('login.nc', '<html>Please log in</html>'));
  await expect(page.getByRole('alert')).toContainText('login.nc: this is a web page');
  expect(routes).not.toContain('quality');

  await app.openPath(await writeReference());
  await expect(app.analysis).toContainText('reference SST');
  await app.settle();
  expect(await app.hover(point)).toContain(`${place} · 280.00 K`);
  await app.expectColour(point, VIRIDIS.low);
  expect(routes.filter((route) => ['mesh', 'surface'].includes(route))).toEqual([]);
});
