import type { ReactElement } from 'react';
import { useFileDialogs } from '../files/choose';
import { useAttempt } from '../files/open-files';
import { useActivity } from '../session/activity-state';
import { Answers } from './Answers';

const OF_A_TABLE = /\bline \d|column|header|--time-zone/;

export function ErrorBanner(): ReactElement | null {
  const error = useActivity((state) => state.error);
  const attempt = useAttempt((state) => state.attempt);
  if (!error) return null;
  const table =
    OF_A_TABLE.test(error) && attempt?.paths.find((path) => error.startsWith(`${path}: `));
  return (
    <div className="banner error" role="alert">
      <span className="grow">
        {error} <Answers message={error} />
        {table && (
          <button type="button" onClick={() => useFileDialogs.setState({ reading: table })}>
            Change how it is read…
          </button>
        )}
      </span>
      <button type="button" onClick={() => useActivity.setState({ error: undefined })}>
        Dismiss
      </button>
    </div>
  );
}
