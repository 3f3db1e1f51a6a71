import type { Source } from '../../shared/api';
import { fetchJson } from '../state/api';
import { useApp } from '../state/store';

/** Of what an element shows. `file` is what to name an export after, if not the swath. */
export function currentSource(_element?: Element | null): Promise<Source & { file?: string }> {
  const { session, recipe } = useApp.getState();
  return fetchJson('source', { session: session?.id, recipe });
}
