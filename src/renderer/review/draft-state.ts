/** The case that is being written. It outlasts a look at another pane, and a restart. */
import { create } from 'zustand';
import type { Case, Remarks } from '../../shared/api/review';
import { showTab } from '../view/view-state';
import { useReview } from './review-state';

export interface Draft {
  remarks: Remarks;
  /** As they were before anything was typed. */
  initial: Remarks;
  /** The case that is being edited, if it is no new one. */
  old?: Case;
  /** It is about the flight's moment, whatever is selected. */
  ofMoment?: boolean;
}

interface DraftState {
  draft?: Draft;
  /** The user is being asked whether to throw it away. */
  isAsking?: boolean;
  /** Counts the times that the form was called for, each of which gives it the focus. */
  calls: number;
}

export const useDraft = create<DraftState>(() => ({ calls: 0 }));

export function isTyped({ remarks, initial }: Draft): boolean {
  return JSON.stringify(remarks) !== JSON.stringify(initial);
}

export function blankRemarks(label = ''): Remarks {
  return { label, note: '', author: useReview.getState().open?.author ?? '', status: 'open' };
}

/** What has been typed for another case stays, and is shown instead. */
export function startDraft(remarks: Remarks, about: Pick<Draft, 'old' | 'ofMoment'> = {}): void {
  useDraft.setState(({ draft, calls }) => ({
    draft: draft && isTyped(draft) ? draft : { remarks, initial: remarks, ...about },
    isAsking: false,
    calls: calls + 1,
  }));
  showTab('Cases');
}

export function dropDraft(): void {
  useDraft.setState({ draft: undefined, isAsking: false });
}

/** Asks first, if anything was typed. */
export function leaveDraft(): void {
  const { draft } = useDraft.getState();
  if (draft && isTyped(draft)) useDraft.setState({ isAsking: true });
  else dropDraft();
}
