import { TriangleAlert, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { IconButton } from '../controls/IconButton';
import { Answers } from './Answers';
import { dismiss, useNoticeState, useWarningKey, useWarnings } from './notice-state';

/** Each warning appears over the map until it is dismissed. It stays among the notices. */
export function WarningCard(): ReactElement | null {
  const dismissed = useNoticeState((state) => state.dismissed);
  const keyOf = useWarningKey();
  const [first, ...rest] = useWarnings().filter((warning) => !dismissed.includes(keyOf(warning)));
  if (!first) return null;
  function listAll(): void {
    dismiss([first, ...rest].map(keyOf));
    useNoticeState.setState({ isListed: true });
  }
  return (
    <section className="warning-card notice floating" aria-label="New warning">
      <TriangleAlert className="caution" aria-hidden />
      <div className="grow">
        <p className="warning-text">{first}</p>
        <Answers message={first} />
        <button type="button" className="link" onClick={listAll}>
          {rest.length > 0 ? `Read this and ${rest.length} more` : 'Read in Notices'}
        </button>
      </div>
      <IconButton icon={X} label="Dismiss the warning" onClick={() => dismiss([keyOf(first)])} />
    </section>
  );
}
