import './files.css';
import { TableProperties, X } from 'lucide-react';
import type { ReactElement } from 'react';
import type { OpenFile } from '../../shared/api/session';
import { IconButton } from '../controls/IconButton';
import { useSession } from '../session/session-state';
import { chooseFiles, useFileDialogs } from './choose';
import { fileSetOf, openFiles, reopen } from './open-files';

export function chooseAnotherSensor(): Promise<void> {
  return chooseFiles({
    title: 'Open another sensor beside the swath',
    several: true,
    hint: 'Microwave beside infrared, or infrared and MODIS clouds beside microwave.',
    open: (paths) => openFiles(paths, 'beside'),
  });
}

function closeFile(file: OpenFile): void {
  const { session } = useSession.getState();
  if (session)
    void reopen(fileSetOf({ ...session, files: session.files.filter((one) => one !== file) }));
}

export function FileList(): ReactElement {
  const files = useSession((state) => state.session?.files) ?? [];
  return (
    <div className="stack">
      {files.length === 0 && <p className="muted">No file is open.</p>}
      <ul className="files" aria-label="Open files">
        {files.map((file) => (
          <li key={file.path} title={file.path}>
            <div>
              <div className="clipped">
                {file.product}
                {!file.product.includes(file.role) && <span className="muted"> · {file.role}</span>}
              </div>
              <div className="muted small clipped">{file.name}</div>
              {file.reading && (
                <button
                  type="button"
                  className="link"
                  aria-label={`How ${file.name} is read`}
                  onClick={() => useFileDialogs.setState({ reading: file.path })}
                >
                  How it is read…
                </button>
              )}
            </div>
            <IconButton
              icon={TableProperties}
              label={`Browse ${file.name}`}
              onClick={() => useFileDialogs.setState({ browsing: file.path })}
            />
            {files.length > 1 && (
              <IconButton icon={X} label={`Close ${file.name}`} onClick={() => closeFile(file)} />
            )}
          </li>
        ))}
      </ul>
      {files.some(({ role }) => role === 'swath') && (
        <button type="button" className="link" onClick={chooseAnotherSensor}>
          Add another sensor…
        </button>
      )}
    </div>
  );
}
