/** Work in progress. A failure shows its message and leaves everything else as it was. */
import { create } from 'zustand';
import { messageOf } from '../../shared/model/errors';

interface ActivityState {
  /** Files are being opened. */
  opening: boolean;
  /** Other work, in words. */
  task?: string;
  error?: string;
}

export const useActivity = create<ActivityState>(() => ({ opening: true }));

const CANCELLED = 'Cancelled.';
let pendingOpens = 0;

export async function whileOpening(work: () => Promise<void>): Promise<void> {
  pendingOpens++;
  useActivity.setState({ opening: true, error: undefined });
  try {
    await work();
  } catch (error) {
    if (messageOf(error) !== CANCELLED) useActivity.setState({ error: messageOf(error) });
  } finally {
    useActivity.setState({ opening: --pendingOpens > 0 });
  }
}

export async function runTask(task: string, work: () => Promise<void>): Promise<void> {
  useActivity.setState({ task, error: undefined });
  await work().catch((error) => useActivity.setState({ error: messageOf(error) }));
  useActivity.setState({ task: undefined });
}
