import { useEffect } from 'react';
import { desktop } from '../engine/api';
import { exportL2p } from '../files/exports';
import { openFiles } from '../files/open-files';
import { useActivity } from '../session/activity-state';
import { openAnything } from './open-anything';

/** Files that arrive by drag and drop. */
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
    return () => listening.abort();
  }, []);
}

/** From the desktop's menu, Finder and Explorer. Each opening waits for the last, which it would cancel. */
export function followDesktop(): void {
  let opening: Promise<unknown> = Promise.resolve();
  desktop?.onCommand((command) => {
    if (command.type === 'export') void exportL2p();
    else
      opening = opening.then(() =>
        command.type === 'demo' ? openFiles('demo') : openAnything(command.paths),
      );
  });
}
