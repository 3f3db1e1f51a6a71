import { FilePlus } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { useSession } from '../session/session-state';
import { chooseFiles } from './choose';
import { openFiles } from './open-files';

interface Props {
  /** What to add, such as "an L4 file". */
  file: string;
  /** If no swath is open, that is asked for first. */
  needsSwath?: boolean;
  children: ReactNode;
}

/** In place of a view that lacks a file. */
export function NeedsFile({ file, needsSwath = true, children }: Props): ReactElement {
  const lacksSwath = useSession((state) => needsSwath && !state.session?.swath);
  const title = `Add ${lacksSwath ? 'a swath' : file}`;
  return (
    <div className="empty">
      <p>
        {lacksSwath && 'No L1b or L2 swath is open. '}
        {children}
      </p>
      <button
        type="button"
        className="primary"
        onClick={() => chooseFiles({ title, several: true, open: openFiles })}
      >
        <FilePlus aria-hidden />
        {title}…
      </button>
    </div>
  );
}
