import type { SortedPaths } from '../../shared/api/session';
import { openArchive } from '../archive/archive-state';
import { fetchJson } from '../engine/api';
import { chooseFiles } from '../files/choose';
import { openFiles } from '../files/open-files';
import { openFolders } from '../granules/folder-state';
import { openReview } from '../review/review-state';
import { whileOpening } from '../session/activity-state';

/** Data, folders, reviews and batch results alike. */
export async function openAnything(paths: string[]): Promise<void> {
  if (paths.length === 0) return;
  let sorted: SortedPaths | undefined;
  await whileOpening(async () => {
    sorted = await fetchJson<SortedPaths>('sort', { paths });
  });
  if (!sorted) return;
  await openFolders(sorted.folders);
  await openFiles(sorted.data);
  await openReview(sorted.reviews);
  await openArchive(sorted.archives);
}

export function chooseData(): Promise<void> {
  return chooseFiles({
    title: 'Open files',
    several: true,
    hint: 'Choose a swath with its companions, or companions for the open swath.',
    open: openAnything,
  });
}

export function chooseFolder(): Promise<void> {
  return chooseFiles({
    title: 'Open a folder of granules, or of batch results',
    kind: 'folder',
    hint: 'The folders inside it are listed too.',
    open: openAnything,
  });
}
