import { contextBridge, type IpcRendererEvent, ipcRenderer, webUtils } from 'electron';
import type { DesktopBridge, DesktopCommand } from '../../shared/api/session';
import { CHOOSE_FILES, COMMAND, LISTENING } from './channels';

const bridge: DesktopBridge = {
  chooseFiles: (kind) => ipcRenderer.invoke(CHOOSE_FILES, kind),
  pathOf: (file) => webUtils.getPathForFile(file),
  onCommand(listener) {
    const forward = (_event: IpcRendererEvent, command: DesktopCommand): void => listener(command);
    ipcRenderer.on(COMMAND, forward);
    void ipcRenderer.invoke(LISTENING);
    return () => ipcRenderer.off(COMMAND, forward);
  },
};

contextBridge.exposeInMainWorld('swathscopeDesktop', bridge);
