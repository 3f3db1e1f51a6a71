import { resolve } from 'node:path';
import { Worker } from 'node:worker_threads';
import { proxy, type Remote, wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import type { SessionSummary } from '../../shared/api';
import { InputError, messageOf } from '../../shared/errors';
import { lazy } from '../../shared/lazy';
import type { ReadOptions } from '../../shared/read-options';
import type { Engine, OpenRequest } from './worker';

/** A worker thread whose calls fail, rather than hang, once it has stopped. */
class EngineWorker {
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
    return new Promise((fulfil, reject) => {
      if (this.stopReason) throw new InputError(this.stopReason);
      this.waiting.add(reject);
      task(this.engine())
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

/**
 * Gives each set of open files a worker of its own. The old worker serves until the new one is
 * ready, so a bad file or a cancelled load loses nothing, and ending it frees all its memory.
 */
export class EngineHost {
  /** What the load in progress is doing. */
  stage: string | null = null;
  summary: SessionSummary = {
    id: 0,
    files: [],
    swath: null,
    synthetic: false,
    warnings: [],
    assumptions: [],
  };
  /** What the user has said about each file, for when it is read again. */
  private readonly options: OpenRequest['options'] = {};
  private current?: EngineWorker;
  private loading?: EngineWorker;
  private reviving?: Promise<unknown>;

  constructor(private readonly script = new URL('./worker.js', import.meta.url)) {}

  private async load(files: Omit<OpenRequest, 'options'>, id: number): Promise<SessionSummary> {
    const superseded = this.loading?.stop('Cancelled.');
    const request = { ...files, options: this.options };
    const worker = new EngineWorker(this.script);
    this.loading = worker;
    this.stage = 'Starting';
    const report = (stage: string): void => {
      if (this.loading === worker) this.stage = stage;
    };
    try {
      await superseded;
      const summary = await worker.call((engine) => engine.open(request, proxy(report)));
      this.current?.stop('Other files were opened.');
      this.current = worker;
      this.summary = { ...summary, id };
      return this.summary;
    } catch (error) {
      worker.stop(messageOf(error));
      throw error;
    } finally {
      if (this.loading === worker) [this.loading, this.stage] = [undefined, null];
    }
  }

  /** With `join`, companions are added to what is open; another granule starts afresh, unless opened `beside`. */
  open(
    paths: OpenRequest['paths'],
    join: boolean | 'beside',
    options: ReadOptions = {},
  ): Promise<SessionSummary> {
    for (const path of Array.isArray(paths) ? paths : []) this.options[resolve(path)] = options;
    return this.load(
      { paths, kept: join ? this.summary.files : [], beside: join === 'beside' },
      this.summary.id + 1,
    );
  }

  cancel(): void {
    this.loading?.stop('Cancelled.');
  }

  /** A worker that has died is replaced by one with the same files. */
  async call<T>(task: (engine: Remote<Engine>) => Promise<T>): Promise<T> {
    if (this.current?.stopReason) {
      const paths = this.summary.files.map(({ path }) => path);
      this.reviving ??= this.load({ paths, kept: [] }, this.summary.id).finally(() => {
        this.reviving = undefined;
      });
      await this.reviving;
    }
    if (!this.current) throw new InputError('No file is open.');
    return this.current.call(task);
  }

  /** For looking into a file that is not open. Whatever it does to its worker, the session is safe. */
  async callApart<T>(task: (engine: Remote<Engine>) => Promise<T>): Promise<T> {
    const worker = new EngineWorker(this.script);
    try {
      return await worker.call(task);
    } finally {
      worker.stop('Done.');
    }
  }

  close(): void {
    this.cancel();
    this.current?.stop('Swathscope is closing.');
    this.current = undefined;
  }
}
