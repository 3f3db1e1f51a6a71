/** Asks the user for files: with the system's dialog in Electron, and with our own picker otherwise. */
import { create } from 'zustand';
import type { ChoiceKind } from '../../shared/api/session';
import { desktop } from '../engine/api';

export interface FileChoice {
  title: string;
  kind?: ChoiceKind;
  several?: boolean;
  hint?: string;
  open(paths: string[]): unknown;
}

interface FileDialogs {
  picker?: FileChoice;
  /** The file whose variables are on show. */
  browsing?: string;
  /** The table or in situ file whose reading is on show. */
  reading?: string;
}

export const useFileDialogs = create<FileDialogs>(() => ({}));

export async function chooseFiles(choice: FileChoice): Promise<void> {
  if (desktop) await choice.open(await desktop.chooseFiles(choice.kind ?? 'files'));
  else useFileDialogs.setState({ picker: choice });
}

export function chooseFileToBrowse(): Promise<void> {
  return chooseFiles({
    title: 'Browse the variables of a file',
    open: ([path]) => useFileDialogs.setState({ browsing: path }),
  });
}
