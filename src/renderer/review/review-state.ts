/** The open review. The window shows a change only once the engine has saved it. */
import { create } from 'zustand';
import type { Case, Change, OpenReview, Review } from '../../shared/api/review';
import { messageOf } from '../../shared/model/errors';
import { fetchBytes, fetchJson } from '../engine/api';
import { download, fileName } from '../files/download';
import { runTask, useActivity } from '../session/activity-state';
import { useSelection } from '../session/selection-state';
import { useView } from '../view/view-state';

interface ReviewState {
  open?: OpenReview;
  /** Why none is open. */
  problem?: string;
  undo: Change[];
  redo: Change[];
  /** The id of the case last made or opened. */
  current?: string;
  /** What the form is open for. */
  editing?: Case | 'new';
}

export const useReview = create<ReviewState>(() => ({ undo: [], redo: [] }));

let queue: Promise<unknown> = Promise.resolve();

/** One at a time, so that answers and the undo history keep their order. */
function inTurn<T>(work: (open: OpenReview) => Promise<T>): Promise<T> {
  const turn = queue.then(() => {
    const { open, problem } = useReview.getState();
    if (!open) throw new Error(problem ?? 'No review is open.');
    return work(open);
  });
  queue = turn.catch(() => undefined);
  return turn;
}

/** The one that was last in use. */
export function loadReview(): void {
  queue = fetchJson<OpenReview>('review/open', {}).then(
    (open) => useReview.setState({ open }),
    (error) => useReview.setState({ problem: messageOf(error) }),
  );
}

export async function openReview([path]: string[]): Promise<void> {
  if (!path) return;
  await runTask('Opening the review', async () => {
    await queue;
    useReview.setState(
      { open: await fetchJson<OpenReview>('review/open', { path }), undo: [], redo: [] },
      true,
    );
    useView.setState({ tab: 'Cases' });
  });
}

type Saved = { review: Review; undo: Change };

/** Throws if it was not saved. */
export function save(route: 'change' | 'flag', request: object, author?: string): Promise<void> {
  return inTurn(async (open) => {
    const { review, undo } = await fetchJson<Saved>(`review/${route}`, {
      path: open.path,
      ...request,
    });
    useReview.setState((state) => ({
      open: { ...open, review, author: author ?? open.author },
      undo: [...state.undo, undo],
      redo: [],
      current: undo.type === 'delete' ? undo.id : state.current,
    }));
  });
}

export function changeReview(change: Change): Promise<void> {
  return runTask('Saving', () => save('change', { change }));
}

export function retrace(from: 'undo' | 'redo'): Promise<void> {
  const to = from === 'undo' ? 'redo' : 'undo';
  return runTask('Saving', () =>
    inTurn(async (open) => {
      const change = useReview.getState()[from].at(-1);
      if (!change) return;
      const { review, undo } = await fetchJson<Saved>('review/change', { path: open.path, change });
      useReview.setState((state) => ({
        open: { ...open, review },
        [from]: state[from].slice(0, -1),
        [to]: [...state[to], undo],
      }));
    }),
  );
}

export async function mergeIntoReview(paths: string[]): Promise<void> {
  if (paths.length === 0) return;
  await runTask('Merging', () =>
    inTurn(async (open) => {
      const review = await fetchJson<Review>('review/merge', { path: open.path, paths });
      useReview.setState({ open: { ...open, review }, undo: [], redo: [] });
    }),
  );
}

export function exportCases(cases: Case[], format: string): Promise<void> {
  return runTask('Writing the export', () =>
    inTurn(async ({ path }) =>
      download(
        await fetchBytes('export/cases', { path, format, ids: cases.map(({ id }) => id) }),
        format,
        fileName(path),
      ),
    ),
  );
}

export function startCase(): void {
  const { selection, shape } = useSelection.getState();
  if (selection || shape) useReview.setState({ editing: 'new' });
  else useActivity.setState({ error: 'Select a pixel or draw a region first.' });
}
