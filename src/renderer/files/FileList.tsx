import './files.css';
import type { ReactElement } from 'react';
import { Section } from '../controls/Section';
import { useSession } from '../session/session-state';
import { chooseFiles, type FileChoice, useFileDialogs } from './choose';
import { openFiles } from './open-files';

const ANOTHER_SENSOR: FileChoice = {
  title: 'Open another sensor beside the swath',
  several: true,
  open: (paths) => openFiles(paths, 'beside'),
};

export function FileList(): ReactElement {
  const files = useSession((state) => state.session?.files) ?? [];
  const close = (path: string): Promise<void> =>
    openFiles(
      files.map((file) => file.path).filter((other) => other !== path),
      false,
    );
  return (
    <Section title="Files">
      {files.length === 0 && <p className="muted">No file is open.</p>}
      <ul className="files">
        {files.map((file) => (
          <li key={file.path} title={file.path}>
            <div>
              <div className="clipped">
                {file.product}
                {!file.product.includes(file.role) && <span className="muted"> · {file.role}</span>}
              </div>
              <div className="muted clipped">{file.name}</div>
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
            <button
              type="button"
              className="quiet"
              aria-label={`Browse ${file.name}`}
              title="Variables and attributes"
              onClick={() => useFileDialogs.setState({ browsing: file.path })}
            >
              …
            </button>
            {file.role !== 'swath' && files.length > 1 && (
              <button
                type="button"
                className="quiet"
                aria-label={`Close ${file.name}`}
                onClick={() => close(file.path)}
              >
                ×
              </button>
            )}
          </li>
        ))}
      </ul>
      {files.some(({ role }) => role === 'swath') && (
        <button
          type="button"
          className="link"
          title="Microwave beside infrared, or infrared and MODIS clouds beside microwave"
          onClick={() => chooseFiles(ANOTHER_SENSOR)}
        >
          Add another sensor…
        </button>
      )}
    </Section>
  );
}
