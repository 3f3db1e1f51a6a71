import { Worker } from 'node:worker_threads';
import { type Remote, wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { InputError, messageOf } from '../../shared/model/errors';
import { lazy } from '../../shared/model/lazy';
import type { Engine } from './engine';

/** A worker thread whose calls fail, rather than hang, once it has stopped. */
export class EngineWorker {
  stopReason?: string;
  private thread?: Worker;
  /** The thread starts at the first call, so a load that is cancelled before then costs nothing. */
  private readonly engine = lazy(() => this.start());
  private readonly waiting = new Set<(error: Error) => void>();

  constructor(private readonly script: URL) {}

  private start(): Remote<Engine> {
    this.thread = new Worker(this.script);
    // Each pending call listens for its own answer.
    this.thread.setMaxListeners(0);
    this.thread.on('error', (error) => this.stop(`The engine stopped: ${messageOf(error)}`));
    this.thread.on('exit', () => this.stop('The engine stopped.'));
    return wrap<Engine>(nodeEndpoint(this.thread));
  }

  call<T>(task: (engine: Remote<Engine>) => Promise<T>): Promise<T> {
    return this.unlessStopped(() => task(this.engine()));
  }

  /** Fails as soon as this worker is stopped, wherever the work is done. */
  unlessStopped<T>(work: () => Promise<T>): Promise<T> {
    return new Promise((fulfil, reject) => {
      if (this.stopReason) throw new InputError(this.stopReason);
      this.waiting.add(reject);
      work()
        .then(fulfil, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  /** Settles once the thread has ended. */
  async stop(reason: string): Promise<void> {
    this.stopReason ??= reason;
    for (const reject of this.waiting) reject(new InputError(this.stopReason));
    this.waiting.clear();
    await this.thread?.terminate();
  }
}
