import { _electron, expect, test } from '@playwright/test';
import { installedElectron } from '../../src/main/cli/launch/find-electron';
import { ENV } from '../support/cli';
import { fixture, ROOT, scratchFolder } from '../support/samples';

test('the Electron window opens a file from its command line, sandboxed', async () => {
  const executablePath = installedElectron();
  test.skip(
    !executablePath && !process.env.SWATHSCOPE_NEEDS_ELECTRON,
    "Electron's binary is absent",
  );
  const args = [ROOT, fixture('l1b-aqua.hdf'), `--user-data-dir=${scratchFolder()}`];
  const app = await _electron.launch({ executablePath, args, env: ENV, chromiumSandbox: true });
  try {
    const page = await app.firstWindow();
    await expect(page.getByLabel('Colour bar')).toBeVisible();
    expect(page.url()).toBe('swathscope://app/');
    await page.keyboard.press('ArrowDown');
    await expect(page.getByLabel("Swathscope's verdict")).toContainText(/\d K/);
    const globals = await page.evaluate(() => [
      typeof require,
      typeof window.swathscopeDesktop.chooseFiles,
    ]);
    expect(globals).toEqual(['undefined', 'function']);
    await page.evaluate(() => window.open('about:blank'));
    expect(app.windows()).toHaveLength(1);
  } finally {
    await app.close();
  }
});
