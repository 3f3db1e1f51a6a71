/** The Electron shell. It mounts the API on a private scheme and opens no port. */

import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  app,
  type BrowserWindow,
  type IpcMainInvokeEvent,
  ipcMain,
  protocol,
  session,
} from 'electron';
import { subjectFirst } from '../../shared/api/open-files';
import {
  type ChoiceKind,
  type DesktopCommand,
  type SessionSummary,
  SHOWN_VARIABLE,
} from '../../shared/api/session';
import { createApp } from '../api/app';
import { openAtStart } from '../api/start';
import { placeOf } from '../containers/member-path';
import { readPreferences } from '../review/preferences';
import { referredFiles } from '../review/relink';
import { readReviewIfAny } from '../review/review-file';
import { EngineHost } from '../workers/host';
import { Arrivals } from './arrivals';
import { CHOOSE_FILES, COMMAND, LISTENING } from './channels';
import { Dialogs } from './dialogs';
import { installMenu } from './menu';
import { RecentFiles } from './recent-files';
import { createWindow, lockDownSession, ORIGIN, SCHEME } from './window';

let shown: { window: BrowserWindow; arrivals: Arrivals } | undefined;

const isOurs = ({ senderFrame }: IpcMainInvokeEvent): boolean =>
  Boolean(senderFrame?.url.startsWith(`${ORIGIN}/`));

function filesOfCases(): string[] {
  try {
    const { review } = readPreferences();
    return referredFiles(readReviewIfAny(review).cases, review);
  } catch {
    // A damaged review names none.
    return [];
  }
}

function openWindow(startPaths: string[]): void {
  const host = new EngineHost();
  const recent = new RecentFiles(join(app.getPath('userData'), 'recent-files.json'));
  const api = createApp({ host, ...openAtStart(host, startPaths, {}, onOpened), onOpened });
  protocol.handle(SCHEME, (request) => api.fetch(request));
  lockDownSession();
  const window = createWindow();
  const send = (command: DesktopCommand): void => window.webContents.send(COMMAND, command);
  const arrivals = new Arrivals(startPaths, (paths) => send({ type: 'open', paths }));
  const dialogs = new Dialogs(window, () => [
    ...[...(recent.entries.at(0) ?? []), ...host.summary.files.map(({ path }) => path)].map(
      (path) => placeOf(path).file,
    ),
    ...filesOfCases(),
  ]);
  shown = { window, arrivals };

  function showMenu(): void {
    installMenu(recent.entries, {
      send,
      choose: (kind) => void dialogs.choose(kind).then((paths) => send({ type: 'open', paths })),
    });
  }

  function onOpened({ files }: SessionSummary): void {
    recent.add(subjectFirst(files).map(({ path }) => path));
    showMenu();
  }

  showMenu();
  ipcMain.handle(CHOOSE_FILES, (event, kind: ChoiceKind) =>
    isOurs(event) ? dialogs.choose(kind) : [],
  );
  ipcMain.handle(LISTENING, (event) => isOurs(event) && arrivals.setListening(true));
  session.defaultSession.on('will-download', (_, item) => void dialogs.save(item));
  window.webContents.on('did-navigate', () => arrivals.setListening(false));
  window.webContents.once('did-finish-load', () => {
    const mark = process.env[SHOWN_VARIABLE];
    if (mark) writeFile(mark, '').catch(() => undefined);
  });
  window.on('closed', () => {
    arrivals.setListening(false);
    shown = undefined;
  });
  app.on('will-quit', () => host.close());
}

export function startShell(startPaths: string[]): void {
  function openFromOutside(paths: string[]): void {
    if (!shown) {
      startPaths.push(...paths);
      return;
    }
    if (shown.window.isMinimized()) shown.window.restore();
    shown.window.focus();
    if (paths.length > 0) shown.arrivals.add(paths);
  }

  // With no GPU, as over remote desktop, the map is drawn in software. The page runs only our own code.
  app.commandLine.appendSwitch('enable-unsafe-swiftshader');
  protocol.registerSchemesAsPrivileged([
    {
      scheme: SCHEME,
      privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true },
    },
  ]);
  // Chromium reorders a second instance's arguments, so its files travel as data.
  if (!app.requestSingleInstanceLock({ paths: startPaths })) {
    app.quit();
    return;
  }
  app.on('second-instance', (_event, _argv, _folder, data) =>
    openFromOutside((data as { paths: string[] }).paths),
  );
  app.on('open-file', (event, path) => {
    event.preventDefault();
    openFromOutside([path]);
  });
  app.on('window-all-closed', () => app.quit());
  void app.whenReady().then(() => openWindow(startPaths));
}
