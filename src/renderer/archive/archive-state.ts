import { create } from 'zustand';
import type { Archive } from '../../shared/api/archive';
import { fetchJson } from '../engine/api';
import { whileOpening } from '../session/activity-state';
import { useView } from '../view/view-state';

export const useArchive = create<{ paths: string[]; archive?: Archive }>(() => ({ paths: [] }));

export async function openArchive(paths: string[], product?: string): Promise<void> {
  if (paths.length === 0) return;
  await whileOpening(async () => {
    useArchive.setState({
      paths,
      archive: await fetchJson<Archive>('archive', { paths, product }),
    });
    useView.setState({ tab: 'Archive' });
  });
}
