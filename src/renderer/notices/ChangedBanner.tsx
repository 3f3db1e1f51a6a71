import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { fetchJson } from '../engine/api';
import { fileName } from '../files/download';
import { fileSetOf, reopen } from '../files/open-files';
import { useSession } from '../session/session-state';

const CHECK_EVERY_MS = 3000;

/** Shown while an open file is not what was read. */
export function ChangedBanner(): ReactElement | null {
  const session = useSession((state) => state.session);
  const { data: changed = [] } = useQuery({
    queryKey: ['changed', session?.id],
    queryFn: () => fetchJson<string[]>('changed', {}),
    enabled: Boolean(session?.files.length),
    refetchInterval: CHECK_EVERY_MS,
  });
  if (!session || changed.length === 0) return null;
  return (
    <div className="banner error" role="alert">
      <span className="grow">
        Changed on the disk since it was read: {changed.map(fileName).join(', ')}. What is shown may
        be out of date, and no case or export is made from it.
      </span>
      <button type="button" className="primary" onClick={() => reopen(fileSetOf(session))}>
        Reload
      </button>
    </div>
  );
}
