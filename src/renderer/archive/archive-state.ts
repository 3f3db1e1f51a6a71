import { create } from 'zustand';
import type { Archive } from '../../shared/api/archive';
import type { DayGranule } from '../../shared/api/overview';
import { fetchJson } from '../engine/api';
import { openFiles } from '../files/open-files';
import { whileOpening } from '../session/activity-state';
import { adoptRecipe, useSession } from '../session/session-state';
import { showTab } from '../view/view-state';

export const useArchive = create<{ paths: string[]; archive?: Archive; date?: string }>(() => ({
  paths: [],
}));

export async function openArchive(paths: string[], product?: string): Promise<void> {
  if (paths.length === 0) return;
  await whileOpening(async () => {
    useArchive.setState({
      paths,
      date: undefined,
      archive: await fetchJson<Archive>('archive', { paths, product }),
    });
    showTab('Archive');
  });
}

/** With the companions and the recipe that it had in the batch. */
export async function openArchivedGranule({ path, companions }: DayGranule): Promise<void> {
  const { overview, recipe } = useArchive.getState().archive ?? {};
  if (!overview) return;
  const before = useSession.getState().session;
  await openFiles([path, ...companions.map((at) => overview.files[at])], false, overview.read);
  if (useSession.getState().session !== before)
    adoptRecipe(recipe ?? {}, "taking the batch's recipe");
}
