// Retakes the window's pictures in docs/images. Usage: screenshot.js [FEATURE_MASK.hdf]
import { launchChromium, whileServing } from './browser.js';

/** A pixel of the demo that has the best quality although it lies under thin cirrus. */
const PIXEL = { Row: '700', Column: '843' };
const DRAWING_MS = 4000;

const browser = await launchChromium();

/** `arrange` may return the part of the page to take. */
async function take(name, files, arrange) {
  await whileServing(files, async (address) => {
    const page = await browser.newPage({ viewport: { width: 1440, height: 860 } });
    await page.goto(address);
    await page
      .getByRole('button', { name: /^Browse/ })
      .nth(1)
      .or(page.getByRole('tab', { name: 'Archive' }))
      .waitFor({ timeout: 120_000 });
    const part = await arrange(page);
    await page.waitForTimeout(DRAWING_MS);
    await (part ?? page).screenshot({ path: `docs/images/${name}.png` });
    await page.close();
  });
}

try {
  await take('demo', [], async (page) => {
    await page.getByRole('tab', { name: 'Lidar' }).click();
    for (const [label, value] of Object.entries(PIXEL)) {
      await page.getByLabel(label, { exact: true }).fill(value);
      await page.getByLabel(label, { exact: true }).blur();
    }
  });
  await take('flight', [], async (page) => {
    await page.getByRole('tab', { name: 'Flight' }).click();
    await page.getByRole('button', { name: 'the synthetic demo flight' }).click();
    await page.getByLabel('Flight time').press('PageDown');
    await page.getByRole('tab', { name: 'Angular' }).click();
  });
  await take('cases', [], async (page) => {
    await page.getByRole('tab', { name: 'Suggested' }).click();
    await page.getByRole('button', { name: 'missed cirrus' }).first().click();
  });
  await take('archive', ['test/fixtures/merged-v1.json'], (page) => page.getByRole('tabpanel'));
  if (process.argv[2]) {
    await take('curtain', [process.argv[2]], async (page) => {
      await page.getByRole('tab', { name: 'Lidar' }).click();
      await page.getByRole('button', { name: 'Enlarge' }).click();
      return page.getByRole('tabpanel');
    });
  }
} finally {
  await browser.close();
}
