// Retakes docs/images/demo.png. Usage: node scripts/screenshot.js [PATH_OF_CHROMIUM]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium } from '@playwright/test';
import which from 'which';

/** A pixel of the demo that has the best quality although it lies under thin cirrus. */
const PIXEL = { Row: '700', Column: '843' };
const DRAWING_MS = 4000;

const server = spawn(process.execPath, ['bin/swathscope.js', 'serve']);
const browser = await chromium.launch({
  executablePath: process.argv[2] ?? which.sync('chromium'),
});
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 860 } });
  await page.goto(String((await once(server.stdout, 'data'))[0]).trim());
  await page.getByLabel('Colour bar').waitFor({ timeout: 120_000 });
  for (const [label, value] of Object.entries(PIXEL)) {
    await page.getByLabel(label, { exact: true }).fill(value);
    await page.getByLabel(label, { exact: true }).blur();
  }
  await page.waitForTimeout(DRAWING_MS);
  await page.screenshot({ path: 'docs/images/demo.png' });
} finally {
  await browser.close();
  server.kill();
}
