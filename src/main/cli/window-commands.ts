import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import type { ReadOptions } from '../../shared/model/read-options';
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
): Promise<string> {
  const { startServer } = await import('../api/server');
  const address = await startServer(paths, port, options);
  console.log(address);
  console.error('Serving on this machine only. Press Ctrl+C to stop.');
  return address;
}

async function openApp(
  paths: string[],
  options: { browser?: boolean },
  program: Command,
): Promise<void> {
  if (paths.length && /^[a-z-]+$/.test(paths[0]) && !existsSync(paths[0])) {
    program.error(`error: "${paths[0]}" is neither a command nor a file`);
  }
  const { findElectron, openBrowserWindow, runElectron } = await import('./launch');
  const electron = options.browser ? undefined : await findElectron();
  if (electron) {
    process.exitCode = await runElectron(
      electron,
      paths.map((path) => resolve(path)),
    );
    return;
  }
  if (!options.browser) {
    console.error(
      "Electron's binary is absent and could not be downloaded, so Swathscope opens in a browser window.",
    );
  }
  await openBrowserWindow(await serve(paths, {}));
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

  withReadOptions(program.command('serve'))
    .description('serve the window on 127.0.0.1 and print its address')
    .argument(...FILES)
    .option('--port <n>', 'default: any free port', wholeNumber(65535))
    .option(...CACHE_OPTION)
    .action(async (paths: string[], options: ReadOptions) => {
      await serve(paths, options);
    });
}
