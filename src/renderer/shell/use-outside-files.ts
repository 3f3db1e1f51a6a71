import { useEffect } from 'react';
import { desktop } from '../engine/api';
import { exportL2p } from '../files/exports';
import { openFiles } from '../files/open-files';
import { useActivity } from '../session/activity-state';
import { openAnything } from './open-anything';

/** Files that arrive by drag and drop, and commands from the desktop menu. */
export function useOutsideFiles(): void {
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener('dragover', (event) => event.preventDefault(), { signal });
    addEventListener(
      'drop',
      (event) => {
        const files = [...(event.dataTransfer?.files ?? [])];
        if (files.length === 0) return;
        event.preventDefault();
        if (desktop) void openAnything(files.map(desktop.pathOf));
        else
          useActivity.setState({
            error: 'A browser does not tell where a dropped file is. Use Open instead.',
          });
      },
      { signal },
    );
    const stopCommands = desktop?.onCommand((command) => {
      if (command.type === 'export') void exportL2p();
      else void (command.type === 'demo' ? openFiles('demo') : openAnything(command.paths));
    });
    return () => {
      listening.abort();
      stopCommands?.();
    };
  }, []);
}
