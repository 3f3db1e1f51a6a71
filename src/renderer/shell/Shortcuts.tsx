import { type ReactElement, useState } from 'react';
import { Facts } from '../controls/Facts';
import { ModalDialog } from '../controls/ModalDialog';
import { useKeys } from '../controls/use-keys';

const KEYS: [keys: string, action: string][] = [
  ['Tab', 'Reach every control; arrows move within tabs, menus and sliders'],
  ['O, Shift+O', 'Open files, or a folder'],
  ['], [', 'The next granule, or the one before'],
  ['Arrows', 'Step one row or column; with Shift, ten'],
  ['G', 'Go to a latitude and longitude'],
  ['+, −, F', 'Zoom about the selected pixel, or show the whole swath'],
  ['B, L, T', 'Draw a box, a lasso or a transect'],
  ['P', 'While drawing, put a corner at the selected pixel; twice closes a lasso'],
  ['C', 'Make a case of the shape, or of the selected pixel'],
  ['S', 'Show the suggested cases'],
  ['J, K, A, D', 'There: next, previous, accept, dismiss'],
  ['Ctrl+Z, Ctrl+Shift+Z', 'Undo or redo a change to the review'],
  ['Escape', 'Clear the tool, the shape, the selection and the brush'],
  ['?', 'This list'],
];

export function Shortcuts(): ReactElement {
  const [shown, show] = useState(false);
  useKeys({ '?': () => show(true) });
  return (
    <>
      <button type="button" title="Shortcut: ?" onClick={() => show(true)}>
        Keys
      </button>
      {shown && (
        <ModalDialog title="Keyboard shortcuts" onClose={() => show(false)}>
          <Facts facts={KEYS} />
        </ModalDialog>
      )}
    </>
  );
}
