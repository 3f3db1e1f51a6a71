import { create } from 'zustand';
import type { Archive } from '../../shared/api/archive';
import { whileOpening } from '../files/actions';
import { fetchJson } from '../state/api';
import { update } from '../state/store';

export const useArchive = create<{ paths: string[]; archive?: Archive }>(() => ({ paths: [] }));

export async function openArchive(paths: string[], product?: string): Promise<void> {
  if (paths.length === 0) return;
  await whileOpening(async () => {
    useArchive.setState({
      paths,
      archive: await fetchJson<Archive>('archive', { paths, product }),
    });
    update({ tab: 'Archive' });
  });
}
