import type { ReactElement } from 'react';
import { ModalDialog } from '../controls/ModalDialog';
import { ExportDialog } from '../export/ExportDialog';
import { useFileDialogs } from '../files/choose';
import { FilePicker } from '../files/FilePicker';
import { ReadingDialog } from '../files/ReadingDialog';
import { VariableBrowser } from '../files/VariableBrowser';
import { useFigureExport } from '../plots/figure-export';
import { useCommands } from '../session/command-state';
import { Palette, usePalette } from './Palette';

function CommandDialog(): ReactElement | null {
  const shown = useCommands((state) => state.shown);
  if (!shown) return null;
  return (
    <ModalDialog
      title="The command for this view"
      onClose={() => useCommands.setState({ shown: undefined })}
    >
      <textarea
        className="command"
        aria-label="Command"
        readOnly
        rows={8}
        value={shown.text}
        onFocus={({ target }) => target.select()}
      />
      <p className="muted">
        {shown.isCopied
          ? 'It is on the clipboard.'
          : 'The clipboard was refused, so copy it from here.'}
      </p>
    </ModalDialog>
  );
}

export function Dialogs(): ReactElement {
  const { picker, browsing, reading } = useFileDialogs();
  const figure = useFigureExport((state) => state.request);
  const hasPalette = usePalette((state) => state.isOpen);
  return (
    <>
      {picker && <FilePicker choice={picker} />}
      {reading && <ReadingDialog path={reading} />}
      {browsing && <VariableBrowser path={browsing} />}
      {figure && <ExportDialog plot={figure.plot} />}
      {hasPalette && <Palette />}
      <CommandDialog />
    </>
  );
}
