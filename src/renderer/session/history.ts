/** One history for limits, the recipe and cases. */
import { create } from 'zustand';
import { runTask, say } from './activity-state';

export interface Step {
  /** What was done, to follow "Undid". */
  label: string;
  of: 'recipe' | 'review';
  /** Takes it back, and returns the step that does it again. */
  reverse(): Step | Promise<Step>;
}

export const useHistory = create<{ undo: Step[]; redo: Step[] }>(() => ({ undo: [], redo: [] }));

export function record(step: Step): void {
  useHistory.setState(({ undo }) => ({ undo: [...undo, step], redo: [] }));
}

/** For steps that would now act on something other than what they were taken on. */
export function forgetSteps(of: Step['of']): void {
  const others = (steps: Step[]): Step[] => steps.filter((step) => step.of !== of);
  useHistory.setState(({ undo, redo }) => ({ undo: others(undo), redo: others(redo) }));
}

let queue: Promise<unknown> = Promise.resolve();

/** One at a time, so that changes reach the history in the order that they were asked for. */
export function inOrder<T>(work: () => Promise<T>): Promise<T> {
  const turn = queue.then(work);
  queue = turn.catch(() => undefined);
  return turn;
}

export function retrace(from: 'undo' | 'redo'): Promise<void> {
  const [to, done] = from === 'undo' ? (['redo', 'Undid'] as const) : (['undo', 'Redid'] as const);
  return runTask('Saving', () =>
    inOrder(async () => {
      const step = useHistory.getState()[from].at(-1);
      if (!step) return say(`There is nothing to ${from}.`);
      const reversed = await step.reverse();
      useHistory.setState((state) => ({
        [from]: state[from].filter((one) => one !== step),
        [to]: [...state[to], reversed],
      }));
      say(`${done} ${step.label}.`);
    }),
  );
}
