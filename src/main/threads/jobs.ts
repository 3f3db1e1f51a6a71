/** Work that is offered to the pool, and that this thread takes up itself rather than wait idly. */
import { hasPool, sendToPool } from './pool';

const waiting: (() => void)[] = [];
let isPoolBusy = false;

/** While the pool's threads are at a fold, a job would reach them only after it. */
export function withoutOffers<T>(task: () => T): T {
  const before = isPoolBusy;
  isPoolBusy = true;
  try {
    return task();
  } finally {
    isPoolBusy = before;
  }
}

/** `work` must do nothing if another thread has begun the task, and must not throw. */
export function offerJob<Task extends object>(
  name: string,
  task: Task,
  work: (task: Task) => void,
): void {
  if (!hasPool() || isPoolBusy) return;
  sendToPool(name, task);
  waiting.push(() => work(task));
}

/** The newest, as the pool starts from the oldest. It says whether there was one. */
export function doWaitingJob(): boolean {
  const job = waiting.pop();
  job?.();
  return job !== undefined;
}

/** Their files are about to be closed. */
export function dropWaitingJobs(): void {
  waiting.length = 0;
}
