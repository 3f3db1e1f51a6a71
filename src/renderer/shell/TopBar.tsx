import { useIsFetching, useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { formatTime } from '../../shared/model/format';
import { useTheme } from '../controls/theme-state';
import { fetchJson } from '../engine/api';
import { chooseFileToBrowse } from '../files/choose';
import { exportL2p } from '../files/exports';
import { cancelOpening, openFiles } from '../files/open-files';
import { useActivity } from '../session/activity-state';
import { useSession } from '../session/session-state';
import { Assumptions } from './Notices';
import { chooseData, chooseFolder } from './open-anything';
import { Shortcuts } from './Shortcuts';

const PROGRESS_POLL_MS = 250;

function Activity(): ReactElement {
  const opening = useActivity((state) => state.opening);
  const task = useActivity((state) => state.task);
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
  const session = useSession((state) => state.session);
  const dark = useTheme((state) => state.dark);
  const swath = session?.swath;
  return (
    <header className="top-bar">
      <h1>Swathscope</h1>
      <button type="button" title="Shortcut: O" onClick={chooseData}>
        Open…
      </button>
      <button
        type="button"
        title="Step through a folder of granules (Shift+O)"
        onClick={chooseFolder}
      >
        Folder…
      </button>
      <button
        type="button"
        title="The variables and attributes of any file"
        onClick={chooseFileToBrowse}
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
      <button type="button" onClick={() => useTheme.setState({ dark: !dark })}>
        {dark ? 'Light theme' : 'Dark theme'}
      </button>
    </header>
  );
}
