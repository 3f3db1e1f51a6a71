/** The entry under Electron: a command if the first argument is one, and otherwise the window. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { app } from 'electron';
import { setUsualEngine, unpackedScript } from '../workers/engine-process';
import { startShell } from './shell';
import { startUtilityEngine } from './utility-engine';

const COMMAND = /^([a-z][a-z-]*|--help|-h|--version|-V)$/;

/** Unpackaged, the first argument that is not a switch is the app's own folder. */
function ownArguments(): string[] {
  const all = process.argv.slice(1);
  return process.defaultApp ? all.slice(all.findIndex((one) => !one.startsWith('-')) + 1) : all;
}

const runCommand = (): Promise<unknown> => import(pathToFileURL(unpackedScript('cli.js')).href);

const flushed = (stream: NodeJS.WriteStream): Promise<unknown> =>
  new Promise((done) => stream.write('', done));

const given = ownArguments();
const [first = ''] = given;
const isCommand = COMMAND.test(first) && !existsSync(first);
setUsualEngine(startUtilityEngine);

if (!isCommand || first === 'desktop') {
  const paths = given.slice(Number(isCommand)).filter((one) => !one.startsWith('-'));
  startShell(paths.map((path) => resolve(path)));
} else if (first === 'serve') {
  // Its engine needs Electron to be ready, which waits for this module to end.
  void app
    .whenReady()
    .then(runCommand)
    .then(() => process.exitCode && app.exit(Number(process.exitCode)));
} else {
  await runCommand();
  await Promise.all([process.stdout, process.stderr].map(flushed));
  app.exit(Number(process.exitCode ?? 0));
}
