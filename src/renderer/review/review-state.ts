/** The open review. The window shows a change only once the engine has saved it. */
import { create } from 'zustand';
import type { Case, Change, OpenReview, Review } from '../../shared/api/review';
import { messageOf } from '../../shared/model/errors';
import { fetchBytes, fetchJson } from '../engine/api';
import { download, fileName } from '../files/download';
import { runTask } from '../session/activity-state';
import { forgetSteps, inOrder, record, type Step } from '../session/history';
import { showTab } from '../view/view-state';

interface ReviewState {
  open?: OpenReview;
  /** Why none is open. */
  problem?: string;
  /** The id of the case last made or opened. */
  current?: string;
}

export const useReview = create<ReviewState>(() => ({}));

function openOne(): OpenReview {
  const { open, problem } = useReview.getState();
  if (!open) throw new Error(problem ?? 'No review is open.');
  return open;
}

/** The one that was last in use. */
export function loadReview(): void {
  void inOrder(() => fetchJson<OpenReview>('review/open', {})).then(
    (open) => useReview.setState({ open }),
    (error) => useReview.setState({ problem: messageOf(error) }),
  );
}

export async function openReview([path]: string[]): Promise<void> {
  if (!path) return;
  await runTask('Opening the review', () =>
    inOrder(async () => {
      useReview.setState({ open: await fetchJson<OpenReview>('review/open', { path }) }, true);
      forgetSteps('review');
      showTab('Cases');
    }),
  );
}

/** Returns the change that takes it back. */
async function send(route: string, request: object, author?: string): Promise<Change> {
  const open = openOne();
  const { review, undo } = await fetchJson<{ review: Review; undo: Change }>(`review/${route}`, {
    path: open.path,
    ...request,
  });
  useReview.setState({ open: { ...open, review, author: author ?? open.author } });
  if (undo.type === 'delete') useReview.setState({ current: undo.id });
  return undo;
}

function stepOf(change: Change, label: string): Step {
  return {
    label,
    of: 'review',
    reverse: async () => stepOf(await send('change', { change }), label),
  };
}

/** Throws if it was not saved. `label` is for the history. */
export function save(
  route: 'change' | 'flag' | 'note',
  request: object,
  label: string,
  author?: string,
): Promise<void> {
  return inOrder(async () => record(stepOf(await send(route, request, author), label)));
}

export function changeReview(change: Change, label: string): Promise<void> {
  return runTask('Saving', () => save('change', { change }, label));
}

export async function mergeIntoReview(paths: string[]): Promise<void> {
  if (paths.length === 0) return;
  await runTask('Merging', () =>
    inOrder(async () => {
      const open = openOne();
      const review = await fetchJson<Review>('review/merge', { path: open.path, paths });
      useReview.setState({ open: { ...open, review } });
      forgetSteps('review');
    }),
  );
}

export function exportCases(cases: Case[], format: string): Promise<void> {
  return runTask('Writing the export', () =>
    inOrder(async () => {
      const { path } = openOne();
      const ids = cases.map(({ id }) => id);
      download(await fetchBytes('export/cases', { path, format, ids }), format, fileName(path));
    }),
  );
}
