/** The native dialogs. Without a folder to start in, Electron would start each in Downloads. */
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { type BrowserWindow, type DownloadItem, dialog } from 'electron';
import type { ChoiceKind } from '../../shared/api/session';
import { messageOf } from '../../shared/model/errors';
import { withScratchFolder } from '../containers/scratch';
import { saveOutput } from '../export/write-output';

export class Dialogs {
  private openedFrom?: string;
  private savedIn?: string;

  /** `inUse` gives the files that no export may replace, those of the latest granule first. */
  constructor(
    private readonly window: BrowserWindow,
    private readonly inUse: () => string[],
  ) {}

  private folder(last?: string): string {
    return (
      [last, ...this.inUse().slice(0, 1).map(dirname)].find((one) => one && existsSync(one)) ??
      homedir()
    );
  }

  private async askWhere(title: string, name: string): Promise<string | undefined> {
    const defaultPath = join(this.folder(this.savedIn), name);
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, { title, defaultPath });
    if (canceled) return undefined;
    this.savedIn = dirname(filePath);
    return filePath;
  }

  /** No filter by ending: files are recognised by content. */
  async choose(kind: ChoiceKind): Promise<string[]> {
    if (kind === 'new file')
      return [(await this.askWhere('Start a review', 'review.json')) ?? []].flat();
    const { filePaths } = await dialog.showOpenDialog(this.window, {
      defaultPath: this.folder(this.openedFrom),
      properties: [kind === 'folder' ? 'openDirectory' : 'openFile', 'multiSelections'],
    });
    if (filePaths.length > 0) this.openedFrom = dirname(filePaths[0]);
    return filePaths;
  }

  /** An export arrives as a download. It is taken aside, so that it is written as a command's output is. */
  async save(item: DownloadItem): Promise<void> {
    const name = basename(item.getFilename());
    try {
      const bytes = await withScratchFolder(async (folder) => {
        const aside = join(folder, 'export');
        item.setSavePath(aside);
        const state = await new Promise((settle) => item.once('done', (_, how) => settle(how)));
        if (state !== 'completed') throw new Error(`It could not be written into ${folder}.`);
        return readFile(aside);
      });
      const path = await this.askWhere(`Save ${name}`, name);
      const kind = name.endsWith('.json') ? 'recipe' : undefined;
      if (path)
        await saveOutput(path, bytes, {
          kind,
          isNetcdf: name.endsWith('.nc'),
          referred: this.inUse(),
        });
    } catch (error) {
      item.cancel();
      dialog.showErrorBox(`${name} was not saved`, messageOf(error));
    }
  }
}
