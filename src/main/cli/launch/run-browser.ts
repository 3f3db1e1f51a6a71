/** The window in a browser. Whether it is open is told by the page, since a browser may hand over to another process. */
import { spawn } from 'node:child_process';
import open from 'open';
import { messageOf } from '../../../shared/model/errors';
import type { Presence } from '../../api/presence';
import { withScratchFolder } from '../../containers/scratch';
import { CHROMIUM_FLAGS, findChromium } from './find-chromium';
import { watchChild } from './watch-child';

/** Settles once the window has closed, or with the reason if there will be none. */
function runChromium(
  binary: string,
  address: string,
  presence: Presence,
): Promise<string | undefined> {
  return withScratchFolder(async (profile) => {
    const flags = [`--app=${address}`, `--user-data-dir=${profile}`, '--window-size=1366,800'];
    const child = spawn(binary, [...flags, ...CHROMIUM_FLAGS], {
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    const ending = watchChild(child);
    const afterBrowser = ending.then(async ({ code, how, wasInterrupted }) => {
      if (wasInterrupted) return undefined;
      if (code !== 0 && !presence.wasSeen) return how;
      await presence.leaves({ mayNotConnect: true });
      return undefined;
    });
    // On macOS a browser outlives its last window.
    const failure = await Promise.race([afterBrowser, presence.leaves().then(() => undefined)]);
    child.kill();
    await ending;
    return failure;
  });
}

/** Closing a Chromium window ends the program; in any other browser it serves until interrupted. */
export async function openBrowserWindow(address: string, presence: Presence): Promise<void> {
  console.error('If no window appears, open the address above in a browser.');
  const chromium = findChromium();
  if (chromium) {
    const failure = await runChromium(chromium, address, presence).catch(messageOf);
    if (!failure) process.exit(0);
    console.error(`${chromium} did not start (${failure}), so the usual browser is tried.`);
  }
  await open(address).catch(() => undefined);
}
