import { useIsFetching, useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { formatTime } from '../shared/model/format';
import { cancelOpening, exportL2p, openFiles } from './files/actions';
import { chooseFiles } from './files/choose';
import { Assumptions } from './files/Notices';
import { Shortcuts } from './Shortcuts';
import { fetchJson } from './state/api';
import { update, useApp } from './state/store';

const PROGRESS_POLL_MS = 250;

function Activity(): ReactElement {
  const opening = useApp((state) => state.opening);
  const task = useApp((state) => state.task);
  const computing =
    useIsFetching({ predicate: ({ queryKey }) => typeof queryKey[0] === 'number' }) > 0;
  const { data } = useQuery({
    queryKey: ['progress'],
    queryFn: () => fetchJson<{ stage: string | null }>('progress'),
    enabled: opening,
    refetchInterval: PROGRESS_POLL_MS,
  });
  const text = opening
    ? (data?.stage ?? 'Opening')
    : (task ?? (computing ? 'Updating' : undefined));
  return (
    <div className="row" role="status" aria-label="Activity">
      {text && <span className="busy">{text}…</span>}
      {opening && (
        <button type="button" onClick={cancelOpening}>
          Cancel
        </button>
      )}
    </div>
  );
}

export function TopBar(): ReactElement {
  const session = useApp((state) => state.session);
  const dark = useApp((state) => state.dark);
  const swath = session?.swath;
  return (
    <header className="top-bar">
      <h1>Swathscope</h1>
      <button type="button" title="Shortcut: O" onClick={() => chooseFiles('data')}>
        Open…
      </button>
      <button
        type="button"
        title="Step through a folder of granules (Shift+O)"
        onClick={() => chooseFiles('folder')}
      >
        Folder…
      </button>
      <button
        type="button"
        title="The variables and attributes of any file"
        onClick={() => chooseFiles('browse')}
      >
        Browse…
      </button>
      <button type="button" onClick={() => openFiles('demo')}>
        Demo
      </button>
      <button type="button" disabled={!swath} onClick={exportL2p}>
        Export netCDF
      </button>
      {session?.synthetic && <span className="synthetic">Synthetic data</span>}
      <span className="clipped">
        {swath &&
          `${swath.platform} · ${formatTime(swath.start)} · ${swath.rows} × ${swath.cols} pixels`}
      </span>
      <Assumptions />
      <span className="grow" />
      <Activity />
      <Shortcuts />
      <button type="button" onClick={() => update({ dark: !dark })}>
        {dark ? 'Light theme' : 'Dark theme'}
      </button>
    </header>
  );
}
