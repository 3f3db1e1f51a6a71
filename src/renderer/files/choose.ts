/** What the user can be asked to choose files for, and what is then done with them. */

import type { ChoiceKind, SessionSummary, SortedPaths } from '../../shared/api/session';
import { openArchive } from '../archive/archive-state';
import { findCaseFiles } from '../cases/restore';
import { mergeIntoReview, openReview } from '../cases/review-state';
import { openFolders } from '../granules/folder-state';
import { desktop, fetchJson } from '../state/api';
import { update } from '../state/store';
import { openFiles, openRecipe, showSession, whileOpening } from './actions';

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

export function loadInitialSession(): Promise<void> {
  return whileOpening(async () => {
    const { session, others, error } = await fetchJson<{
      session: SessionSummary;
      others: string[];
      error: string | null;
    }>('session');
    showSession(session);
    if (error) throw new Error(error);
    await openAnything(others);
  });
}

interface Choice {
  title: string;
  kind?: ChoiceKind;
  several?: boolean;
  hint?: string;
  open(paths: string[]): unknown;
}

export type Purpose =
  | 'data'
  | 'beside'
  | 'folder'
  | 'recipe'
  | 'against'
  | 'matchups'
  | 'browse'
  | 'review'
  | 'newReview'
  | 'merge'
  | 'relink';

const CHOICES: Record<Purpose, Choice> = {
  data: {
    title: 'Open files',
    several: true,
    hint: 'Choose a swath with its companions, or companions for the open swath.',
    open: openAnything,
  },
  beside: {
    title: 'Open another sensor beside the swath',
    several: true,
    open: (paths) => openFiles(paths, 'beside'),
  },
  folder: {
    title: 'Open a folder of granules, or of batch results',
    kind: 'folder',
    hint: 'The folders inside it are listed too.',
    open: openAnything,
  },
  recipe: { title: 'Open a recipe', open: (paths) => openRecipe(paths) },
  against: { title: 'Open recipe B', open: (paths) => openRecipe(paths, true) },
  matchups: { title: 'Open a table of matchups', open: ([path]) => update({ matchupTable: path }) },
  browse: { title: 'Browse the variables of a file', open: ([path]) => update({ browsing: path }) },
  review: { title: 'Open a review', open: (paths) => openReview(paths) },
  newReview: {
    title: 'Start a review',
    kind: 'new file',
    hint: 'Add its name to the path above, and press Enter.',
    open: (paths) => openReview(paths),
  },
  merge: {
    title: "Merge a colleague's review into this one",
    several: true,
    open: (paths) => mergeIntoReview(paths),
  },
  relink: {
    title: "Find the cases' files",
    kind: 'folder',
    hint: 'They are recognised by checksum.',
    open: (paths) => findCaseFiles(paths),
  },
};

export const choiceFor = (purpose: Purpose): Choice => CHOICES[purpose];

export async function chooseFiles(purpose: Purpose): Promise<void> {
  const { kind = 'files', open } = choiceFor(purpose);
  if (desktop) await open(await desktop.chooseFiles(kind));
  else update({ picker: purpose });
}
