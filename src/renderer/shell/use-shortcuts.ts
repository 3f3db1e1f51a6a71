import { useState } from 'react';
import { useKeys } from '../controls/use-keys';
import { retrace } from '../session/history';
import { stepSelection } from '../session/selection-state';
import { viewControls } from '../view/view-controls';
import { allActions } from './actions';
import { showPalette } from './Palette';

/** From "Ctrl+Shift+Z", as it is written, to "Ctrl+Z", as `useKeys` names it. */
function keyName(written: string): string {
  if (!/(^|\+)[A-Z]$/.test(written)) return written;
  if (written.includes('Shift+')) return written.replace('Shift+', '');
  return written.slice(0, -1) + written.slice(-1).toLowerCase();
}

function stepBy(down: number, across: number): (event: KeyboardEvent) => void {
  return ({ shiftKey }) => stepSelection(down * (shiftKey ? 10 : 1), across * (shiftKey ? 10 : 1));
}

/** The action is looked up when its key is pressed, since what it does may depend on the moment. */
function runByKeys(written: string): void {
  const action = allActions().find(({ keys }) => keys === written);
  if (action && !action.disabled) void action.run();
}

export function useShortcuts(): void {
  const [written] = useState(() => allActions().flatMap(({ keys }) => keys ?? []));
  useKeys({
    ...Object.fromEntries(written.map((keys) => [keyName(keys), () => runByKeys(keys)])),
    ArrowUp: stepBy(-1, 0),
    ArrowDown: stepBy(1, 0),
    ArrowLeft: stepBy(0, -1),
    ArrowRight: stepBy(0, 1),
    '=': () => viewControls.current?.zoom(1),
    '?': showPalette,
    'Ctrl+k': showPalette,
    'Ctrl+y': () => retrace('redo'),
  });
}
