/** Where Electron's binary is, and the one try at fetching it. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { messageOf } from '../../../shared/model/errors';
import { cacheFolder } from '../../containers/user-folders';
import { ELECTRON_VERSION } from '../../questions/version';

const DOWNLOAD_TIMEOUT_S = 180;
const BINARIES: Record<string, string> = {
  darwin: 'Electron.app/Contents/MacOS/Electron',
  win32: 'electron.exe',
};
const PROXY_ADVICE =
  'Behind a proxy, set HTTPS_PROXY and ELECTRON_GET_USE_PROXY=1; or set ELECTRON_OVERRIDE_DIST_PATH to a copy that you have unpacked.';

/** Either the binary, or why there is none. */
export type Found = { binary: string } | { lack: string };

/** For an installation that came without the `electron` package. */
const ownProject = (): string => join(cacheFolder(), `electron-${ELECTRON_VERSION}`);
const failureFile = (): string => `${ownProject()}-failure.txt`;

/** Importing `electron` itself would start a download, so its folder is read instead. */
function packageFolder(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return [join(ownProject(), 'node_modules/electron')].find(existsSync);
  }
}

export function installedElectron(): string | undefined {
  const folder = packageFolder();
  const named = folder && [join(folder, 'path.txt')].find(existsSync);
  const name = named ? readFileSync(named, 'utf8') : (BINARIES[process.platform] ?? 'electron');
  // Without its name on record, the package's download is incomplete.
  const dist = process.env.ELECTRON_OVERRIDE_DIST_PATH || (named && join(folder, 'dist'));
  return dist ? [join(dist, name)].find(existsSync) : undefined;
}

export function rememberedFailure(): string | undefined {
  return existsSync(failureFile()) ? readFileSync(failureFile(), 'utf8') : undefined;
}

/** Throws what the program said of its failure, without its stack. */
function runStep(program: string, args: string[], cwd: string): void {
  const { status, error, stderr } = spawnSync(program, args, {
    cwd,
    encoding: 'utf8',
    timeout: 1000 * DOWNLOAD_TIMEOUT_S,
    // There, npm is a script of the shell's.
    shell: program === 'npm' && process.platform === 'win32',
  });
  if (status === 0) return;
  if ((error as NodeJS.ErrnoException)?.code === 'ETIMEDOUT')
    throw new Error(`it was not done after ${DOWNLOAD_TIMEOUT_S} s`);
  const lines = (stderr ?? '')
    .split(/\r?\n/)
    .filter((line) => line.trim() && !/^\s+at |^npm warn/.test(line));
  throw new Error(error?.message ?? (lines.slice(0, 3).join(' ') || `exit code ${status}`));
}

function download(): void {
  if (!packageFolder()) {
    mkdirSync(ownProject(), { recursive: true });
    const manifest = { private: true, dependencies: { electron: ELECTRON_VERSION } };
    writeFileSync(join(ownProject(), 'package.json'), JSON.stringify(manifest));
    runStep('npm', ['install', '--no-audit', '--no-fund', '--global=false'], ownProject());
  }
  const folder = packageFolder() ?? ownProject();
  runStep(process.execPath, [join(folder, 'install.js')], folder);
  if (!installedElectron()) throw new Error('its installer left no binary');
}

function tryDownload(): Found {
  console.error(`Fetching Electron ${ELECTRON_VERSION} (--browser does without it)…`);
  try {
    download();
    rmSync(failureFile(), { force: true });
    return { binary: installedElectron() as string };
  } catch (error) {
    const failure = `${new Date().toISOString().slice(0, 10)}: ${messageOf(error)}`;
    try {
      mkdirSync(cacheFolder(), { recursive: true });
      writeFileSync(failureFile(), failure);
    } catch {
      // It is then tried again at the next start.
    }
    return afterFailure(failure);
  }
}

function afterFailure(failure: string): Found {
  return {
    lack: `its download failed (${failure}). "swathscope desktop" tries again. ${PROXY_ADVICE}`,
  };
}

/** A checkout gets one try at the download. With `insists`, any installation gets another. */
export function findElectron(insists: boolean): Found {
  const binary = installedElectron();
  if (binary) return { binary };
  const { ELECTRON_OVERRIDE_DIST_PATH: override, ELECTRON_SKIP_BINARY_DOWNLOAD: skip } =
    process.env;
  if (override)
    return { lack: `ELECTRON_OVERRIDE_DIST_PATH is ${override}, which does not hold it.` };
  if (skip) return { lack: 'ELECTRON_SKIP_BINARY_DOWNLOAD is set.' };
  if (insists) return tryDownload();
  const failure = rememberedFailure();
  if (failure) return afterFailure(failure);
  return packageFolder() ? tryDownload() : { lack: '"swathscope desktop" fetches it.' };
}
