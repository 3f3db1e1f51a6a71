/** Runs the Electron window, and tells a failure to start from any later end. */
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SHOWN_VARIABLE } from '../../../shared/api/session';
import { withScratchFolder } from '../../containers/scratch';
import { watchChild } from './watch-child';

function remedyFor(said: string, binary: string): string {
  const helper = JSON.stringify(join(dirname(binary), 'chrome-sandbox'));
  if (/as root/i.test(said))
    return 'Its sandbox does not work for root: run it as an ordinary user.';
  if (/chrome-sandbox|usable sandbox|SUID sandbox/i.test(said))
    return `The system does not let it set up its sandbox, as on Ubuntu 24.04 and later. To mend that:\n  sudo chown root ${helper} && sudo chmod 4755 ${helper}`;
  if (/X server|DISPLAY|wayland/i.test(said))
    return 'It found no display. Over SSH, use "swathscope serve".';
  if (/shared librar/i.test(said)) return "Install that library from the system's packages.";
  return '"swathscope doctor" prints what a bug report needs.';
}

/** The exit code; or, if no window was shown, why not. */
export function runElectron(binary: string, paths: string[]): Promise<number | string> {
  return withScratchFolder(async (folder) => {
    const appFolder = fileURLToPath(new URL('../..', import.meta.url));
    const shown = join(folder, 'shown');
    // An editor's terminal may have set this, and Electron would then be plain Node.
    const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
    const child = spawn(binary, [appFolder, ...paths], {
      env: { ...env, [SHOWN_VARIABLE]: shown },
      stdio: ['ignore', 'inherit', 'pipe'],
    });
    child.stderr.pipe(process.stderr);
    const { code, how, said, wasInterrupted } = await watchChild(child);
    if (code === 0 || wasInterrupted) return 0;
    if (!existsSync(shown)) return `Electron did not start (${how}). ${remedyFor(said, binary)}`;
    console.error(`Electron ended early (${how}). "swathscope --browser" needs only a browser.`);
    return code ?? 1;
  });
}
