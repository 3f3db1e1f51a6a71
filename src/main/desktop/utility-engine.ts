import { utilityProcess } from 'electron';
import { type StartEngine, unpackedScript } from '../workers/engine-process';

/** An installed app cannot run as plain Node, so it cannot fork. */
export const startUtilityEngine: StartEngine = (env) => {
  const child = utilityProcess.fork(unpackedScript('worker.js'), [], {
    env,
    serviceName: 'Swathscope engine',
  });
  // Without a listener, a fatal error in the child would be thrown here.
  child.on('error', () => undefined);

  /** `child.kill` only asks, and a busy engine would not hear. */
  function kill(): void {
    try {
      if (child.pid) process.kill(child.pid, 'SIGKILL');
      else child.once('spawn', kill);
    } catch {
      // It has ended already.
    }
  }

  return {
    send: (message) => child.postMessage(message),
    listen: (listener) => child.on('message', listener),
    kill,
    ended: new Promise((settle) => child.on('exit', (code) => settle(`exit code ${code}`))),
  };
};
