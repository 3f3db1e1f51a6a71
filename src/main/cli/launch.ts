/** Finds a window to run in: Electron if it can be had, else a browser. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import open from 'open';
import { CHROMIUM_FLAGS, findChromium, ROOT_FLAGS } from './find-chromium';

const DOWNLOAD_TIMEOUT_MS = 180_000;
/** A browser that ends sooner than this never showed a window. */
const START_UP_MS = 5000;

/** Importing `electron` itself would start a download, so its folder is read instead. */
function electronFolder(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

export function installedElectron(): string | undefined {
  const folder = electronFolder();
  if (!folder || !existsSync(join(folder, 'path.txt'))) return undefined;
  const binary = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8'));
  return existsSync(binary) ? binary : undefined;
}

/** On first use, Electron's own installer gets one try at the download. */
export async function findElectron(): Promise<string | undefined> {
  const folder = electronFolder();
  if (folder && !installedElectron() && !process.env.ELECTRON_SKIP_BINARY_DOWNLOAD) {
    console.error('Fetching Electron (add --browser to skip this)…');
    spawnSync(process.execPath, [join(folder, 'install.js')], {
      stdio: 'ignore',
      timeout: DOWNLOAD_TIMEOUT_MS,
    });
  }
  return installedElectron();
}

export async function runElectron(binary: string, paths: string[]): Promise<number> {
  const appFolder = fileURLToPath(new URL('../..', import.meta.url));
  const child = spawn(binary, [appFolder, ...ROOT_FLAGS, ...paths], { stdio: 'inherit' });
  const [code] = await once(child, 'exit');
  if (code !== 0)
    console.error('Electron did not run to its end. "swathscope --browser" needs only a browser.');
  return code ?? 1;
}

/** Resolves when the window closes: true if it was ever shown. */
async function runChromium(binary: string, address: string): Promise<boolean> {
  // A profile of its own keeps this a separate process, whose end we can see.
  const profile = await mkdtemp(join(tmpdir(), 'swathscope-window-'));
  const flags = [`--app=${address}`, `--user-data-dir=${profile}`, '--window-size=1366,800'];
  const started = Date.now();
  const child = spawn(binary, [...flags, ...CHROMIUM_FLAGS, ...ROOT_FLAGS], { stdio: 'ignore' });
  let interrupted = false;
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.once(signal, () => {
      interrupted = true;
      if (!child.kill()) process.exit(0);
    });
  }
  const [code] = await once(child, 'exit').catch(() => [1]);
  await rm(profile, { recursive: true, force: true, maxRetries: 5 });
  return interrupted || code === 0 || Date.now() - started > START_UP_MS;
}

/** Closing a Chromium window ends the program; in any other browser it serves until interrupted. */
export async function openBrowserWindow(address: string): Promise<void> {
  const chromium = findChromium();
  if (chromium && (await runChromium(chromium, address))) process.exit(0);
  console.error('If no window appears, open the address above in a browser.');
  await open(address).catch(() => undefined);
}
