import { basename } from 'node:path';
import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { ChoiceKind, DesktopCommand } from '../../shared/api/session';

export interface MenuActions {
  choose(kind: ChoiceKind): void;
  send(command: DesktopCommand): void;
}

export function installMenu(recent: string[][], { choose, send }: MenuActions): void {
  const isMac = process.platform === 'darwin';
  const file: MenuItemConstructorOptions[] = [
    { label: 'Open…', accelerator: 'CmdOrCtrl+O', click: () => choose('files') },
    { label: 'Open Folder…', accelerator: 'CmdOrCtrl+Shift+O', click: () => choose('folder') },
    {
      label: 'Open Recent',
      enabled: recent.length > 0,
      submenu: recent.map((paths) => ({
        label: basename(paths[0]),
        click: () => send({ type: 'open', paths }),
      })),
    },
    { label: 'Open Synthetic Demo', click: () => send({ type: 'demo' }) },
    { type: 'separator' },
    { label: 'Export L2P…', accelerator: 'CmdOrCtrl+E', click: () => send({ type: 'export' }) },
    { type: 'separator' },
    { role: isMac ? 'close' : 'quit' },
  ];
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(isMac ? [{ role: 'appMenu' } as const] : []),
      { label: 'File', submenu: file },
      { role: 'editMenu' },
      { role: 'viewMenu' },
      { role: 'windowMenu' },
    ]),
  );
}
