/** A day with the built desktop.js and preload, unchanged. Usage: node --import stand-in.js scenario.js */
import { copyFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect as usual } from '@playwright/test';
import { app, becomeReady, seen } from './electron.js';

const expect = usual.configure({ timeout: 45_000 });
const folder = process.env.SWATHSCOPE_DATA;
const [swath, geolocation, grid, lidar] = [
  'l1b-aqua.hdf',
  'geolocation-aqua.hdf',
  'oisst-june-1.nc',
  'cloud-layers.hdf',
].map((name) => {
  copyFileSync(new URL(`../fixtures/${name}`, import.meta.url), join(folder, name));
  return join(folder, name);
});
const fromFinder = (path) => app.emit('open-file', { preventDefault() {} }, path);

await import('../../out/main/desktop.js');
// One selection: before the app is ready, before the page listens, and from a second process.
fromFinder(geolocation);
becomeReady();
await expect
  .poll(() => seen.options?.webPreferences)
  .toMatchObject({ sandbox: true, contextIsolation: true });
fromFinder(swath);
app.emit('second-instance', {}, [], '', { paths: [grid] });
await expect.poll(() => Boolean(seen.page)).toBe(true);
const { page } = seen;
const button = (name) => page.getByRole('button', { name, exact: true });
async function choose(menu, item) {
  await button(menu).click();
  await page.getByRole('menuitem', { name: item }).click();
}

try {
  expect(seen.switches).toEqual(['--enable-unsafe-swiftshader']);
  await expect(page.getByLabel('Colour bar')).toBeVisible();
  expect(existsSync(process.env.SWATHSCOPE_SHOWN)).toBe(true);
  seen.answers.push([lidar]);
  await choose('Open', 'Open files…');
  await page.getByLabel('Panes').getByRole('button', { name: 'Files' }).click();
  await expect(page.locator('#side')).toContainText(
    /(?=.*l1b-aqua)(?=.*geolocation-aqua)(?=.*oisst-june)(?=.*cloud-layers)/s,
  );
  expect(seen.dialogs[0].defaultPath).toBe(folder);

  const before = readFileSync(grid);
  for (const [at, target] of [
    grid,
    join(folder, 'absent/out.nc'),
    join(folder, 'out.nc'),
  ].entries()) {
    seen.answers.push(target);
    await choose('Export', 'Swath');
    await expect.poll(() => seen.dialogs.length).toBe(at + 2);
  }
  await expect.poll(() => existsSync(join(folder, 'out.nc'))).toBe(true);
  expect(seen.dialogs[1]).toEqual({
    title: 'Save l1b-aqua.swathscope.nc',
    defaultPath: join(folder, 'l1b-aqua.swathscope.nc'),
  });
  expect(seen.errors).toEqual([
    expect.stringContaining('choose another name'),
    expect.stringContaining('no such file or folder'),
  ]);
  expect(readFileSync(grid).equals(before)).toBe(true);

  // As a fatal allocation would end it.
  await expect(page.getByLabel('Activity')).toHaveText('');
  const running = seen.engines.filter((engine) => engine.exitCode === null && !engine.signalCode);
  for (const engine of running) engine.kill('SIGKILL');
  await expect.poll(() => running.every((engine) => engine.signalCode)).toBe(true);
  await page.getByLabel('Go to', { exact: true }).fill('row 5, column 5');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel("Swathscope's verdict")).toContainText(/\d K/);
} finally {
  app.quit();
  await seen.browser.close();
}
process.exit(0);
