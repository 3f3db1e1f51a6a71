import { fileURLToPath } from 'node:url';
import { BrowserWindow, session } from 'electron';

export const SCHEME = 'swathscope';
export const ORIGIN = `${SCHEME}://app`;

const COPYING = 'clipboard-sanitized-write';

/** Refuses every permission but copying text, and every request that would leave the app. */
export function lockDownSession(): void {
  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_contents, permission, answer) =>
    answer(permission === COPYING),
  );
  defaultSession.setPermissionCheckHandler((_contents, permission) => permission === COPYING);
  // The spell checker would fetch dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.webRequest.onBeforeRequest(
    { urls: ['http://*/*', 'https://*/*', 'ws://*/*', 'wss://*/*'] },
    (_details, answer) => answer({ cancel: true }),
  );
}

export function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Swathscope',
    width: 1366,
    height: 800,
    minWidth: 960,
    minHeight: 600,
    webPreferences: {
      preload: fileURLToPath(new URL('../preload/preload.cjs', import.meta.url)),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  void window.loadURL(`${ORIGIN}/`);
  return window;
}
