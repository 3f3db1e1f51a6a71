import './files.css';
import type { ReactElement } from 'react';
import { Section } from '../controls/Section';
import { update, useApp } from '../state/store';
import { openFiles } from './actions';
import { chooseFiles } from './choose';

export function FileList(): ReactElement {
  const files = useApp((state) => state.session?.files) ?? [];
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
            </div>
            <button
              type="button"
              className="quiet"
              aria-label={`Browse ${file.name}`}
              title="Variables and attributes"
              onClick={() => update({ browsing: file.path })}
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
          onClick={() => chooseFiles('beside')}
        >
          Add another sensor…
        </button>
      )}
    </Section>
  );
}
