import { existsSync } from 'node:fs';
import { join } from 'node:path';
import which from 'which';

const COMMANDS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'microsoft-edge',
];

/** macOS and Windows do not put browsers on the path. */
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  ...[process.env.PROGRAMFILES, process.env['PROGRAMFILES(X86)']].flatMap((root) =>
    root
      ? [
          join(root, 'Google/Chrome/Application/chrome.exe'),
          join(root, 'Microsoft/Edge/Application/msedge.exe'),
        ]
      : [],
  ),
];

/** Keep the browser off the network, and let it draw WebGL on a machine without a GPU. */
export const CHROMIUM_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--no-default-browser-check',
  '--enable-unsafe-swiftshader',
];

export function findChromium(): string | undefined {
  return (
    process.env.SWATHSCOPE_CHROMIUM ??
    COMMANDS.map((command) => which.sync(command, { nothrow: true })).find(
      (path) => path !== null,
    ) ??
    USUAL_PLACES.find((path) => existsSync(path))
  );
}
