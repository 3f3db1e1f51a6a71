/** Work in progress. A failure shows its message and leaves everything else as it was. */
import { create } from 'zustand';
import { messageOf } from '../../shared/model/errors';

interface ActivityState {
  /** Files are being opened. */
  opening: boolean;
  /** Other work, in words. */
  task?: string;
  error?: string;
  /** Shown for a few seconds. A new object shows the same words again. */
  said?: { text: string };
}

export const useActivity = create<ActivityState>(() => ({ opening: true }));

export const CANCELLED = 'Cancelled.';
let pendingOpens = 0;

export function say(text: string): void {
  useActivity.setState({ said: { text } });
}

function report(error: unknown): void {
  if (messageOf(error) !== CANCELLED) useActivity.setState({ error: messageOf(error) });
}

export async function whileOpening(work: () => Promise<void>): Promise<void> {
  pendingOpens++;
  useActivity.setState({ opening: true, error: undefined });
  await work().catch(report);
  useActivity.setState({ opening: --pendingOpens > 0 });
}

export async function runTask(task: string, work: () => Promise<void>): Promise<void> {
  useActivity.setState({ task, error: undefined });
  await work().catch(report);
  useActivity.setState({ task: undefined });
}
