import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { messageOf } from '../../shared/model/errors';
import type { ReadOptions } from '../../shared/model/read-options';
import type { Presence } from '../api/presence';
import { wholeNumber, withReadOptions } from './options';

const CACHE_OPTION = [
  '--cache-mb <n>',
  'for decoded arrays; default: 1024',
  wholeNumber(),
] as const;
const FILES = [
  '[file...]',
  'a swath and its companions, a folder of granules, a review or a batch',
] as const;

async function serve(
  paths: string[],
  { port = 0, ...options }: ReadOptions & { port?: number },
  presence?: Presence,
): Promise<string> {
  const { startServer } = await import('../api/server');
  const address = await startServer(paths, port, options, presence);
  console.log(address);
  console.error('Serving on this machine only. Press Ctrl+C to stop.');
  return address;
}

/** True once it has run. With `insists`, a download that failed before is tried again. */
async function inElectron(paths: string[], insists: boolean): Promise<boolean> {
  const found = (await import('./launch/find-electron')).findElectron(insists);
  const { runElectron } = await import('./launch/run-electron');
  const outcome =
    'binary' in found
      ? await runElectron(
          found.binary,
          paths.map((path) => resolve(path)),
        ).catch(messageOf)
      : `Electron's binary is absent: ${found.lack}`;
  if (typeof outcome === 'number') process.exitCode = outcome;
  else console.error(`${outcome}\nSwathscope opens in a browser window instead.`);
  return typeof outcome === 'number';
}

async function inBrowser(paths: string[]): Promise<void> {
  const presence = new (await import('../api/presence')).Presence();
  const { openBrowserWindow } = await import('./launch/run-browser');
  await openBrowserWindow(await serve(paths, {}, presence), presence);
}

/** PowerShell may drop the `--` of `npm start -- --browser`, and npm then keeps the option for itself. */
function keptByNpm(name: string): string | undefined {
  return process.env.npm_lifecycle_event === 'start'
    ? process.env[`npm_config_${name}`]
    : undefined;
}

async function openApp(
  paths: string[],
  options: { browser?: boolean },
  program: Command,
): Promise<void> {
  if (paths.length && /^[a-z-]+$/.test(paths[0]) && !existsSync(paths[0])) {
    program.error(`error: "${paths[0]}" is neither a command nor a file`);
  }
  const kept = keptByNpm('browser');
  // npm takes the word after it for a browser's name.
  if (kept && kept !== 'true' && existsSync(kept)) paths.unshift(kept);
  if (options.browser || kept || !(await inElectron(paths, false))) await inBrowser(paths);
}

export function addWindowCommands(program: Command): void {
  program
    .argument(...FILES)
    .option('--browser', 'use a browser window instead of Electron')
    .option(...CACHE_OPTION)
    .action(openApp);

  // The environment carries it to Electron and to the workers.
  program.hook('preAction', (_, command) => {
    const { cacheMb } = command.opts();
    if (cacheMb !== undefined) process.env.SWATHSCOPE_CACHE_MB = cacheMb;
  });

  program
    .command('desktop')
    .description('open the window in Electron, which is fetched if need be')
    .argument(...FILES)
    .option(...CACHE_OPTION)
    .action(async (paths: string[]) => {
      if (!(await inElectron(paths, true))) await inBrowser(paths);
    });

  withReadOptions(program.command('serve'))
    .description('serve the window on 127.0.0.1 and print its address')
    .argument(...FILES)
    .option('--port <n>', 'default: any free port', wholeNumber(65535))
    .option(...CACHE_OPTION)
    .action(async (paths: string[], options: ReadOptions) => {
      await serve(paths, options);
    });
}
