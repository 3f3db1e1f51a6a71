/** The Electron shell. It mounts the API on a private scheme and opens no port. */

import { join, resolve } from 'node:path';
import { app, type BrowserWindow, ipcMain, protocol } from 'electron';
import { subjectFirst } from '../../shared/api/open-files';
import type { ChoiceKind, DesktopCommand, SessionSummary } from '../../shared/api/session';
import { createApp } from '../api/app';
import { openAtStart } from '../api/start';
import { EngineHost } from '../workers/host';
import { CHOOSE_FILES, COMMAND } from './channels';
import { installMenu } from './menu';
import { RecentFiles } from './recent-files';
import { chooseFiles, createWindow, lockDownSession, ORIGIN, SCHEME } from './window';

/** Unpackaged, the first argument that is not a switch is the app's own folder. */
const startPaths = process.argv
  .slice(1)
  .filter((argument) => !argument.startsWith('-'))
  .slice(process.defaultApp ? 1 : 0)
  .map((path) => resolve(path));

let window: BrowserWindow | undefined;

function send(command: DesktopCommand): void {
  window?.webContents.send(COMMAND, command);
}

function openFromOutside(paths: string[]): void {
  if (!window) {
    startPaths.push(...paths);
    return;
  }
  if (window.isMinimized()) window.restore();
  window.focus();
  if (paths.length) send({ type: 'open', paths });
}

function start(): void {
  const host = new EngineHost();
  const recent = new RecentFiles(join(app.getPath('userData'), 'recent-files.json'));
  const choose = (kind: ChoiceKind): Promise<string[]> =>
    window ? chooseFiles(window, kind) : Promise.resolve([]);
  const showMenu = (): void =>
    installMenu(recent.entries, {
      send,
      choose: (kind) => void choose(kind).then(openFromOutside),
    });

  function onOpened({ files }: SessionSummary): void {
    recent.add(subjectFirst(files).map(({ path }) => path));
    showMenu();
  }

  const api = createApp({ host, ...openAtStart(host, startPaths, {}, onOpened), onOpened });
  protocol.handle(SCHEME, (request) => api.fetch(request));
  ipcMain.handle(CHOOSE_FILES, ({ senderFrame }, kind: ChoiceKind) =>
    senderFrame?.url.startsWith(`${ORIGIN}/`) ? choose(kind) : [],
  );
  app.on('will-quit', () => host.close());

  lockDownSession();
  showMenu();
  window = createWindow();
  window.on('closed', () => {
    window = undefined;
  });
}

protocol.registerSchemesAsPrivileged([
  {
    scheme: SCHEME,
    privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true },
  },
]);

// Chromium reorders a second instance's arguments, so its files travel as data.
if (app.requestSingleInstanceLock({ paths: startPaths })) {
  app.on('second-instance', (_event, _argv, _folder, data) =>
    openFromOutside((data as { paths: string[] }).paths),
  );
  app.on('open-file', (event, path) => {
    event.preventDefault();
    openFromOutside([path]);
  });
  app.on('window-all-closed', () => app.quit());
  void app.whenReady().then(start);
} else {
  app.quit();
}
