import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { fixture } from '../support/samples';
import { test } from './window';

const SCENE = ['l1b-aqua.hdf', 'geolocation-aqua.hdf', 'oisst-june-1.nc', 'cloud-layers.hdf'].map(
  fixture,
);

/** Shows each pane and each analysis in turn. */
async function tour(app, page, look) {
  for (const pane of ['Layers', 'Tests', 'Files', 'Cases']) {
    await app.pane(pane);
    await look(pane, '#side');
  }
  for (const group of await page.getByRole('tab').allTextContents()) {
    await app.analyse(group);
    const views = app.control(`Views of ${group}`).getByRole('radio');
    for (const view of await views.allTextContents()) {
      await app.pick(view);
      await look(view, '.dock');
    }
  }
}

test('axe finds nothing in any pane or dialog, light or dark', async ({ start, page }) => {
  const app = await start(SCENE);
  const findings = [];
  async function check(where, part) {
    await expect(app.control('Activity')).toHaveText('');
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().include(part).analyze();
    findings.push(
      ...violations.map(({ id, nodes }) => `${where}: ${id}: ${nodes[0].html.slice(0, 150)}`),
    );
  }
  await app.allowColdSea();
  await app.goTo('row 5, column 5');
  await app.press('t', 'p', 'Shift+ArrowDown', 'p');
  await app.makeCase('glint');
  await tour(app, page, check);
  for (const key of ['?', 'o']) {
    await app.press(key);
    await check(key, '[role=dialog]');
    await app.press('Escape');
    await expect(page.getByRole('dialog')).toHaveCount(0);
  }
  await check('light', 'body');
  await app.button('Dark theme').click();
  await app.analyse('Bias', 'Curve');
  for (const pane of ['Layers', 'Tests', 'Cases']) {
    await app.pane(pane);
    await check(`${pane}, dark`, 'body');
  }
  await start([], false);
  await expect(page.getByRole('button', { name: 'Open the demo flight' })).toBeVisible();
  await check('start screen', 'body');
  expect(findings).toEqual([]);
});

/** Controls that reach past the side of the window or of their pane, and drop-downs too narrow to read. */
function cutControls() {
  const isCut = (control) => {
    const { left, right, width } = control.getBoundingClientRect();
    const pane = (control.closest('[data-panel]') ?? document.body).getBoundingClientRect();
    const isCollapsed = control.matches('.select') && width < 56;
    return width > 1 && (left < pane.left - 1 || right > pane.right + 1 || isCollapsed);
  };
  return [...document.querySelectorAll('button:not(table *), input:not([type=range]), [role=tab]')]
    .filter((control) => control.checkVisibility() && isCut(control))
    .map((control) => control.ariaLabel ?? control.textContent);
}

test('no control is cut or collapsed at 1000 x 700', async ({ start, page }) => {
  await page.setViewportSize({ width: 1000, height: 700 });
  const app = await start(SCENE);
  await app.allowColdSea();
  await tour(app, page, async (where) => {
    await expect(app.control('Activity')).toHaveText('');
    expect.soft(await page.evaluate(cutControls), where).toEqual([]);
  });
});

test('the legend lists what is on the map, and no more', async ({ start }) => {
  const app = await start(SCENE);
  await expect(app.legend).toContainText('Thin cirrus');
  await expect(app.legend).not.toContainText(/Case|Selection|Dropsonde/);
  await app.button('Hide Lidar track').click();
  await expect(app.legend).not.toContainText('CALIPSO');
});
