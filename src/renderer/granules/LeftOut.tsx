import type { ReactElement } from 'react';
import type { SkippedFile } from '../../shared/api/catalogue';
import { formatCount } from '../../shared/model/format';
import { fileName } from '../files/download';
import { openFiles } from '../files/open-files';

const MOST_LISTED = 200;

/** Each can still be opened by itself, which for an unreadable one brings up the question that would settle it. */
export function LeftOut({ files }: { files: SkippedFile[] }): ReactElement {
  return (
    <ul className="notes">
      {files.slice(0, MOST_LISTED).map(({ path, reason }) => (
        <li key={path}>
          <button
            type="button"
            className="link"
            title={`Open ${path}`}
            onClick={() => openFiles([path])}
          >
            {fileName(path)}
          </button>
          {reason}
        </li>
      ))}
      {files.length > MOST_LISTED && <li>And {formatCount(files.length - MOST_LISTED)} more.</li>}
    </ul>
  );
}
