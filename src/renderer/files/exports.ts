import type { BiasOptions } from '../../shared/api/bias';
import type { Source } from '../../shared/api/session';
import { fetchBytes, fetchJson } from '../engine/api';
import { runTask } from '../session/activity-state';
import { useSession } from '../session/session-state';
import { download } from './download';

export function exportFrom(route: string, request: object, ending: string): Promise<void> {
  const { session, recipe } = useSession.getState();
  return runTask('Writing the export', async () =>
    download(await fetchBytes(route, { session: session?.id, recipe, ...request }), ending),
  );
}

export function exportL2p(): Promise<void> {
  return exportFrom('export/l2p', {}, 'swathscope.nc');
}

export function exportBias(options: BiasOptions): Promise<void> {
  return exportFrom('export/bias', { options, format: 'csv' }, 'bias.csv');
}

/** What an export of the open files says about itself. */
export function currentSource(): Promise<Source> {
  const { session, recipe } = useSession.getState();
  return fetchJson('source', { session: session?.id, recipe });
}
