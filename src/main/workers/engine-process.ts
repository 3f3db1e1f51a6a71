import { fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Channel } from './channel';

export interface EngineProcess extends Channel {
  kill(): void;
  /** With how it ended, in words. */
  ended: Promise<string>;
}

export type StartEngine = (env: NodeJS.ProcessEnv) => EngineProcess;

/** In a packed app, the copy beside the archive, whose threads can load it like any file. */
export function unpackedScript(name: string, base = import.meta.url): string {
  return fileURLToPath(new URL(name, base.replace('/app.asar/', '/app.asar.unpacked/')));
}

/** Global, because a packed app's commands run in the unpacked copy of this module. */
const shared = globalThis as { swathscopeEngine?: StartEngine };

export function setUsualEngine(start: StartEngine): void {
  shared.swathscopeEngine = start;
}

export function usualEngine(): StartEngine {
  return shared.swathscopeEngine ?? forkEngine(unpackedScript('worker.js'));
}

export function forkEngine(script: string): StartEngine {
  return (env) => {
    const child = fork(script, {
      env,
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    return {
      // A message to one that has died is answered by its end.
      send: (message) => child.send(message as object, () => undefined),
      listen: (listener) => child.on('message', listener),
      kill: () => child.kill('SIGKILL'),
      ended: new Promise((settle) => {
        child.on('exit', (code, signal) => settle(signal ?? `exit code ${code}`));
        child.on('error', ({ message }) => settle(message));
      }),
    };
  };
}
