// Retakes the window's pictures in docs/images. Usage: screenshot.js [SHARED_DATA_FOLDER]
import { join } from 'node:path';
import { act, launchChromium, whileServing } from './browser.js';

/** @typedef {import('@playwright/test').Page} Page */

const DRAWING_MS = 4000;
const NAVO = 'swaths/SS_VIIRS_NPP-NAVO-L2P-v3.0.nc';
const FEATURE_MASK = 'calipso/CAL_LID_L2_VFM-Standard-V4-20.2013-05-06T17-20-01ZD_Subset.hdf';

const [measured] = process.argv.slice(2);
const browser = await launchChromium();

/** @type {(page: Page) => Promise<void>} */
async function drawn(page) {
  await page.waitForTimeout(1000);
  await page.getByLabel('Activity').filter({ hasNotText: /./ }).waitFor({ state: 'attached' });
  await page.waitForTimeout(DRAWING_MS);
}

/**
 * `arrange` may return the part of the page to take.
 * @type {(name: string, files: string[], arrange: (page: Page) => unknown) => Promise<void>}
 */
async function take(name, files, arrange) {
  await whileServing(files, async (address) => {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.setDefaultTimeout(120_000);
    await page.goto(address);
    await drawn(page);
    const part = await arrange(page);
    await drawn(page);
    await (part ?? page).screenshot({ path: `docs/images/${name}.png` });
    await page.close();
  });
}

try {
  await take('demo', [], async (page) => {
    await act(page, 'Lidar: Curtain');
    // It has the best quality, although it lies under thin cirrus.
    await act(page, 'Go to row 700, column 843');
  });
  await take('flight', [], async (page) => {
    await act(page, 'Open the demo flight');
    await page.getByRole('slider', { name: 'Flight time' }).press('PageDown');
  });
  await take('cases', [], async (page) => {
    await act(page, 'Suggested cases');
    await page.getByLabel('Suggested cases').getByText('missed cirrus').first().click();
  });
  await take('archive', ['test/fixtures/merged-v1.json'], (page) => page.getByRole('tabpanel'));
  if (measured) {
    await take('navo', [join(measured, NAVO)], async (page) => {
      await act(page, 'Go to 70.5° N, 147° W');
      for (const _ of [1, 2]) await page.getByRole('button', { name: 'Zoom in' }).click();
    });
    await take('curtain', [join(measured, FEATURE_MASK)], async (page) => {
      await act(page, 'Enlarge or shrink the analyses');
      return page.getByRole('tabpanel');
    });
  }
} finally {
  await browser.close();
}
