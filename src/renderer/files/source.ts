import type { Source } from '../../shared/api/session';
import { useArchive } from '../archive/archive-state';
import { fetchJson } from '../state/api';
import { useApp } from '../state/store';
import { fileName } from './download';

/** Of what an element shows. `file` is what to name an export after, if not the swath. */
export async function currentSource(element?: Element | null): Promise<Source & { file?: string }> {
  const { archive, paths } = useArchive.getState();
  if (archive && element?.closest('.archive'))
    return {
      provenance: { version: archive.swathscope.join(', '), recipe: archive.recipe },
      caveats: archive,
      file: fileName(paths[0]),
    };
  const { session, recipe } = useApp.getState();
  return fetchJson('source', { session: session?.id, recipe });
}
