/** What a bug report needs. It uses no network and changes nothing. */
import { accessSync, constants, existsSync, readFileSync } from 'node:fs';
import { availableParallelism, release, tmpdir, totalmem } from 'node:os';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { messageOf } from '../../shared/model/errors';
import { systemCause } from '../containers/byte-source';
import { cacheFolder, dataFolder } from '../containers/user-folders';
import { ELECTRON_VERSION, VERSION } from '../questions/version';
import { JSON_OPTION, type JsonOption, print } from './output';
import { table } from './text';

const NAMESPACE_SWITCH = '/proc/sys/kernel/apparmor_restrict_unprivileged_userns';

/** One that is not there yet is judged by the nearest above it. */
function folderState(path: string): string {
  let nearest = path;
  while (!existsSync(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest);
  try {
    accessSync(nearest, constants.W_OK);
    return `${path} (writable)`;
  } catch (error) {
    return `${path} (${systemCause(error)})`;
  }
}

function sandboxState(): string {
  if (process.getuid?.() === 0) return 'it does not work for root';
  const isRestricted =
    existsSync(NAMESPACE_SWITCH) && readFileSync(NAMESPACE_SWITCH, 'utf8').trim() === '1';
  return isRestricted
    ? 'AppArmor restricts it: chrome-sandbox must be setuid root'
    : 'no known obstacle';
}

/** An address may hold a password, so only its presence is told. */
function settings(): string {
  const lines = Object.entries(process.env)
    .filter(([name]) => /^(SWATHSCOPE_|ELECTRON_|NODE_OPTIONS$|HTTPS?_PROXY$)/i.test(name))
    .map(([name, value = '']) =>
      /PROXY|MIRROR|TOKEN|KEY|:\/\//i.test(name + value) ? `${name} is set` : `${name}=${value}`,
    );
  return lines.join(', ') || 'none';
}

async function doctor(options: JsonOption): Promise<void> {
  const { installedElectron, rememberedFailure } = await import('./launch/find-electron');
  const { findChromium } = await import('./launch/find-chromium');
  const { loadHdf5Library } = await import('../containers/hdf5/library');
  const { electron } = process.versions;
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  const facts = {
    swathscope: VERSION,
    installed_in: fileURLToPath(new URL('../..', import.meta.url)),
    node: process.versions.node,
    system: `${process.platform} ${release()} ${process.arch}`,
    hardware: `${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`,
    electron: electron
      ? `${electron}, built in`
      : (installedElectron() ?? `${ELECTRON_VERSION} is absent`),
    electron_download:
      rememberedFailure()?.replace(/\/\/[^/\s]*@/g, '//') ?? 'no failure on record',
    sandbox: sandboxState(),
    browser: findChromium() ?? 'no Chrome, Chromium or Edge was found',
    display: process.platform === 'linux' ? (WAYLAND_DISPLAY ?? DISPLAY ?? 'none') : 'built in',
    hdf5: await loadHdf5Library().then(() => 'loads', messageOf),
    data_folder: folderState(dataFolder()),
    cache_folder: folderState(cacheFolder()),
    temporary_folder: folderState(tmpdir()),
    environment: settings(),
  };
  print(facts, options, () =>
    table(Object.entries(facts).map(([name, text]) => [name.replaceAll('_', ' '), text])),
  );
}

export function addDoctorCommand(program: Command): void {
  program
    .command('doctor')
    .description('print what a bug report needs')
    .option(...JSON_OPTION)
    .action(doctor);
}
